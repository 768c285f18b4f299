using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>The `sweep` group, and `evaluate`, which is `sweep run` with the scores of outside methods.</summary>
internal static class SweepCommand
{
    private static readonly Option<string> Out = Flag.Text(
        "--out FILE.html",
        $"Also write a report: a file that ends in .html, .json, .csv or .tex, or a folder for {ReportFiles.Names}."
    );

    private static readonly JobOption[] OfMethods = [JobOptions.Scores, JobOptions.PredictedWeights];

    public static Command Create() =>
        new Command("sweep", "Measure how well each index finds held-out links and their weights.").With([
            new Command("run", "Run a sweep and print its results. The same command again resumes it, or reuses it.")
                .With(JobResults.PerRepetition)
                .OfSweep(RunAsync),
            new Command("submit", "Hand a sweep to a running cluster, and print its id once it is stored.")
                .OfSweep(SubmitAsync),
            .. JobCommands.For(JobKind.Sweep),
        ]);

    public static Command Evaluate() =>
        new Command("evaluate", "Judge your own method's scores or weights beside our indices, on the same hold-outs.")
            .With(OfMethods)
            .With(Out, JobResults.PerRepetition)
            .OfSweep(EvaluateAsync);

    private static Command OfSweep(this Command command, Func<Invocation, Request, Task<int>> body) =>
        command
            .With(JobOptions.OfSweep.Except(OfMethods))
            .With([RequestFlags.Network, CommonOptions.Format, CommonOptions.Threads, .. JobConnection.Options])
            .With(ReadingOptions.All)
            .Runs(run => body(run, run.Request(JobKind.Sweep)));

    private static async Task<int> RunAsync(Invocation run, Request request)
    {
        await using JobConnection store = await JobConnection.OpenAsync(run);
        return await new JobResults(run, store).AtEndAsync(await Submitting.SubmitAsync(run, store, request));
    }

    private static async Task<int> SubmitAsync(Invocation run, Request request)
    {
        await using var store = JobConnection.Remote(run, "use 'sweep run' to work in this process");
        await Submitting.DetachAsync(run, store, await Submitting.StoreAsync(run, store, request));
        return ExitCode.Done;
    }

    private static async Task<int> EvaluateAsync(Invocation run, Request request)
    {
        if (!OfMethods.Any(request.Values.Has))
        {
            throw new InputException("evaluate needs --scores NAME=FILE, or --predicted-weights NAME=FILE.");
        }

        ReportFiles? files = ReportFiles.At(run, Out);
        await using JobConnection store = JobConnection.Flagged(run) ?? await JobConnection.OpenLocalAsync(run);
        return await new JobResults(run, store, files).AtEndAsync(await Submitting.SubmitAsync(run, store, request));
    }
}
