using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Scores and counts each hold-out. It is all of a sweep, and the first stage of auto.</summary>
internal sealed class SweepStage(string name, NetworkSize size, SweepSettings settings) : Stage(name)
{
    /// <summary>A partial result has three counts, and perhaps two weights, for each test link and index.</summary>
    private const long BytesALevel = 28;

    /// <summary>One index's figures and curve for one repetition, as objects and again as JSON.</summary>
    private const long FiguresBytes = 4096;

    private readonly WorkCost cost = new(size, settings);

    private readonly ConcurrentDictionary<(string Index, int Repetition), StrongBox<IndexModel>> models = [];

    /// <summary>A prediction's test draws its hold-outs in its own way.</summary>
    public Func<PredictionInput, Hiding>? Hiding { get; init; }

    public override bool FitsModels => cost.FittingSeconds > 0;

    public override int Repetitions => settings.Repetitions;

    public override ImmutableArray<string> Indices => settings.Compared;

    public override int BestGroup => Math.Min(cost.BestGroup, Repetitions);

    public override long PartialBytes =>
        settings.Indices.Length * ((BytesALevel * size.TestLinks) + cost.NodeCountBytes);

    public override (long, string) Results =>
        (FiguresBytes * Repetitions * Indices.Length, "fewer repetitions or indices");

    public override string LessMemory => "fewer indices or a smaller network";

    public override double Seconds(int group = 1) => cost.Seconds(group);

    public override double SetupSeconds(int group = 1) => cost.SetupSeconds(group);

    public override long Bytes(int threads, int group = 1) => cost.Bytes(threads, group);

    /// <summary>Any earlier results are those of a sweep that differed only in its outside methods.</summary>
    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        SweepInput input = work.Input is PredictionInput asked && Hiding!(asked) is var hiding
            ? new(hiding.Network, settings) { Hiding = hiding, FitsBriefly = asked.Settings.IsAuto }
            : (SweepInput)work.Input;
        bool isKnown = work.Earlier.Length == Repetitions && work.Group[0].Count == 1;
        IEnumerable<Partition> modelled = work.Group.Select(partition => WithModels(partition, input, work));
        IEnumerable<PartialResult> own = isKnown
            ? work.Group.Select(partition => Reused(work.Earlier[partition.Repetition - 1]))
            : work.Scorer.Score(input, [.. modelled], work.Progress, work.Cancellation);
        PartialResult WithOutside(PartialResult result, Partition partition) =>
            partition.Number == 0 && input.Outside is { } outside
                ? result with { Finished = [.. outside.Of(partition.Repetition), .. result.Finished] }
                : result;

        return [.. own.Zip(work.Group, WithOutside)];
    }

    /// <summary>A repetition's partitions in one process share its models, whose fit has all their threads.</summary>
    private Partition WithModels(Partition partition, SweepInput input, StageWork work)
    {
        (int repetition, int threads) = (partition.Repetition, Math.Min(partition.Count, work.Threads));
        foreach (string index in threads > 1 ? settings.Fitted : [])
        {
            // Repetitions are handed out in order, so earlier ones are seldom asked for again.
            foreach (var old in models.Keys.Where(key => key.Repetition < repetition - work.Threads))
            {
                models.TryRemove(old, out _);
            }

            // A fit that fails, or is cancelled, leaves the place empty for the next attempt.
            StrongBox<IndexModel> place = models.GetOrAdd((index, repetition), _ => new());
            lock (place)
            {
                place.Value ??= input.Fit(index, repetition, loaded: null, threads, work.Cancellation);
                partition = partition with { Models = partition.Models.Add(index, place.Value) };
            }
        }

        return partition;
    }

    private PartialResult Reused(RepetitionResult result) =>
        new([], [.. result.Indices.TakeLast(settings.Indices.Length)]);
}
