using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Learning.Learned;
using ClusterLinkPredict.Learning.Prediction;

namespace ClusterLinkPredict.Cli.Predictions;

internal static class PredictCommand
{
    private const string Auto = "auto";

    private static readonly Option<string> Index = new("--index")
    {
        Description =
            $"One of {string.Join(", ", IndexCatalog.Names)}, or {Auto} to pick by a short evaluation. Default: "
                + $"{PredictionRequest.DefaultIndex}.",
        HelpName = "NAME",
        CompletionSources = { { [.. IndexCatalog.Names, Auto] } },
    };

    private static readonly Option<int?> Top = CommonOptions.Positive(
        "--top",
        "How many links to give. Default: 100, or all of --pairs."
    );

    private static readonly Option<string> Node = new("--node")
    {
        Description = "Only this node's missing links.",
        HelpName = "NAME",
    };

    private static readonly Option<string> Pairs = new("--pairs")
    {
        Description = "Only these pairs, two nodes a line.",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Explain = new("--explain")
    {
        Description = "Show the common neighbours that contribute most to each link.",
    };

    private static readonly Option<string> Names = new("--names")
    {
        Description = "Show gene names from STRING's protein.info.",
        HelpName = "FILE",
    };

    private static readonly Option<WeightChoice> WeightModel = CommonOptions.Choice<WeightChoice>(
        "--weight-model",
        "How weights are predicted. Default: auto, the better of learned and calibrated on held-out links. paper is λS."
    );

    private static readonly Option<long?> Seed = new("--seed")
    {
        Description = "Decides which links are held out and learnt from. Default: 1.",
        HelpName = "N",
    };

    public static Command Create() =>
        new Command("predict", "List a network's likeliest missing links, with their weights.")
        {
            NetworkOptions.Network,
            Index,
            Top,
            Node,
            Pairs,
            Explain,
            Names,
            WeightModel,
            Seed,
            CommonOptions.Threads,
            CommonOptions.Format,
        }
            .With(NetworkOptions.Reading)
            .Runs(Run);

    private static void Run(Invocation run)
    {
        // What can be refused without the network is refused before it is read.
        PredictionRequest request = Request(run);
        Dictionary<string, string>? displayNames = run.Value(Names) is { } path
            ? DisplayNames.Read(path, NetworkOptions.Context(run))
            : null;
        Network network = NetworkOptions.Load(run).Network;
        var names = new NodeNames(network, displayNames, NetworkOptions.Read(run.Parsed).IgnoreCase);
        if (names.Unnamed() is { } unnamed)
        {
            run.Notice(PlainText.OneLine(unnamed));
        }

        AskedPairs? asked = run.Value(Pairs) is { } pairs ? AskedPairs.Read(run, pairs, network, names) : null;
        request = request with
        {
            Node = run.Value(Node) is { } node ? names.Require(node) : null,
            Pairs = asked?.Unlinked,
        };

        MissingLinks found;
        using (ProgressBar bar = run.Progress("Predicting", 0))
        {
            found = MissingLinks.Predict(
                network,
                request,
                new PredictionWatch(run.Notice, (step, done, of) => bar.Report(done, of, step), run.Cancellation)
            );
        }

        if (asked is null && found.Links.Length < request.Top)
        {
            run.Notice(
                found.Links.Length == 0
                    ? $"No unlinked pair scores over 0 under {found.Index}, so there is nothing to list."
                    : $"Only {found.Links.Length:N0} unlinked pair{(found.Links.Length == 1 ? " has" : "s have")} a "
                        + $"score over 0 under {found.Index}."
            );
        }

        new PredictionOutput(found, names, asked?.Others, request.Explain).Write(run);
    }

    private static PredictionRequest Request(Invocation run)
    {
        if (run.Given(Node) && run.Given(Pairs))
        {
            throw new InputException("--node and --pairs ask different questions. Give one of them.");
        }

        if (
            new[] { run.Value(NetworkOptions.Network), run.Value(Pairs), run.Value(Names) }.Count(path => path == "-")
            > 1
        )
        {
            throw new InputException(
                "Standard input can be only one of NETWORK, --pairs and --names. Give a file for the others."
            );
        }

        var defaults = new PredictionRequest();
        string? index = run.Value(Index) is { } name ? IndexNamed(name) : defaults.Index;
        if (index == LearnedFamily.Name && run.Value(WeightModel) == WeightChoice.Paper)
        {
            throw new InputException(
                "--weight-model paper scales a formula's score, and learned is not a formula. "
                    + "Change --index or --weight-model."
            );
        }

        return new PredictionRequest
        {
            Index = index,
            Top = run.Value(Top) ?? (run.Given(Pairs) ? int.MaxValue : defaults.Top),
            Weights = run.Value(WeightModel),
            Explain = run.Value(Explain),
            Seed = run.Value(Seed) ?? defaults.Seed,
            Threads = run.Settings.IsAuto("threads") ? Environment.ProcessorCount : run.Settings.Number("threads"),
        };
    }

    private static string? IndexNamed(string name) =>
        name.Equals(Auto, StringComparison.OrdinalIgnoreCase) ? null
        : name.Contains(',') || name.Equals("all", StringComparison.OrdinalIgnoreCase)
            ? throw new InputException(
                $"--index takes one index, not '{name}'. Use --index {Auto} to have the best one picked, or 'sweep run "
                    + $"--indices {name}' to compare them."
            )
        : IndexCatalog.Spelling(name);
}
