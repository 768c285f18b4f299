using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Learning.Weights;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Server.Client;

namespace ClusterLinkPredict.Cli.Predictions;

internal static class PredictCommand
{
    public static Command Create() =>
        new Command("predict", "List a network's likeliest missing links, with their weights.")
        {
            NetworkOptions.Network,
        }
            .With(PredictOptions.All)
            .With([CommonOptions.Threads, CommonOptions.Format])
            .With(SweepConnection.RemoteOptions)
            .With(NetworkOptions.Reading)
            .Runs(RunAsync);

    private static async Task RunAsync(Invocation run)
    {
        PredictionRequest request = PredictOptions.Read(run);

        // LINKPREDICT_CLUSTER alone does not count: scripts that set it for their sweeps expect predict to stay here.
        using ClusterClient? cluster = run.Parsed.GetResult("--cluster") is null
            ? null
            : SweepConnection.Remote(run, "leave out --cluster");
        Dictionary<string, string>? displayNames = run.Value(PredictOptions.Names) is { } path
            ? DisplayNames.Read(path, NetworkOptions.Context(run))
            : null;
        LoadedNetwork loaded = NetworkOptions.Load(run);
        var names = new NodeNames(loaded.Network, displayNames, NetworkOptions.Read(run.Parsed).IgnoreCase);
        if (names.Unnamed() is { } unnamed)
        {
            run.Notice(PlainText.OneLine(unnamed));
        }

        AskedPairs? asked = run.Value(PredictOptions.Pairs) is { } pairs
            ? AskedPairs.Read(run, pairs, loaded.Network, names)
            : null;
        request = request with
        {
            Nodes = run.Value(PredictOptions.Node) is { } node ? names.Require(node) : null,
            Pairs = asked?.Unlinked,
        };
        NoticeRequest(run, request, hasCluster: cluster is not null);
        ClusterRunner? runner = cluster is null ? null : new ClusterRunner(run, cluster, loaded.Name);
        MissingLinks found = await PredictAsync(run, loaded, request, runner);

        NoticeResult(run, request, found);
        var others = asked?.Others.Select(pair => new LinkRow(pair.Source, pair.Target, pair.Weight, pair.Status));
        run.Output.Show(PredictionView.Of(found, displayNames, others, run.Value(PredictOptions.Explain)));
        if (run.Value(PredictOptions.Out) is { } page)
        {
            string html = new PredictionPage(found, loaded.Name, number => names.Shown(names[number]))
                .ToDocument(PredictionSummary.Of(found))
                .ToHtml();
            OutputFile.Write(page, file => file.Write(PlainText.Utf8.GetBytes(html)));
            run.Notice(PlainText.OneLine($"Wrote {page}."));
        }
    }

    private static async Task<MissingLinks> PredictAsync(
        Invocation run,
        LoadedNetwork loaded,
        PredictionRequest request,
        ClusterRunner? cluster
    )
    {
        var capacity = Capacity.Of(run.Settings);
        using ProgressBar bar = run.Progress("Predicting", 0, inPercent: true);
        var watch = new PredictionWatch(run.Notice, (step, done, of) => bar.Report(done, of, step), run.Cancellation);
        var predictor = new Predictor(
            new LocalSweep(capacity.Threads, capacity.Memory),
            cluster,
            HeldOutWeights.Fit,
            watch
        );
        return await predictor.PredictAsync(loaded.Network, request);
    }

    private static void NoticeRequest(Invocation run, PredictionRequest request, bool hasCluster)
    {
        if (request.Nodes?.Length > 1)
        {
            run.Notice("That name stands on both sides, so the missing links of both nodes are listed.");
        }

        if (hasCluster && !request.IsOverall)
        {
            run.Notice("The pairs of --node or --pairs are few, so they are scored here and not in the cluster.");
        }
    }

    private static void NoticeResult(Invocation run, PredictionRequest request, MissingLinks found)
    {
        int count = found.Links.Length;
        if (request.Pairs is null && count < request.Top)
        {
            run.Notice(
                count == 0
                    ? $"No unlinked pair scores over 0 under {found.Index}, so there is nothing to list."
                    : $"Only {count:N0} unlinked pair{(count == 1 ? " has" : "s have")} a score over 0 under "
                        + $"{found.Index}."
            );
        }

        if (request.Index is null && found.Network.LinkCount >= IndexChoice.FewestLinks)
        {
            run.Notice(
                $"{found.Index} is the default index. --index auto picks the best for this network, and says how often "
                    + "its list is right."
            );
        }
    }
}
