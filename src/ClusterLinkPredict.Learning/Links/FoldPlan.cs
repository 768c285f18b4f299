namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// How many examples a network gives. A small one hides each link many times, in different company, and a large one
/// only some of its links, so that the examples are bounded.
/// </summary>
/// <param name="RowShare">The share of a fold's rows that give examples.</param>
/// <param name="FullDegree">Rows of lower degree, which have few links to give, are taken less often.</param>
internal sealed record FoldPlan(int Folds, int LinksPerFold, float NonLinksPerLink, double RowShare, double FullDegree)
{
    public static FoldPlan Of(int nodes, int links, long twoStepPaths)
    {
        int size = (int)Math.Ceiling(links * 0.1);
        double wanted = Math.Clamp(links, 4000, 30_000),
            affordable = Math.Min(100, 5e8 / (twoStepPaths + (4000.0 * nodes)));
        int folds = (int)Math.Max(1, Math.Min(Math.Round(wanted / Math.Max(1, size)), affordable));
        return new FoldPlan(
            folds,
            size,
            NonLinksPerLink: 8,
            Math.Min(1, 1.2 * wanted / folds / Math.Max(1, size)),
            (double)nodes * links > 1e8 ? 2.0 * links / nodes : 1
        );
    }

    public double ChanceOfRow(int degree) => RowShare * Math.Min(1, (degree + 1) / FullDegree);
}
