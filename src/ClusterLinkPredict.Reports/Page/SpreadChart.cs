using ClusterLinkPredict.Reports.Statistics;
using MathNet.Numerics.Statistics;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// One sweep's indices on one metric, best first: a box plot of each, in a table of its test against the winner. With
/// one repetition there is a dot for a box, and no test.
/// </summary>
internal static class SpreadChart
{
    private static readonly Html BoxKey = $"""<rect class="box" width="100%" y="15%" height="70%" rx="2"/>""";

    public static Html Legend { get; } =
        $"""
        <ul class="legend">
        <li><svg aria-hidden="true"><circle class="mean" cx="50%" cy="50%" r="3.5"/></svg>mean</li>
        <li><svg aria-hidden="true">{BoxKey}</svg>middle half of the repetitions</li>
        <li><svg aria-hidden="true"><line class="range" x2="100%" y1="50%" y2="50%"/></svg>lowest to highest</li>
        <li class="best"><svg aria-hidden="true">{BoxKey}</svg>cannot be told from the winner</li>
        </ul>
        """;

    public static Html Of(string title, string sweep, Standings standings)
    {
        if (standings.Winner is null)
        {
            return Html.Note($"{title} is undefined for every index.");
        }

        var axis = Axis.Over([.. standings.Indices.SelectMany(standing => standing.Values.OfType<double>())]);
        bool tested = standings.Tested;
        string names = TableHtml.LongNames(standings.Indices.Select(each => each.Index));
        Html Optional(int place) => Html.When(place % 2 == 1 && axis.Steps > 2, $" class=\"roomy\"");
        Html Tick((double Percent, string Label) tick, int place) =>
            $"""<text x="{tick.Percent:0.##}%" y="14"{Optional(place)}>{tick.Label}</text>""";
        return $"""
            <table class="spread{names}" aria-label="{title} on {sweep}">
            <thead><tr><th scope="col" class="index">Index</th><th scope="col" class="plot">{title}</th>
            <th scope="col" class="roomy">{(tested ? "Mean" : "Value")}</th>
            {Html.When(tested, $"""<th scope="col" class="roomy interval">95% interval</th>""")}
            <th scope="col">Gap</th>{Html.When(tested, $"""<th scope="col">p</th>""")}</tr></thead>
            <tbody>
            {standings.Ranked.Select(standing => Line(standings, standing, axis))}
            <tr class="axis" aria-hidden="true"><td></td><td class="plot"><svg>{axis.Ticks.Select(Tick)}</svg></td></tr>
            </tbody>
            </table>
            """;
    }

    private static Html Line(Standings standings, Standing standing, Axis axis)
    {
        bool won = standing.Index == standings.Winner!.Index;
        return $"""
            <tr{Html.When(standing.IsBest, $" class=\"best\"")}><th scope="row">{standing.Index}</th>
            <td class="plot">{Box(standing, axis)}</td>
            <td class="roomy">{Figures.Number(standing.Summary.Mean)}</td>
            {Html.When(standings.Tested, $"""<td class="roomy">{Figures.Range(standing.Interval)}</td>""")}
            <td>{(won ? "winner" : Figures.Signed(standing.FromWinner?.Mean))}</td>
            {Html.When(standings.Tested, $"<td>{(won ? "" : Figures.PValue(standing.FromWinner?.P))}</td>")}</tr>
            """;
    }

    private static Html Box(Standing standing, Axis axis)
    {
        double Quantile(double share) => standing.Values.OfType<double>().QuantileCustom(share, QuantileDefinition.R7);
        double Place(double share) => axis.Percent(Quantile(share));
        string Range(double from, double to) => Figures.Range(new Interval(Quantile(from), Quantile(to)));
        static Html Grid(double x) => $"""<line class="grid" x1="{x:0.##}%" x2="{x:0.##}%" y2="100%"/>""";
        bool isSingle = standing.Summary.N == 1;
        string range = $"from {Range(0, 1)}, the middle half from {Range(0.25, 0.75)}";
        (double left, double right) = (Place(0.25), Place(0.75));
        Html spread = $"""
            <line class="range" x1="{Place(0):0.##}%" x2="{Place(1):0.##}%" y1="50%" y2="50%"/>
            <rect class="box" x="{left:0.##}%" width="{right - left:0.##}%" y="22%" height="56%" rx="2"/>
            """;
        return $"""
            <svg role="img"><title>{standing.Index}: {(isSingle ? Figures.Number(Quantile(0)) : range)}</title>
            {axis.Ticks.Select(tick => Grid(tick.Percent))}{(isSingle ? null : spread)}
            <circle class="mean" cx="{axis.Percent(standing.Summary.Mean!.Value):0.##}%" cy="50%" r="3.5"/></svg>
            """;
    }
}
