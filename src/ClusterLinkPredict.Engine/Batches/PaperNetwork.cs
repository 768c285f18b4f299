using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>One of the paper's six networks, with the figures published for it.</summary>
/// <param name="Precision">
/// Means of 100 repetitions, in the order of <see cref="IndexCatalog.Nine"/>; so is Pearson, which is over all
/// candidates.
/// </param>
internal sealed record PaperNetwork(
    string Name,
    int Nodes,
    int Links,
    double MeanDegree,
    double Clustering,
    double WeightedClustering,
    ImmutableArray<double> Precision,
    ImmutableArray<double> Pearson
)
{
    public const string Citation = "Zhao et al., Scientific Reports 5:12261 (2015)";

    public static ImmutableArray<PaperNetwork> All { get; } =
    [
        new(
            "hsaPPI",
            2821,
            13880,
            9.84,
            .169,
            .167,
            [.207, .207, .206, .217, .217, .216, .221, .223, .230],
            [.283, .292, .300, .286, .294, .305, .236, .240, .256]
        ),
        new(
            "Cel",
            281,
            2402,
            17.1,
            .346,
            .291,
            [.123, .131, .130, .127, .134, .137, .124, .130, .130],
            [.178, .183, .181, .194, .205, .206, .209, .214, .216]
        ),
        new(
            "Geom",
            7343,
            11898,
            3.24,
            .486,
            .535,
            [.196, .177, .163, .391, .391, .352, .485, .493, .479],
            [.246, .239, .235, .347, .227, .249, .431, .446, .454]
        ),
        new(
            "String",
            16886,
            1520927,
            180.14,
            .301,
            .231,
            [.171, .186, .187, .180, .197, .198, .221, .240, .244],
            [.189, .251, .348, .201, .078, .108, .261, .292, .391]
        ),
        new(
            "Corum",
            2314,
            34148,
            29.51,
            .747,
            .795,
            [.626, .631, .670, .630, .674, .703, .845, .895, .891],
            [.668, .710, .750, .699, .749, .786, .795, .832, .858]
        ),
        new(
            "String_Corum",
            2270,
            153788,
            135.49,
            .371,
            .278,
            [.249, .274, .270, .263, .285, .280, .304, .323, .315],
            [.242, .299, .386, .251, .309, .400, .295, .339, .438]
        ),
    ];

    /// <summary>In any case, and with a hyphen for the underscore.</summary>
    public static PaperNetwork? Named(string name) =>
        All.FirstOrDefault(paper => paper.Name.Equals(name.Replace('-', '_'), StringComparison.OrdinalIgnoreCase));

    /// <summary>Null for an index or a metric that the paper does not have.</summary>
    public double? Figure(string index, Metric metric) =>
        IndexCatalog.Nine.IndexOf(index) is not (>= 0 and var row) ? null
        : metric == Metric.Precision ? Precision[row]
        : metric == Metric.PearsonAll ? Pearson[row]
        : null;
}
