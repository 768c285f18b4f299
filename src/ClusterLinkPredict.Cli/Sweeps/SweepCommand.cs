using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>The `sweep` group, and `evaluate`, which is `sweep run` with the scores of outside methods.</summary>
internal static class SweepCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description =
            $"Also write a report: a file that ends in .html, .json, .csv or .tex, or a folder for {ReportFiles.Names}.",
        HelpName = "FILE.html",
    };

    public static Command Create() =>
        new Command("sweep", "Measure how well each index finds held-out links and their weights.")
        {
            Making(
                    "run",
                    "Run a sweep and print its results. The same command again resumes it, or reuses it.",
                    JobResults.PerRepetition
                )
                .Runs(RunAsync),
            Making("submit", "Hand a sweep to a running cluster, and print its id once it is stored.")
                .Runs(SubmitAsync),
        }.WithJobCommands(JobKind.Sweep);

    public static Command Evaluate() =>
        Making(
                "evaluate",
                "Judge your own method's scores beside our indices, on the same hold-outs.",
                RequestFlags.Of(JobOptions.Scores),
                Out,
                JobResults.PerRepetition
            )
            .Runs(EvaluateAsync);

    private static Command Making(string name, string description, params Option[] own) =>
        new Command(name, description) { RequestFlags.Network }
            .With(own)
            .With(JobOptions.OfSweep.Except([JobOptions.Scores]))
            .With([CommonOptions.Format, CommonOptions.Threads, .. JobConnection.Options])
            .With(ReadingOptions.All);

    private static async Task<int> RunAsync(Invocation run)
    {
        Request request = run.Request(JobKind.Sweep);
        await using JobConnection store = await JobConnection.OpenAsync(run);
        return await JobResults.AtEndAsync(
            run,
            store,
            await Submitting.SubmitAsync(run, store, request),
            working: true
        );
    }

    private static async Task<int> SubmitAsync(Invocation run)
    {
        Request request = run.Request(JobKind.Sweep);
        await using var store = JobConnection.Remote(run, "use 'sweep run' to work in this process");
        return await Submitting.DetachAsync(
            run,
            store,
            await store.Jobs.SubmitAsync(Submitting.Read(run, request), run.Cancellation)
        );
    }

    private static async Task<int> EvaluateAsync(Invocation run)
    {
        Request request = run.Request(JobKind.Sweep);
        ReportFiles? files = ReportFiles.At(run, Out);
        await using JobConnection store = JobConnection.Flagged(run) ?? await JobConnection.OpenLocalAsync(run);
        JobStatus job = await Submitting.SubmitAsync(run, store, request);
        return await JobResults.AtEndAsync(run, store, job, working: true, files);
    }
}
