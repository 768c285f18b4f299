using System.Collections.Concurrent;
using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>The real scorer's results for a tiny network, each computed once for all schedules.</summary>
internal static class Answers
{
    /// <summary>
    /// A sweep with this seed has no figures, for the tests of timing that have thousands of results.
    /// </summary>
    public const int Blank = -1;

    private static readonly Network Network = Sample.Random(3, 24, 120);
    private static readonly ConcurrentDictionary<string, PartialResult> Known = new();

    public static SweepInput Input(int seed, int repetitions, ImmutableArray<string> indices) =>
        new(
            Network,
            new SweepSettings
            {
                Seed = seed,
                Repetitions = repetitions,
                Indices = indices,
            }
        );

    public static IEnumerable<PartialResult> Of(Attempt job) =>
        job.Partitions.Select(partition => Of((SweepSettings)job.Sweep.Settings, partition));

    /// <summary>From one whole partition, with no merging.</summary>
    public static RepetitionResult Right(SweepSettings settings, int repetition) =>
        Of(settings, new Partition(repetition, 0, 1)).Finish(repetition, settings.Indices);

    private static PartialResult Of(SweepSettings settings, Partition partition)
    {
        if (settings.Seed == Blank)
        {
            return new([], partition.Number > 0 ? [] : [.. settings.Indices.Select(index => new IndexFigures(index))]);
        }

        string key =
            $"{settings.Seed} {partition.Repetition} {partition.Number} {partition.Count} "
            + string.Join(',', partition.LevelsNeeded);
        return Known.GetOrAdd(key, _ =>
            new PartitionScorer().Score(new SweepInput(Network, settings), partition, default)
        );
    }
}
