using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>The page's charts along an axis, each with its numbers folded away below it.</summary>
internal sealed class TrendSections(ReportFigures figures, bool hasSpread)
{
    private int tables;

    private string Reading => hasSpread ? "A dot is a mean, and its upright line the 95% interval." : "";

    public Html OfSettings()
    {
        const string FixedK = "Hiding more makes L larger, so across hidden shares precision is taken at a fixed K.";
        bool hasShares = figures.Trends.Any(figure => figure[0].Axis == Trend.Share);
        int others = figures.AllTrends.Count() - figures.Trends.Count();
        Html rest = Html.Note($"results.json has {Words.Count(others, "more figure")} of these, under trends.");
        return $"""
            <p class="lead">{Reading} {(hasShares ? FixedK : "")}</p>
            {figures.Trends.Select(Of)}{(others > 0 ? rest : null)}
            """;
    }

    public Html OfDegrees() =>
        $"""
        <p class="lead">Each node has its own list. Nodes are grouped by the links that they have in the training
        network: 0, 1, 2 to 3, 4 to 7, and so on. {Reading}</p>
        {figures.ByDegree.Select(Of)}
        """;

    private Html Of(Trend[] trends)
    {
        var numbers = trends.Select(trend => TableHtml.Of(SummaryTables.Of(trend, ++tables)));
        return figures.Of(trends).ToHtml(
            trends[0].AcrossNetworks ? null : Html.Of($"<details><summary>The numbers</summary>{numbers}</details>")
        );
    }
}
