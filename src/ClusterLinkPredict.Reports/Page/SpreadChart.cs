using ClusterLinkPredict.Reports.Statistics;
using MathNet.Numerics.Statistics;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// One sweep's indices on one metric, best first: a box plot of each, in a table of its test against the winner.
/// </summary>
internal static class SpreadChart
{
    public static Html Legend { get; } =
        Html.Of(
            $"""
            <ul class="legend">
            <li><svg aria-hidden="true"><circle class="mean" cx="50%" cy="50%" r="3.5"/></svg>mean</li>
            <li><svg aria-hidden="true"><rect class="box" width="100%" y="15%" height="70%" rx="2"/></svg>middle half of the repetitions</li>
            <li><svg aria-hidden="true"><line class="range" x2="100%" y1="50%" y2="50%"/></svg>lowest to highest</li>
            <li class="best"><svg aria-hidden="true"><rect class="box" width="100%" y="15%" height="70%" rx="2"/></svg>cannot be told from the winner</li>
            </ul>
            """
        );

    public static Html Of(string title, string sweep, Standings standings)
    {
        if (standings.Winner is not { } winner)
        {
            return Html.Of($"""<p class="note">{title} is undefined in every repetition.</p>""");
        }

        var axis = Axis.Over(standings.Indices.SelectMany(standing => standing.Values.OfType<double>()));
        Html Tick(double tick, int number) =>
            Html.Of(
                $"""<text x="{axis.Percent(tick):0.##}%" y="14"{Html.When(number % 2 == 1 && axis.Steps > 2, $" class=\"roomy\"")}>{axis.Label(tick)}</text>"""
            );
        Html Line(Standing standing) =>
            Html.Of(
                $"""
                <tr{Html.When(standing.IsBest, $" class=\"best\"")}><th scope="row">{standing.Index}</th>
                <td class="plot">{Box(standing, axis)}</td>
                <td class="roomy">{Figures.Number(standing.Summary.Mean)}</td>
                <td class="roomy">{Figures.Range(standing.Interval)}</td>
                <td>{(standing.Index == winner.Index ? "winner" : Figures.Signed(standing.FromWinner?.Mean))}</td>
                <td>{(standing.Index == winner.Index ? "" : Figures.PValue(standing.FromWinner?.P))}</td></tr>
                """
            );
        return Html.Of(
            $"""
            <table class="spread" aria-label="{title} on {sweep}">
            <thead><tr><th scope="col" class="index">Index</th><th scope="col" class="plot">{title}</th><th scope="col" class="roomy">Mean</th>
            <th scope="col" class="roomy interval">95% interval</th><th scope="col">Gap</th><th scope="col">p</th></tr></thead>
            <tbody>
            {standings.Ranked.Select(Line)}
            <tr class="axis" aria-hidden="true"><td></td><td class="plot"><svg>{axis.Ticks.Select(Tick)}</svg></td></tr>
            </tbody>
            </table>
            """
        );
    }

    private static Html Box(Standing standing, Axis axis)
    {
        double[] sorted = [.. standing.Values.OfType<double>().Order()];
        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
        double low = Quantile(0.25),
            high = Quantile(0.75);
        string words =
            $"{standing.Index}: from {Figures.Range(new Interval(sorted[0], sorted[^1]))}, the middle half from "
                + $"{Figures.Range(new Interval(low, high))}";
        return Html.Of(
            $"""
            <svg role="img"><title>{words}</title>
            {axis.Ticks.Select(tick =>
                Html.Of(
                    $"""<line class="grid" x1="{axis.Percent(tick):0.##}%" x2="{axis.Percent(tick):0.##}%" y2="100%"/>"""
                )
            )}
            <line class="range" x1="{axis.Percent(sorted[0]):0.##}%" x2="{axis.Percent(
                sorted[^1]
            ):0.##}%" y1="50%" y2="50%"/>
            <rect class="box" x="{axis.Percent(low):0.##}%" width="{axis.Percent(high)
                - axis.Percent(low):0.##}%" y="22%" height="56%" rx="2"/>
            <circle class="mean" cx="{axis.Percent(standing.Summary.Mean!.Value):0.##}%" cy="50%" r="3.5"/></svg>
            """
        );
    }
}
