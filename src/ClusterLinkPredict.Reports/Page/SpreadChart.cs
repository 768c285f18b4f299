using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;
using MathNet.Numerics.Statistics;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// One sweep's indices on one metric, best first: a box plot of each, in a table of its test against the winner. With
/// one repetition there is a dot for a box, and no test.
/// </summary>
/// <param name="standings">They have a winner.</param>
internal sealed class SpreadChart(string sweep, Standings standings)
{
    private const int RowHeight = 22;

    private readonly string title = MetricWords.Title(standings.Metric.Name);
    private readonly Axis axis = Axis.Over([.. standings.Indices.SelectMany(each => each.Values.OfType<double>())]);

    public static Key[] Legend =>
        [
            new("mean", $"""<circle class="mean" cx="14" cy="8" r="3.5"/>"""),
            new("middle half of the repetitions", BoxKey("")),
            new("lowest to highest", $"""<line class="range" x2="28" y1="8" y2="8"/>"""),
            new("cannot be told from the winner", BoxKey("best")),
        ];

    public static IEnumerable<SpreadChart> Of(ReportEntry sweep) =>
        from standings in new[] { sweep.IsOfWeights ? sweep.Rmse : sweep.Precision, sweep.Lists, sweep.Pearson }
        where standings?.Winner is not null
        select new SpreadChart(sweep.Label, standings);

    public Html ToHtml()
    {
        bool tested = standings.Tested;
        string names = TableHtml.LongNames(standings.Indices.Select(each => each.Index));
        Html Optional(int place) => Html.When(place % 2 == 1 && axis.Steps > 2, $" class=\"roomy\"");
        Html Tick((double Percent, string Label) tick, int place) =>
            $"""<text x="{tick.Percent:0.##}%" y="14"{Optional(place)}>{tick.Label}</text>""";
        return $"""
            <figure><figcaption><h3>{sweep}: {MetricWords.Name(standings.Metric.Name)}</h3></figcaption>
            <table class="spread{names}" aria-label="{title} on {sweep}">
            <thead><tr><th scope="col" class="index">Index</th><th scope="col" class="plot">{title}</th>
            <th scope="col" class="value">{(tested ? "Mean" : "Value")}</th>
            {Html.When(tested, $"""<th scope="col" class="interval">95% interval</th>""")}
            <th scope="col">Gap</th>{Html.When(tested, $"""<th scope="col">p</th>""")}</tr></thead>
            <tbody>
            {standings.Ranked.Select(Line)}
            <tr class="axis" aria-hidden="true"><td></td><td class="plot"><svg>{axis.Ticks.Select(Tick)}</svg></td></tr>
            </tbody>
            </table></figure>
            """;
    }

    /// <summary>The same rows as one drawing, for a file.</summary>
    public Figure ToFigure()
    {
        int rows = RowHeight * standings.Ranked.Count();
        Html Row(Standing standing, int place) =>
            $"""
            <g class="{(standing.IsBest ? "best" : "")}" transform="translate(0 {RowHeight * place})">{Box(standing)}
            <text class="name end" x="-12" y="15">{standing.Index}</text>
            <text class="start" x="{SvgFiles.PlotWidth + 12}" y="15">{Figures.Number(standing.Summary.Mean)}
            {(standing.Interval is null ? "" : $"({Figures.Range(standing.Interval)})")}</text></g>
            """;
        Html Tick((double Percent, string Label) tick) =>
            $"""<text x="{tick.Percent:0.##}%" y="{rows + 16}">{tick.Label}</text>""";
        Html heading = $"""<text class="start" x="{SvgFiles.PlotWidth + 12}" y="-4">mean (95% interval)</text>""";
        Html marks = $"{(standings.Tested ? heading : null)}{standings.Ranked.Select(Row)}{axis.Ticks.Select(Tick)}";
        int left = 28 + (8 * standings.Indices.Max(standing => standing.Index.Length));
        var chart = new Chart(title, sweep, $"{title} on {sweep}", rows + 26, marks) { Margins = (left, 170) };
        return new Figure("spread", sweep, standings.Tested ? Legend : [], [chart]);
    }

    private static Html BoxKey(string style) =>
        $"""<g class="{style}"><rect class="box" width="28" y="2" height="12" rx="2"/></g>""";

    private Html Line(Standing standing)
    {
        bool won = standing.Index == standings.Winner!.Index;
        return $"""
            <tr{Html.When(standing.IsBest, $" class=\"best\"")}><th scope="row">{standing.Index}</th>
            <td class="plot"><svg role="img">{Box(standing)}</svg></td>
            <td class="value">{Figures.Number(standing.Summary.Mean)}</td>
            {Html.When(standings.Tested, $"""<td class="interval">{Figures.Range(standing.Interval)}</td>""")}
            <td>{(won ? "winner" : Figures.Signed(standing.FromWinner?.Mean))}</td>
            {Html.When(standings.Tested, $"<td>{(won ? "" : Figures.PValue(standing.FromWinner?.P))}</td>")}</tr>
            """;
    }

    private Html Box(Standing standing)
    {
        double Quantile(double share) => standing.Values.OfType<double>().QuantileCustom(share, QuantileDefinition.R7);
        double Place(double share) => axis.Percent(Quantile(share));
        string Range(double from, double to) => Figures.Range(new Interval(Quantile(from), Quantile(to)));
        static Html Grid(double x) => $"""<line class="grid" x1="{x:0.##}%" x2="{x:0.##}%" y2="{RowHeight}"/>""";
        bool isSingle = standing.Summary.N == 1;
        string range = $"from {Range(0, 1)}, the middle half from {Range(0.25, 0.75)}";
        (double left, double right) = (Place(0.25), Place(0.75));
        Html spread = $"""
            <line class="range" x1="{Place(0):0.##}%" x2="{Place(1):0.##}%" y1="11" y2="11"/>
            <rect class="box" x="{left:0.##}%" width="{right - left:0.##}%" y="5" height="12" rx="2"/>
            """;
        return $"""
            <title>{standing.Index}: {(isSingle ? Figures.Number(Quantile(0)) : range)}</title>
            {axis.Ticks.Select(tick => Grid(tick.Percent))}{(isSingle ? null : spread)}
            <circle class="mean" cx="{axis.Percent(standing.Summary.Mean!.Value):0.##}%" cy="11" r="3.5"/>
            """;
    }
}
