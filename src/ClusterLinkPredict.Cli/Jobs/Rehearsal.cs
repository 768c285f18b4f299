using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>
/// A small sweep's time is mostly the compiling of code at its first use. The journal's start keeps one core busy, so
/// meanwhile another scores and lays out a tiny sweep, whose results are thrown away.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(Run);
        }
    }

    private static object[] Run()
    {
        LoadedNetwork example = NetworkFile.Read("example:lesmis", new ReadOptions(), new ReadContext());
        var (input, scorer) = (new SweepInput(example.Network, new SweepSettings()), new PartitionScorer());
        RepetitionResult Of(int repetition) =>
            scorer.Score(input, new(repetition, 0, 1), default).Finish(repetition, input.Settings.Indices);

        var results = new SweepResults(JobStatus.Queued(example.Name, input, default), [Of(1), Of(2)]);
        return [.. ResultsView.Of(results, perRepetition: false).Text()];
    }
}
