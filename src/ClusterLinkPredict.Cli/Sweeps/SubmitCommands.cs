using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Cli.Trials;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Server.Client;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>`sweep run` and `sweep submit`: the two commands that read a network and make a sweep of it.</summary>
internal static class SubmitCommands
{
    public static IReadOnlyList<Option> Options { get; } =
    [.. SweepOptions.Settings, SweepOptions.Fresh, CommonOptions.Format, SweepOptions.Partitions];

    public static Command Run() =>
        Submitting("run", "Run a sweep and print its results. The same command again resumes it, or reuses it.")
            .With([CommonOptions.Threads, SweepProgress.PerRepetition])
            .With(SweepConnection.Options)
            .With(NetworkOptions.Reading)
            .Runs(RunAsync);

    public static Command Submit() =>
        Submitting("submit", "Hand a sweep to a running cluster, and print its id once it is stored.")
            .With([CommonOptions.Threads])
            .With(SweepConnection.Options)
            .With(NetworkOptions.Reading)
            .Runs(SubmitAsync);

    public static SweepRequest Request(Invocation run, SweepPlan plan)
    {
        (string name, SweepInput input) = plan.Read(run);
        LongWork.Notice(run, input);
        return new SweepRequest(name, input, run.Value(SweepOptions.Partitions), run.Value(SweepOptions.Fresh));
    }

    /// <summary>Submits a sweep, and follows it to its results.</summary>
    public static async Task<SweepResults> ComputeAsync(
        Invocation run,
        SweepConnection connection,
        SweepRequest request
    )
    {
        SweepStatus status = await connection.Sweeps.SubmitAsync(request, run.Cancellation);
        if (status.CompletedRepetitions > 0)
        {
            run.Notice(
                status.Phase == SweepPhase.Completed
                    ? $"Sweep {status.Id} was completed before, and these are its results. --fresh computes them again."
                    : $"Resuming sweep {status.Id} at {SweepProgress.Done(status)}."
            );
        }

        return await SweepProgress.ResultsAsync(run, connection, status, working: true);
    }

    private static Command Submitting(string name, string description) =>
        new Command(name, description) { NetworkOptions.Network }.With(Options);

    private static async Task RunAsync(Invocation run)
    {
        SweepPlan plan = SweepOptions.Plan(run);
        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        connection.Warm();
        SweepResults results = await ComputeAsync(run, connection, Request(run, plan));
        SweepOutput.Results(run, results, run.Value(SweepProgress.PerRepetition));
    }

    private static async Task SubmitAsync(Invocation run)
    {
        SweepPlan plan = SweepOptions.Plan(run);
        using ClusterClient cluster = SweepConnection.Remote(run, "use 'sweep run' to work in this process");
        SweepStatus status = await cluster.SubmitAsync(Request(run, plan), run.Cancellation);
        if (!status.HasEnded)
        {
            await SweepProgress.NoticeNoWorkerAsync(run, cluster);
        }

        if (run.Format == OutputFormat.Table)
        {
            run.Notice(
                $"The sweep is stored, and {TextTable.Show(status.Phase)}. "
                    + $"Follow it with '{run.Suggest($"sweep watch {status.Id}")}'."
            );
            run.Output.Line(status.Id);
            return;
        }

        SweepOutput.Status(run.Output, status);
    }
}
