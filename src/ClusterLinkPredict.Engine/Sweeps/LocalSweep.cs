using System.Collections.Concurrent;
using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>Runs a sweep to its end, here or on a cluster.</summary>
internal interface ISweepRunner
{
    /// <param name="progress">Hears, on any thread, what share of the work is done.</param>
    /// <returns>In the order of the repetitions.</returns>
    Task<ImmutableArray<RepetitionResult>> RunAsync(
        SweepInput input,
        Action<double> progress,
        CancellationToken cancellation
    );
}

/// <summary>
/// Scores and merges a sweep's partitions as a cluster does, on plain threads. With no actors and no store it starts at
/// once, and keeps nothing if it is interrupted.
/// </summary>
/// <param name="Memory">In bytes.</param>
internal sealed record LocalSweep(int Threads, long Memory) : ISweepRunner
{
    public static string Mebibytes(long bytes) => $"{Math.Ceiling(bytes / 1048576.0):N0} MiB";

    /// <summary>As many of the threads as the memory holds.</summary>
    /// <exception cref="InputException">It does not hold one.</exception>
    public int ThreadsFor(SweepInput input)
    {
        var cost = WorkCost.Of(input);
        int most = Math.Min(Threads, Partition.MostPerRepetition);
        int threads = Enumerable.Range(1, most).TakeWhile(count => cost.Bytes(count) <= Memory).Count();
        return threads > 0
            ? threads
            : throw new InputException(
                $"Scoring needs about {Mebibytes(cost.Bytes(1))} of memory on one thread, "
                    + $"and there are {Mebibytes(Memory)}. "
                    + "Use another index, a smaller --top or network, or give it more memory (the setting `memory`)."
            );
    }

    public async Task<ImmutableArray<RepetitionResult>> RunAsync(
        SweepInput input,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        (int threads, int repetitions) = (ThreadsFor(input), input.Settings.Repetitions);

        // Whole repetitions are cheapest, so they are split only to keep the threads busy.
        int count = (threads + repetitions - 1) / repetitions;
        var waiting = new ConcurrentQueue<Partition>(
            Enumerable
                .Range(0, count)
                .SelectMany(number => Enumerable.Range(1, repetitions).Select(r => new Partition(r, number, count)))
        );
        PartialResult[] merged = [.. Enumerable.Repeat(PartialResult.Empty, repetitions)];
        (var gate, double done) = (new Lock(), 0);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // The partitions of a repetition share its models, whose fit has all their threads.
        IndexModel Fit(string index, int repetition) =>
            input.Settings.Top is null
                ? ModelFitting.Fit(input, index, repetition, withWeights: true, count, stop.Token)
                : ModelFitting.FitWhole(input.Network, index, input.Settings.Seed, count, stop.Token);
        var models = new ConcurrentDictionary<(string, int), Lazy<IndexModel>>();
        Partition WithModel(Partition partition, string index)
        {
            int repetition = partition.Repetition;
            Lazy<IndexModel> model = models.GetOrAdd((index, repetition), _ => new(() => Fit(index, repetition)));
            return partition with { Models = partition.Models.Add(index, model.Value) };
        }

        void Work()
        {
            var scorer = new JobScorer(threads: count);
            while (waiting.TryDequeue(out Partition? partition))
            {
                double reported = 0;
                void Report(double share)
                {
                    lock (gate)
                    {
                        (done, reported) = (done + share - reported, share);
                        progress(done / count / repetitions);
                    }
                }

                partition = (count > 1 ? ModelFitting.Indices(input.Settings) : []).Aggregate(partition, WithModel);
                PartialResult result = scorer.Score(input, [partition], Report, stop.Token)[0];
                Report(1);
                lock (gate)
                {
                    merged[partition.Repetition - 1] = merged[partition.Repetition - 1].Merge(result);
                }
            }
        }

        await Task.WhenAll(Enumerable.Range(0, threads).Select(_ => OnOwnThread(Work, stop)));
        return [.. merged.Select((result, place) => result.Finish(place + 1, input.Settings.Indices))];
    }

    /// <summary>
    /// A fault stops the other threads, which then count as cancelled, so it is the fault that is thrown.
    /// </summary>
    private static async Task OnOwnThread(Action work, CancellationTokenSource stop)
    {
        try
        {
            await Task.Factory.StartNew(work, stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch
        {
            await stop.CancelAsync();
            throw;
        }
    }
}
