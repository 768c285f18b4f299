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

/// <summary>`predict`, and the `prediction` group for those that are stored. Without a cluster, nothing is stored.</summary>
internal static class PredictCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "Also write one offline page, with a table of the links and a drawing of their routes.",
        HelpName = "PAGE.html",
    };

    private static readonly Option<bool> Detach = new("--detach")
    {
        Description = "With --cluster, print the prediction's id once it is stored, and return.",
    };

    public static Command Create() =>
        new Command("predict", "List a network's likeliest missing links, with their weights.") { RequestFlags.Network }
            .With(JobOptions.OfPrediction)
            .With([Out, CommonOptions.Format, CommonOptions.Threads, .. JobConnection.RemoteOptions, Detach])
            .With(ReadingOptions.All)
            .Runs(RunAsync);

    public static Command Group() =>
        new Command("prediction", "Look after the predictions that a cluster or a batch has stored.").WithJobCommands(
            JobKind.Prediction
        );

    private static async Task<int> RunAsync(Invocation run)
    {
        Request request = run.Request(JobKind.Prediction);
        string? page = PageOf(run);
        request = request with { Values = request.Values.With(JobOptions.Page.Key, page is not null) };
        await using JobConnection? cluster = JobConnection.Flagged(run);
        if (run.Value(Detach))
        {
            return cluster is null || page is not null
                ? throw new InputException(
                    "--detach leaves the work to a cluster, so it needs --cluster, and cannot write --out."
                )
                : await Submitting.DetachAsync(
                    run,
                    cluster,
                    await cluster.Jobs.SubmitAsync(Submitting.Read(run, request), run.Cancellation)
                );
        }

        (Prediction prediction, JobSettings settings, string name, NetworkSize size) = cluster is null
            ? await HereAsync(run, request)
            : await OnClusterAsync(run, cluster, request);
        JobResults.Print(run, prediction, (PredictionSettings)settings);
        if (page is not null)
        {
            string html = new PredictionPage(prediction, name, size).ToDocument().ToHtml();
            OutputFile.Write(page, file => file.Write(PlainText.Utf8.GetBytes(html)));
            run.Notice(PlainText.OneLine($"Wrote {page}."));
        }

        return ExitCode.Done;
    }

    private static string? PageOf(Invocation run) =>
        run.OutputPath(Out) is not { } page ? null
        : Path.GetExtension(page).ToLowerInvariant() is ".html" or ".htm" ? page
        : throw new InputException(
            $"--out takes a file that ends in .html, not '{page}'. For data, use --format csv or json, and redirect the output."
        );

    private static async Task<(Prediction, JobSettings, string, NetworkSize)> HereAsync(Invocation run, Request request)
    {
        Submission read = request.Read(run.Context);
        using ProgressBar bar = run.Progress("Predicting", 100, inPercent: true);
        var driver = new ThreadDriver(run.Limits, (stage, share) => bar.Report(100 * share, newLabel: stage));
        IJobInput input = driver.Admit(read.Input);
        Submitting.Announce(run, input.Settings, Plan.Of(input).SecondsAfter(0), run.Limits.Threads);
        var results = await driver.RunAsync(input, run.Cancellation);
        return (results[^1].Output!.Answer!, input.Settings, read.NetworkName, input.Size);
    }

    private static async Task<(Prediction, JobSettings, string, NetworkSize)> OnClusterAsync(
        Invocation run,
        JobConnection cluster,
        Request request
    )
    {
        JobStatus job = await Submitting.SubmitAsync(run, cluster, request);
        run.Notice(
            $"The cluster keeps this prediction for reuse, until '{run.Suggest($"prediction delete {job.Id}")}'."
        );
        return Following.AbandonedFreshRuns(run, job, await Following.ToEndAsync(run, cluster, job, working: false))
            ? throw new OperationException(
                Refusal.Conflict,
                $"'{run.Suggest($"prediction results {job.Id}")}' gives them."
            )
            : (
                await cluster.Jobs.PredictionAsync(job.Id, run.Cancellation),
                job.Settings,
                job.Network.Name,
                job.Size
            );
    }
}
