using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>`predict`, which stores nothing without a cluster, and the group for stored predictions.</summary>
internal static class PredictCommand
{
    private static readonly Option<string> Out = Flag.Text(
        "--out FILE",
        "Also write the links, by the file's ending: .html, an offline page with each node's list and each "
            + "link's reasons; .csv, .tsv or .xlsx, with ranks; .graphml, among their nodes' known neighbours, for "
            + "Cytoscape and Gephi; or .json."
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
        var file = PredictionFile.At(run, Out);
        await using JobConnection? cluster = JobConnection.Flagged(run);
        if (run.Value(Detach) && (cluster is null || file is not null))
        {
            const string Needs = "so it needs --cluster, and cannot write --out";
            throw new InputException($"--detach leaves the work to a cluster, {Needs}.");
        }

        await (cluster is null ? HereAsync(run, request, file) : OnClusterAsync(run, cluster, request, file));
    }

    private static async Task HereAsync(Invocation run, Request request, PredictionFile? file)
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

        found = found with { Provenance = PredictionOrigin.Of(read) };
        View view = PredictionView.Of(found, (PredictionSettings)input.Settings);
        run.Output.Show(view);
        await (file?.WriteAsync(found, view, () => Task.FromResult(input)) ?? Task.CompletedTask);
    }

    private static async Task OnClusterAsync(Invocation run, JobConnection cluster, Request request, PredictionFile? to)
    {
        if (run.Value(Detach))
        {
            await Submitting.DetachAsync(run, cluster, await Submitting.StoreAsync(run, cluster, request));
            return;
        }

        JobStatus job = await Submitting.SubmitAsync(run, cluster, request);
        string Command(string verb) => run.Suggest($"prediction {verb} {job.Id}");
        run.Notice($"The cluster keeps this prediction for reuse, until '{Command("delete")}'.");
        IStoredJob end = await new Following(run, cluster, job).ToEndAsync(working: false)
            ?? throw Refusal.Conflict.Because($"'{Command("results")}' gives them.");
        await new JobResults(run, cluster) { LinksFile = to }.PrintAsync(end);
    }
}
