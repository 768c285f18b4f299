using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Predictions;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>`predict`, which stores nothing without a cluster, and the group for stored predictions.</summary>
internal static class PredictCommand
{
    private static readonly Option<string> Out = Flag.Text(
        "--out PAGE.html",
        "Also write one offline page, with a table of the links and a drawing of their routes."
    );

    private static readonly Option<bool> Detach =
        Flag.Switch("--detach", "With --cluster, print the prediction's id once it is stored, and return.");

    public static Command Create() =>
        new Command("predict", "List a network's likeliest missing links, with their weights.") { RequestFlags.Network }
            .With(JobOptions.OfPrediction)
            .With([Out, CommonOptions.Format, CommonOptions.Threads, .. JobConnection.RemoteOptions, Detach])
            .With(ReadingOptions.All)
            .Runs(RunAsync);

    public static Command Group() =>
        new Command("prediction", "Look after the predictions that a cluster or a batch has stored.")
            .With(JobCommands.For(JobKind.Prediction));

    private static async Task RunAsync(Invocation run)
    {
        Request request = run.Request(JobKind.Prediction);
        string? page = run.OutputPath(Out);
        if (page is not null && Path.GetExtension(page).ToLowerInvariant() is not (".html" or ".htm"))
        {
            const string Advice = "For data, use --format csv or json, and redirect the output.";
            throw new InputException($"--out takes a file that ends in .html, not '{page}'. {Advice}");
        }

        request = request with { Values = request.Values.With(JobOptions.Page.Key, page is not null) };
        await using JobConnection? cluster = JobConnection.Flagged(run);
        if (run.Value(Detach) && (cluster is null || page is not null))
        {
            const string Needs = "so it needs --cluster, and cannot write --out";
            throw new InputException($"--detach leaves the work to a cluster, {Needs}.");
        }

        await (cluster is null ? HereAsync(run, request) : OnClusterAsync(run, cluster, request));
    }

    private static async Task HereAsync(Invocation run, Request request)
    {
        Submission read = request.Read(run.Context);
        IJobInput input;
        Prediction found;
        using (ProgressBar bar = run.Progress("Predicting"))
        {
            var driver = new ThreadDriver(run.Limits, (stage, share) => bar.Report(100 * share, newLabel: stage));
            input = driver.Admit(read.Input);
            Submitting.Announce(run, input.Settings, Plan.Of(input).SecondsAfter(0), run.Limits.Threads);
            found = (await driver.RunAsync(input, run.Cancellation))[^1].Output!.Answer!;
        }

        Show(run, found, input.Settings, read.NetworkName, input.Size);
    }

    private static async Task OnClusterAsync(Invocation run, JobConnection cluster, Request request)
    {
        if (run.Value(Detach))
        {
            await Submitting.DetachAsync(run, cluster, await Submitting.StoreAsync(run, cluster, request));
            return;
        }

        JobStatus job = await Submitting.SubmitAsync(run, cluster, request);
        string Command(string verb) => run.Suggest($"prediction {verb} {job.Id}");
        run.Notice($"The cluster keeps this prediction for reuse, until '{Command("delete")}'.");
        Prediction found = await new Following(run, cluster, job).ToEndAsync(working: false) is null
            ? throw Refusal.Conflict.Because($"'{Command("results")}' gives them.")
            : await cluster.Jobs.PredictionAsync(job.Id, run.Cancellation);
        Show(run, found, job.Settings, job.Network.Name, job.Size);
    }

    private static void Show(Invocation run, Prediction found, JobSettings settings, string network, NetworkSize size)
    {
        run.Output.Show(PredictionView.Of(found, (PredictionSettings)settings));
        if (run.Value(Out) is { } page)
        {
            string html = new PredictionPage(found, network, size).ToDocument().ToHtml();
            OutputFile.Write(page, file => file.WriteText(html));
            run.Notice($"Wrote {page}.");
        }
    }
}
