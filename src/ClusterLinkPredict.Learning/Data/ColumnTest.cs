using System.Numerics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>Works a column's evidence out for one graph.</summary>
internal delegate Evidence EvidenceOf(Graph graph, Subjects subjects);

/// <summary>
/// Whether a column has to do with the links at all, beside the same column shuffled among the nodes. Models never see
/// one that fails, so noise costs nothing.
/// </summary>
internal sealed class ColumnTest
{
    /// <summary>A column must stand so many standard deviations over its shuffles.</summary>
    private const double Needed = 4;

    /// <summary>Each column costs time, so only those that have most to do with the links are used.</summary>
    private const int MostColumns = 6;

    private const int Shuffles = 24,
        MostLinks = 20_000;

    /// <summary>Some links between places: first as they are, and then under each shuffle of each side.</summary>
    private readonly NodePair[][] samples;

    public ColumnTest(Graph graph)
    {
        var random = new SeededRandom(0);
        NodePair[] links = graph.Links();
        random.Shuffle(links);
        links = links[..Math.Min(links.Length, MostLinks)];
        int firstSide = graph.Candidates.Sources.End;
        int[] first = [.. Enumerable.Range(0, firstSide)],
            second = [.. Enumerable.Range(firstSide, graph.NamedNodes - firstSide)];
        samples = new NodePair[Shuffles + 1][];
        for (int i = 0; i < samples.Length; i++)
        {
            int[] places = [.. first, .. second];
            int Place(int node) => places[graph.NamedPlace(node)];
            samples[i] = Array.ConvertAll(links, link => new NodePair(Place(link.Source), Place(link.Target)));
            random.Shuffle(first);
            random.Shuffle(second);
        }
    }

    public EvidenceOf[] Choose(IEnumerable<NodeColumn> columns, Threads threads) =>
        [
            .. columns
                .Select(column => Test(column, threads))
                .Where(column => column.Strength >= Needed)
                .OrderByDescending(column => column.Strength)
                .Take(MostColumns)
                .Select(column => column.Evidence),
        ];

    private (double Strength, EvidenceOf Evidence) Test(NodeColumn column, Threads threads)
    {
        threads.Cancellation.ThrowIfCancellationRequested();
        switch (column)
        {
            case FeatureColumn features:
                var space = new WordSpace(features, threads);
                return (OfAgreement(space.CosineOfTopics), (graph, subjects) => new Words(space, graph, subjects));
            case PlaceColumn places:
                Vector3[] points = Distances.PointsOf(places);
                double Nearness(int a, int b) => -PortableMath.Log(0.001 + Distances.Length(points[a] - points[b]));
                return (OfAgreement(Nearness), (_, subjects) => new Distances(column.Name, points, subjects));
            default:
                var grouping = Grouping.Of(column);
                return (OfGroups(grouping.Groups), (graph, _) => new Groups(grouping, graph));
        }
    }

    /// <summary>How far the ends of links agree, by a measure of two places, in standard deviations.</summary>
    private double OfAgreement(Func<int, int, double> agreement) =>
        Excess(links => links.Sum(link => agreement(link.Source, link.Target)));

    /// <summary>How far one end's group tells the other's, or is the same, in standard deviations.</summary>
    private double OfGroups(int[] groups)
    {
        static double Order<T>(IEnumerable<T> values)
            where T : notnull => values.CountBy(value => value).Sum(same => same.Value * PortableMath.Log(same.Value));
        double Information(NodePair[] links) =>
            Order(links.Select(link => ((long)groups[link.Source] * groups.Length) + groups[link.Target]))
            - Order(links.Select(link => groups[link.Source]))
            - Order(links.Select(link => groups[link.Target]));
        return Math.Max(Excess(Information), OfAgreement((a, b) => groups[a] == groups[b] ? 1 : 0));
    }

    private double Excess(Func<NodePair[], double> measure)
    {
        double[] shuffled = [.. samples.Skip(1).Select(measure)];
        double mean = shuffled.Average(),
            variance = shuffled.Sum(value => (value - mean) * (value - mean)) / (Shuffles - 1);

        // The 1 stands for a count that was 0 in every shuffle, and could as well have been 1.
        return (measure(samples[0]) - mean) / Math.Sqrt(variance + 1);
    }
}
