using ClusterLinkPredict.Core;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// How many examples a network gives. A small one hides each link many times, in different company, and a large one
/// only some of its links, so that the examples are bounded.
/// </summary>
/// <param name="RowShare">The share of a fold's rows that give examples.</param>
/// <param name="FullDegree">Rows of lower degree, which have few links to give, are taken less often.</param>
internal sealed record FoldPlan(int Folds, int LinksPerFold, double RowShare, double FullDegree)
{
    /// <summary>More features need more examples.</summary>
    public const int LeastWithEvidence = 8000;

    /// <summary>A brief fit takes a quarter of the examples, but under so many the head of its list suffers.</summary>
    private const int LeastCutShort = 8000;

    /// <summary>About how many of the examples are hidden links. A link teaches little after three times.</summary>
    public static int Wanted(int links, bool wholeRows) =>
        wholeRows
            ? Math.Clamp(links, 4000, 100_000)
            : (int)Math.Clamp(links, Math.Clamp(3L * links, 700, 4000), 30_000);

    public static FoldPlan Of(PreparedGraph known, Protocol protocol)
    {
        (Graph graph, bool wholeRows) = (known.Graph, known.Reach.WholeRows);

        // A fold that took most of a network's cycles would leave a tree, which is unlike what is to be scored.
        (int nodes, int links) = (graph.NamedNodes, graph.LinkCount);
        int size = (int)Math.Ceiling(Math.Min(links * 0.1, graph.SpareLinks(protocol) * 0.25));

        // In whole rows a link is an example at each of its ends, and a node with few links counts as much as any.
        bool favoursHubs = !wholeRows && (double)nodes * links > 1e8;
        int least = known.Evidence.Length > 0 ? LeastWithEvidence : 0;
        int most = known.Reach.IsBrief ? Math.Max(LeastCutShort, Wanted(links, wholeRows) / 4) : int.MaxValue;
        double wanted = Math.Max(least, Math.Min(most, Wanted(links, wholeRows))) / (wholeRows ? 2.0 : 1),
            affordable = Math.Min(100, 5e8 / (graph.TwoStepPaths + (4000.0 * nodes)));

        // A wide network's fold costs more to prepare than its examples do, so it is seldom worth rounding up to.
        double needed = wanted / Math.Max(1, size);
        int folds = (int)Math.Max(1, Math.Min(known.Reach.EveryPair ? Math.Round(needed) : needed, affordable));
        double rowShare = Math.Min(1, 1.2 * wanted / folds / Math.Max(1, size));
        return new FoldPlan(folds, size, rowShare, favoursHubs ? 2.0 * links / nodes : 1);
    }

    public double ChanceOfRow(int degree) => RowShare * Math.Min(1, (degree + 1) / FullDegree);
}
