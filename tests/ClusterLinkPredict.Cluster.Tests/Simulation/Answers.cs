using System.Collections.Concurrent;
using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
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
    private static readonly ConcurrentDictionary<JobSettings, ImmutableArray<RepetitionResult>> Plain = new();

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

    /// <summary>A formula, a learned index, and auto among formulas, of which the slowest is not the best.</summary>
    public static PredictionSettings[] Predictions { get; } =
    [
        new() { Index = "rWRA", Top = 8 },
        new() { Index = "learned", Top = 8 },
        new()
        {
            Top = 8,
            Tried = ["CN", "RA", "PA", "Katz"],
            HoldOuts = 3,
        },
    ];

    public static PredictionInput Input(PredictionSettings settings) => PredictionInput.Of(Network, settings);

    public static IEnumerable<PartialResult> Of(Attempt attempt) =>
        attempt.Partitions().Select(partition =>
            attempt.Job.Settings is SweepSettings sweep ? Of(sweep, partition) : Of(attempt, partition)
        );

    /// <summary>From one whole partition, with no merging.</summary>
    public static RepetitionResult Right(JobSettings settings, int repetition) =>
        settings is SweepSettings sweep
            ? Of(sweep, new Partition(repetition, 0, 1)).Finish(repetition, sweep.Indices)
            : OnOneThread((PredictionSettings)settings)[repetition - 1];

    private static ImmutableArray<RepetitionResult> OnOneThread(PredictionSettings settings) =>
        Plain.GetOrAdd(settings, _ => Sweep.OnOneThreadAsync(Input(settings)).GetAwaiter().GetResult());

    /// <summary>The worker's own stage runs, so a wrong idea of what auto chose gives a wrong result.</summary>
    private static PartialResult Of(Attempt attempt, Partition partition)
    {
        var settings = (PredictionSettings)attempt.Job.Settings;
        return Known.GetOrAdd($"{settings.Index} {attempt.Job.ChosenIndex} {Text(partition)}", _ =>
        {
            ImmutableArray<RepetitionResult> earlier = OnOneThread(settings)[..(attempt.Stage.First - 1)];
            return attempt.Stage.Run(
                new(Input(settings), earlier, [partition], new PartitionScorer(), 1, _ => { }, default)
            )[0];
        });
    }

    private static string Text(Partition partition) =>
        $"{partition.Repetition} {partition.Number} {partition.Count} {string.Join(',', partition.LevelsNeeded)}";

    private static PartialResult Of(SweepSettings settings, Partition partition)
    {
        if (settings.Seed == Blank)
        {
            return new([], partition.Number > 0 ? [] : [.. settings.Indices.Select(index => new IndexFigures(index))]);
        }

        return Known.GetOrAdd($"{settings.Seed} {Text(partition)}", _ =>
            new PartitionScorer().Score(new SweepInput(Network, settings), partition, default)
        );
    }
}
