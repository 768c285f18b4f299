using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Learning.Weights;
using ClusterLinkPredict.Reports.Predictions;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>The flags of `predict`, and what they ask for.</summary>
internal static class PredictOptions
{
    private const string Auto = PredictionRequest.Auto;

    private static readonly Option<int?> Top = CommonOptions.Positive(
        "--top",
        "How many links to give. Default: 100, or all of --pairs."
    );

    private static readonly Option<WeightChoice> WeightModel = CommonOptions.Choice<WeightChoice>(
        "--weight-model",
        "How weights are predicted. Default: auto, the better of learned and calibrated on held-out links. "
            + "paper is λS."
    );

    private static readonly Option<long?> Seed = new("--seed")
    {
        Description = "Decides which links are held out and learnt from. Default: 1.",
        HelpName = "N",
    };

    public static Option<string> Index { get; } =
        new("--index")
        {
            Description =
                $"{Auto}, to pick the best for this network and say how often it is right, or one of "
                + $"{string.Join(", ", IndexCatalog.Names)}, with any parameters, as in WRA:alpha=0.5. "
                + $"Default: {PredictionRequest.DefaultIndex}, or {IndexCatalog.L3} on a two-sided network.",
            HelpName = "NAME",
            CompletionSources = { { [.. IndexCatalog.Names, Auto] } },
        };

    public static Option<string> Node { get; } =
        new("--node") { Description = "Only this node's missing links.", HelpName = "NAME" };

    public static Option<string> Pairs { get; } =
        new("--pairs") { Description = "Only these pairs, two nodes a line.", HelpName = "FILE" };

    public static Option<bool> Explain { get; } =
        new("--explain") { Description = "Show each link's common neighbours and most reliable routes." };

    public static Option<string> Names { get; } =
        new("--names") { Description = "Show gene names from STRING's protein.info.", HelpName = "FILE" };

    public static Option<string> Out { get; } =
        new("--out")
        {
            Description = "Also write one offline page, with a table of the links and a drawing of their routes.",
            HelpName = "PAGE.html",
        };

    public static IReadOnlyList<Option> All => [Index, Top, Node, Pairs, Explain, Out, Names, WeightModel, Seed];

    /// <summary>Refuses all that can be refused before the network is read.</summary>
    public static PredictionRequest Read(Invocation run)
    {
        if (run.Given(Node) && run.Given(Pairs))
        {
            throw new InputException("--node and --pairs ask different questions. Give one of them.");
        }

        string?[] files = [run.Value(NetworkOptions.Network), run.Value(Pairs), run.Value(Names)];
        if (files.Count(path => path == "-") > 1)
        {
            throw new InputException(
                "Standard input can be only one of NETWORK, --pairs and --names. Give a file for the others."
            );
        }

        if (run.OutputPath(Out) is { } page && Path.GetExtension(page).ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new InputException(
                $"--out takes a file that ends in .html, not '{page}'. For data, use --format csv or json, and "
                    + "redirect the output."
            );
        }

        string? index = run.Value(Index) is { } name ? IndexNamed(name) : null;
        bool isFormula = index is null or Auto || !IndexCatalog.Spec(index).Family.PredictsWeights;
        if (!isFormula && run.Value(WeightModel) == WeightChoice.Paper)
        {
            throw new InputException(
                $"--weight-model paper scales a formula's score, and {index} is not a formula. "
                    + "Change --index or --weight-model."
            );
        }

        return new PredictionRequest
        {
            Index = index,
            Top = run.Value(Top) ?? (run.Given(Pairs) ? int.MaxValue : PredictionRequest.DefaultTop),
            Weights = run.Value(WeightModel),
            Routes =
                run.Given(Out) ? PredictionPage.RoutesDrawn
                : run.Value(Explain) ? Explainer.Shown
                : 0,
            Seed = run.Value(Seed) ?? new PredictionRequest().Seed,
        };
    }

    private static string IndexNamed(string name) =>
        name.Equals(Auto, StringComparison.OrdinalIgnoreCase) ? Auto
        : name.Contains(',') || IndexCatalog.Groups.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? throw new InputException(
                $"--index takes one index, not '{name}'. Use --index {Auto} to have the best one picked, or 'sweep run "
                    + $"--indices {name}' to compare them."
            )
        : IndexCatalog.Spelling(name);
}
