using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Server.Client;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>`sweep run` and `sweep submit`: the two commands that read a network and make a sweep of it.</summary>
internal static class SubmitCommands
{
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

    private static Command Submitting(string name, string description) =>
        new Command(name, description) { NetworkOptions.Network }
            .With(SweepOptions.Settings)
            .With([SweepOptions.TestLinks, SweepOptions.Fresh, CommonOptions.Format, SweepOptions.Partitions]);

    private static async Task RunAsync(Invocation run)
    {
        SweepSettings settings = SweepOptions.Read(run.Parsed);
        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        connection.Warm();
        SweepStatus status = await connection.Sweeps.SubmitAsync(Request(run, settings), run.Cancellation);
        if (status.CompletedRepetitions > 0)
        {
            run.Notice(
                status.Phase == SweepPhase.Completed
                    ? $"Sweep {status.Id} was completed before, and these are its results. --fresh computes them again."
                    : $"Resuming sweep {status.Id} at {SweepProgress.Done(status)}."
            );
        }

        await SweepProgress.FollowAsync(run, connection, status, working: true);
    }

    private static async Task SubmitAsync(Invocation run)
    {
        SweepSettings settings = SweepOptions.Read(run.Parsed);
        using ClusterClient cluster = SweepConnection.Remote(run, "use 'sweep run' to work in this process");
        SweepStatus status = await cluster.SubmitAsync(Request(run, settings), run.Cancellation);
        await (status.HasEnded ? Task.CompletedTask : SweepProgress.NoticeNoWorkerAsync(run, cluster));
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

    /// <summary>
    /// Reads and checks everything, so that nothing is stored or uploaded for a sweep that cannot run.
    /// </summary>
    private static SweepRequest Request(Invocation run, SweepSettings settings)
    {
        LoadedNetwork loaded = NetworkOptions.Load(run);
        TestLinks? links = run.Value(SweepOptions.TestLinks) is { } path
            ? NetworkOptions.TestLinks(run, path, loaded.Network)
            : null;
        var input = new SweepInput(loaded.Network, settings with { TestLinksHash = links?.Hash }, links);
        input.Validate(run.Settings.Number("limits.repetitions"));
        return new SweepRequest(loaded.Name, input, run.Value(SweepOptions.Partitions), run.Value(SweepOptions.Fresh));
    }
}
