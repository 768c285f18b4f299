using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>One of the paper's six networks, with the figures published for it.</summary>
internal sealed record PaperNetwork(
    string Name,
    int Nodes,
    int Links,
    double MeanDegree,
    double Clustering,
    double WeightedClustering
)
{
    public const string Citation = "Zhao et al., Scientific Reports 5:12261 (2015)";

    public static ImmutableArray<PaperNetwork> All { get; } =
    [
        new("hsaPPI", Nodes: 2821, Links: 13880, MeanDegree: 9.84, Clustering: .169, WeightedClustering: .167)
        {
            Precision = [.207, .207, .206, .217, .217, .216, .221, .223, .230],
            Pearson = [.283, .292, .300, .286, .294, .305, .236, .240, .256],
        },
        new("Cel", Nodes: 281, Links: 2402, MeanDegree: 17.1, Clustering: .346, WeightedClustering: .291)
        {
            Precision = [.123, .131, .130, .127, .134, .137, .124, .130, .130],
            Pearson = [.178, .183, .181, .194, .205, .206, .209, .214, .216],
        },
        new("Geom", Nodes: 7343, Links: 11898, MeanDegree: 3.24, Clustering: .486, WeightedClustering: .535)
        {
            Precision = [.196, .177, .163, .391, .391, .352, .485, .493, .479],
            Pearson = [.246, .239, .235, .347, .227, .249, .431, .446, .454],
        },
        new("String", Nodes: 16886, Links: 1520927, MeanDegree: 180.14, Clustering: .301, WeightedClustering: .231)
        {
            Precision = [.171, .186, .187, .180, .197, .198, .221, .240, .244],
            Pearson = [.189, .251, .348, .201, .078, .108, .261, .292, .391],
        },
        new("Corum", Nodes: 2314, Links: 34148, MeanDegree: 29.51, Clustering: .747, WeightedClustering: .795)
        {
            Precision = [.626, .631, .670, .630, .674, .703, .845, .895, .891],
            Pearson = [.668, .710, .750, .699, .749, .786, .795, .832, .858],
        },
        new("String_Corum", Nodes: 2270, Links: 153788, MeanDegree: 135.49, Clustering: .371, WeightedClustering: .278)
        {
            Precision = [.249, .274, .270, .263, .285, .280, .304, .323, .315],
            Pearson = [.242, .299, .386, .251, .309, .400, .295, .339, .438],
        },
    ];

    /// <summary>These are means of 100 repetitions, in the order of <see cref="IndexCatalog.Nine"/>.</summary>
    public required ImmutableArray<double> Precision { get; init; }

    /// <summary>These are in the same order, and over all candidates.</summary>
    public required ImmutableArray<double> Pearson { get; init; }

    /// <summary>The name may be in any case, and have a hyphen for the underscore.</summary>
    public static PaperNetwork? Named(string name) =>
        All.FirstOrDefault(paper => paper.Name.Equals(name.Replace('-', '_'), StringComparison.OrdinalIgnoreCase));

    /// <summary>It gives null for an index or a metric that the paper does not have.</summary>
    public double? Figure(string index, Metric metric) =>
        IndexCatalog.Nine.IndexOf(index) is not (>= 0 and var row) ? null
        : metric == Metric.Precision ? Precision[row]
        : metric == Metric.PearsonAll ? Pearson[row]
        : null;
}
