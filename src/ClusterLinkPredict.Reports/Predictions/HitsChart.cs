using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>The hits to expect down to each rank, with their intervals: as counts, as shares, and in a table.</summary>
internal sealed class HitsChart(Prediction found)
{
    private const int Height = 190;

    /// <summary>The harder test has the ranks of the first.</summary>
    private readonly HeldOutPrecision[] tests =
        [.. new[] { found.HeldOutPrecision, found.HarderTest }.OfType<HeldOutPrecision>()];

    private IReadOnlyList<ExpectedHits> Points => tests[0].ExpectedHits;

    private string Ranks =>
        tests[0].List switch
        {
            "per_node" => "links tried, from the top of a node's list",
            "node" => "links tried, from the top of this node's list",
            "pairs" => "given pairs tried, from the best",
            "sets" => "links tried, from the top of the sets' list",
            _ => "links tried, from the top of the whole list",
        };

    /// <summary>There is none without a test, or for a list of one link, which has no curve.</summary>
    public Html ToHtml() =>
        tests is [] or [{ ExpectedHits.Count: < 2 }, ..]
            ? Html.Empty
            : $"""
                <figure id="hits">
                {Panel("Expected hits", (hits, _) => hits)}
                {Panel("Share that are hits (%)", (hits, rank) => 100 * hits / rank)}
                <figcaption class="note">{Key.List(tests.Select(KeyOf))}<p>The bands are 80% intervals.</p></figcaption>
                <details><summary>The same as a table</summary><table>
                <thead><tr><th scope="col">Links tried</th>{tests.Select(Heading)}</tr></thead>
                <tbody>{Points.Select(Row)}</tbody>
                </table></details>
                </figure>
                """;

    private static string Series(int place) => place == 0 ? "series-1" : "series-3";

    private static Key KeyOf(HeldOutPrecision test, int place) =>
        new($"With {PredictionSummary.Hidden(test)}", $"""<path class="curve {Series(place)}" d="M2 8H26"/>""");

    private static Html Heading(HeldOutPrecision test) =>
        $"""<th scope="col">Hits <small>with {PredictionSummary.Hidden(test)}</small></th>""";

    private Html Row(ExpectedHits point, int place)
    {
        var cells = tests.Select(test => test.ExpectedHits[place])
            .Select(each => Html.Of($"<td>{each.Hits:#,0.##} ({each.Low:#,0.##} to {each.High:#,0.##})</td>"));
        return $"""<tr><th scope="row">{point.Rank:N0}</th>{cells}</tr>""";
    }

    /// <summary>Ranks are on a logarithmic scale, in percent of the width.</summary>
    private double Across(int rank) => 100 * Math.Log(rank) / Math.Log(Points[^1].Rank);

    /// <summary>A short list has a tick at each point, and a long one at powers of ten and at its end.</summary>
    private IEnumerable<(double, string)> Ticks() =>
        from point in Points
        let isRound = Points[^1].Rank <= 20 || $"{point.Rank}".TrimEnd('0') == "1"
        where point == Points[^1] || (isRound && Across(point.Rank) < 86)
        select (Across(point.Rank), $"{point.Rank:N0}");

    private Html Panel(string title, Func<double, int, double> value)
    {
        double most = tests.SelectMany(test => test.ExpectedHits).Max(point => value(point.High, point.Rank));
        var plot = new Plot(Height, Ranks, Ticks(), Axis.Over([0, most]));
        Html Curve(HeldOutPrecision test, int place)
        {
            IEnumerable<(double, double)> Along(Func<ExpectedHits, double> hits) =>
                test.ExpectedHits.Select(point => (Across(point.Rank), value(hits(point), point.Rank)));

            string band = plot.Points(Along(point => point.Low).Concat(Along(point => point.High).Reverse()));
            return plot.Stretched($"""
                <polygon class="band {Series(place)}" points="{band}"/>
                <polyline class="curve {Series(place)}" points="{plot.Points(Along(point => point.Hits))}"/>
                """);
        }

        return plot.Around(title, $"{title}, by rank. The table below has the figures.", tests.Select(Curve));
    }
}
