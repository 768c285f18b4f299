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

    /// <summary>There is none without a test, or for an answer that an earlier release stored.</summary>
    public Html ToHtml() =>
        tests is [] or [{ ExpectedHits: [] }, ..]
            ? Html.Empty
            : $"""
                <figure id="hits">
                {Panel("Expected hits", (hits, _) => hits)}
                {Panel("Share that are hits (%)", (hits, rank) => 100 * hits / rank)}
                <figcaption class="note">{tests.Select(Key)}<p>The bands are 80% intervals.</p></figcaption>
                <details><summary>The same as a table</summary><table>
                <thead><tr><th scope="col">Links tried</th>{tests.Select(Heading)}</tr></thead>
                <tbody>{Points.Select(Row)}</tbody>
                </table></details>
                </figure>
                """;

    private static Html Key(HeldOutPrecision test, int place) =>
        $"""<p class="key test-{place}">With {PredictionSummary.Hidden(test)}</p>""";

    private static Html Heading(HeldOutPrecision test) =>
        $"""<th scope="col">Hits <small>with {PredictionSummary.Hidden(test)}</small></th>""";

    private Html Row(ExpectedHits point, int place)
    {
        var cells = tests.Select(test => test.ExpectedHits[place])
            .Select(each => Html.Of($"<td>{each.Hits:#,0.##} ({each.Low:#,0.##} to {each.High:#,0.##})</td>"));
        return $"""<tr><th scope="row">{point.Rank:N0}</th>{cells}</tr>""";
    }

    /// <summary>Ranks are on a logarithmic scale, in percent of the width. A single one is in the middle.</summary>
    private double Across(int rank) => Points.Count == 1 ? 50 : 100 * Math.Log(rank) / Math.Log(Points[^1].Rank);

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
            IEnumerable<string> Along(Func<ExpectedHits, double> hits) =>
                test.ExpectedHits.Select(point =>
                    Html.Of($"{Across(point.Rank):0.##},{plot.Down(value(hits(point), point.Rank)):0.#}").ToString()
                );

            // The last point comes again, so that a curve of one point shows as a dot.
            string[] mean = [.. Along(point => point.Hits)];
            string band = string.Join(' ', Along(point => point.Low).Concat(Along(point => point.High).Reverse()));
            return $"""
                <svg class="test-{place}" viewBox="0 0 100 {Height}" height="{Height}" preserveAspectRatio="none">
                <polygon points="{band}"/><polyline points="{string.Join(' ', mean.Append(mean[^1]))}"/></svg>
                """;
        }

        return plot.Around(title, $"{title}, by rank. The table below has the figures.", tests.Select(Curve));
    }
}
