using System.Text.RegularExpressions;
using ClusterLinkPredict.Engine.Catalog;
using static ClusterLinkPredict.Engine.Options.JobOption;

namespace ClusterLinkPredict.Engine.Options;

/// <summary>
/// Every option of a sweep or a prediction. Flags, batch keys, JSON fields and the API's description are all made from
/// these lists.
/// </summary>
internal static partial class JobOptions
{
    /// <summary>In a path, this stands for the repetition's number, from 1.</summary>
    public const string Placeholder = "{repetition}";

    public const string Auto = "auto";

    public static readonly JobOption Seed =
        WholeNumber("seed", "Decides which links are held out and learnt from. Default: 1.");

    public static readonly JobOption Fresh = Switch("fresh", "Compute again what an equal job has finished.");

    public static readonly JobOption Partitions =
        WholeNumber("partitions", "Shares that each repetition is cut into. It changes no result. Default: automatic.");

    public static readonly JobOption Repetitions =
        WholeNumber("repetitions", "Hold-outs to average over. Default: 100.");

    public static readonly JobOption Indices = List(
        "indices",
        "A,B",
        "The indices to compare, as in CN,WRA:alpha=0.5,walks. Default: the paper's nine. "
            + $"Any of {string.Join(", ", IndexCatalog.Names.Concat(IndexCatalog.Groups))}, or "
            + $"{IndexCatalog.Calibrated}, which gives only weights."
    );

    public static readonly JobOption Hide = Choice(
        "hide",
        "links|weights",
        "What a hold-out hides. Default: links. With weights, its links stay known, only weights are judged, and the "
            + "default indices are learned and calibrated."
    );

    public static readonly JobOption TestFraction =
        Number("test-fraction", "The share of links held out. Default: 0.1.");

    public static readonly JobOption Protocol = Choice(
        "protocol",
        "standard|published",
        "Follow the paper's text (the default), or the way its tables were made."
    );

    public static readonly JobOption RankingMetrics =
        Switch("ranking-metrics", "Also compute AUC, AUPR, NDCG and MRR, exactly, over all candidate pairs.");

    public static readonly JobOption At =
        List("at", "K,K", "Also compute precision and hits among the top K candidates, for each K.");

    public static readonly JobOption PerNode = WholeNumber(
        "per-node",
        "Each node gets a list of its own best K. A prediction gives those lists in place of --top, and a sweep also "
            + "computes their precision, recall and NDCG. Of two sides, the first has the lists."
    ) with
    { Value = "K" };

    public static readonly JobOption TestLinks =
        File(
            "test-links",
            $"Hold out these links of NETWORK, in one repetition. With {Placeholder} in this path, or in that of "
                + "--later, --negatives or NETWORK, each repetition has its own file, numbered from 1."
        );

    public static readonly JobOption Later =
        File("later", "Train on all of NETWORK, and test on the links that this later release adds.");

    public static readonly JobOption TimeColumn = Text(
        "time-column",
        "C",
        "The column of times, by name or number. A sweep then tests on the newest links, and a prediction lists those "
            + "most likely to come next."
    );

    public static readonly JobOption Cut =
        Text("cut", "TIME", "With --time-column, learn only from the rows up to this date or number.");

    public static readonly JobOption NodeData = File(
        "node-data",
        "A table for learned to use: a node, then its attributes. Text is a category, latitude and longitude are a "
            + "place, and cells may be empty. A column 'side' tells two sides apart."
    );

    public static readonly JobOption NodeAttributes = List(
        "node-attributes",
        "A,B|all",
        "The attributes to use: of --node-data, or else those of the nodes in a GraphML, GML or GEXF NETWORK."
    );

    public static readonly JobOption NodeFeatures = File(
        "node-features",
        "Words or embeddings for learned to use: rows of node, feature and perhaps value, or a matrix with a row a "
            + "node (text, .npy, .npz or .mtx)."
    );

    public static readonly JobOption NewNodes =
        Switch("new-nodes", "Nodes that only --node-data or --node-features names join the network, with no links.");

    public static readonly JobOption Negatives =
        File("negatives", "Rank the test links against these pairs only, and not against every unlinked pair.");

    public static readonly JobOption Splits = File(
        "splits",
        "Use exactly the hold-outs and negatives that 'network split' wrote to this folder. A zip of it will do."
    ) with
    { Value = "DIR" };

    public static readonly JobOption AllPairs =
        Switch("all-pairs", "With --splits, rank the test links against every unlinked pair, and not the negatives.");

    public static readonly JobOption Scores = new(
        "scores",
        OptionKind.NamedFiles,
        "NAME=FILE",
        $"A method and its file of node, node, score, and perhaps a column named weight. {Placeholder} in the path "
            + "counts from 1. Give it once for each method."
    );

    public static readonly JobOption PredictedWeights = new(
        "predicted-weights",
        OptionKind.NamedFiles,
        "NAME=FILE",
        "A method and its file of node, node, weight, for the test links or more. The weights are in NETWORK's units, "
            + "and are judged as they are."
    );

    public static readonly JobOption Fill = Switch(
        "fill",
        "In place of missing links, list the links whose weight is blank or NA in the file, each with an estimate."
    );

    public static readonly JobOption Index = Text(
        "index",
        "NAME",
        $"What ranks the pairs. Default: {Auto}, which picks the best for this network and says how often it is right. "
            + $"Or one of {string.Join(", ", IndexCatalog.Names)}, with any parameters, as in WRA:alpha=0.5."
    ) with
    { Words = [.. IndexCatalog.Names, Auto] };

    public static readonly JobOption Top =
        WholeNumber("top", "How many links to give. Default: 100, or all of --pairs.");

    public static readonly JobOption Node = Text("node", "NAME", "Only this node's missing links.");

    public static readonly JobOption Pairs = File("pairs", "Only these pairs, two nodes a line.");

    public static readonly JobOption Sources =
        File("sources", "Only links from these nodes, a name a line. Time follows their number. Default: all.");

    public static readonly JobOption Targets = File("targets", "Only links to these nodes, likewise. Default: all.");

    public static readonly JobOption Exclude = File("exclude", "Pairs never to list, two nodes a line.");

    public static readonly JobOption ListDropped = Switch(
        "list-dropped",
        "Also rank the pairs that the file holds but that reading it dropped, as --min-weight does, and give their "
            + "weight in the file."
    );

    public static readonly JobOption Explain =
        Switch("explain", "Show each link's common neighbours and most reliable routes, and learned's other evidence.");

    public static readonly JobOption Trust = Switch(
        "trust",
        $"Hide some links, and say how many of the list to expect right, by rank. {Auto} always does."
    );

    public static readonly JobOption Names = File("names", "Show gene names from STRING's protein.info.");

    public static readonly JobOption WeightModel = Choice(
        "weight-model",
        "auto|learned|calibrated|paper",
        "How weights are predicted. Default: auto, the better of learned and calibrated on held-out links. paper is λS."
    );

    // A client that has read the files itself gives these in their place.
    public static readonly JobOption TestLinksHash = new("test-links-hash", OptionKind.Text);
    public static readonly JobOption NegativesHash = new("negatives-hash", OptionKind.Text);
    public static readonly JobOption ValidationHash = new("validation-hash", OptionKind.Text);
    public static readonly JobOption NetworksHash = new("networks-hash", OptionKind.Text);
    public static readonly JobOption ScoresHash = new("scores-hash", OptionKind.Text);
    public static readonly JobOption QuestionHash = new("question-hash", OptionKind.Text);
    public static readonly JobOption PastHash = new("past-hash", OptionKind.Text);
    public static readonly JobOption Trial = new("trial", OptionKind.Text);
    public static readonly JobOption Signed = new("signed", OptionKind.Switch);

    /// <summary>What a two-sided network's file calls its sides, which an upload of the network does not say.</summary>
    public static readonly JobOption Sides = new("sides", OptionKind.List);

    /// <summary>The options that each give a sweep its test links, in place of random hold-outs.</summary>
    public static IReadOnlyList<JobOption> TestSets { get; } = [TestLinks, Later, TimeColumn];

    /// <summary>The options that describe the nodes. Every command that reads a network takes them.</summary>
    public static IReadOnlyList<JobOption> OfNodes { get; } = [NodeData, NodeAttributes, NodeFeatures, NewNodes];

    public static IReadOnlyList<JobOption> OfSweep { get; } =
    [
        Repetitions, Seed, Indices, TestFraction, Hide, Protocol, RankingMetrics, At, PerNode,
        .. TestSets, Cut, .. OfNodes, Negatives, Splits, AllPairs, Scores, PredictedWeights, Fresh, Partitions,
        TestLinksHash, NegativesHash, ValidationHash, NetworksHash, ScoresHash, Trial, Signed,
    ];

    public static IReadOnlyList<JobOption> OfPrediction { get; } =
    [
        Index, Top, PerNode, Node, Pairs, Sources, Targets, Exclude, ListDropped, TimeColumn, Cut, .. OfNodes,
        Explain, Trust, Names, Fill, WeightModel, Seed, Fresh, Partitions, QuestionHash, PastHash, Sides,
    ];

    /// <summary>
    /// A message names an option as --key. This spells each one as a front end without flags does, and leaves alone
    /// what the message quotes, which is the user's own text or a command.
    /// </summary>
    public static string Respelled(string message, Func<JobOption, string> spell)
    {
        JobOption[] all = [.. OfSweep, .. OfPrediction, .. ReadingOptions.All];
        string Spelled(Match found) =>
            Array.Find(all, known => $"--{known.Key}" == found.Value) is { } option ? spell(option) : found.Value;

        return FlagOrQuotation().Replace(message, Spelled);
    }

    [GeneratedRegex(@"(?<!\w)'[^'\n]*'|--[a-z][a-z-]*")]
    private static partial Regex FlagOrQuotation();
}
