using System.Collections.Concurrent;
using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// Runs a plan on plain threads, where a cluster would lease it to workers. With no actors and no store it starts at
/// once, and keeps nothing if it is interrupted.
/// </summary>
/// <param name="progress">Hears, on any thread, the stage's name and what share of it is done.</param>
internal sealed class ThreadDriver(JobLimits limits, Action<string, double> progress)
{
    /// <summary>Gives the input as it will run here.</summary>
    /// <exception cref="InputException">A stage does not fit in the memory, even on one thread.</exception>
    public IJobInput Admit(IJobInput input)
    {
        input = Plan.Settled(input, limits.Memory);
        return Plan.Of(input).Stages.MaxBy(stage => stage.Bytes(1)) is { } large && large.Bytes(1) > limits.Memory
            ? throw new InputException(large.Refusal(large.Bytes(1), "there are", limits.Memory))
            : input;
    }

    /// <param name="input">What <see cref="Admit"/> gave.</param>
    /// <returns>Every repetition's result, in order.</returns>
    public async Task<ImmutableArray<RepetitionResult>> RunAsync(IJobInput input, CancellationToken cancellation)
    {
        var idle = new PartitionScorer();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            (Plan plan, ImmutableArray<RepetitionResult> results) = (Plan.Of(input), []);
            for (int place = 0; place < plan.Stages.Length; place++)
            {
                var work = new StageWork(input, results, [], idle, limits.Threads, _ => { }, stop.Token);
                (Stage stage, Stage? later) = (plan.Stages[place], Beside(plan.Stages[place], plan));
                if (limits.Threads > 1 && stage.Bytes(limits.Threads) + later?.Bytes(limits.Threads) <= limits.Memory)
                {
                    later!.Anticipate(work);
                }

                results = results.AddRange(await RunAsync(stage, work));
                plan = results[^1].Output?.Choice is { } choice && choice.Index != plan.Index
                    ? Plan.Of(input, choice.Index)
                    : plan;
            }

            return results;
        }
        finally
        {
            await stop.CancelAsync();
        }
    }

    /// <summary>Runs all the repetitions of one stage.</summary>
    public async Task<RepetitionResult[]> RunAsync(Stage stage, StageWork work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        work = work with { Threads = stage.ThreadsIn(limits), Cancellation = stop.Token };
        (int threads, int groupSize) = stage.Within(limits);

        // Whole repetitions are cheapest, so they are split only to keep the threads busy.
        int count = (threads + stage.Repetitions - 1) / stage.Repetitions;
        var waiting = new ConcurrentQueue<Partition[]>(
            from number in Enumerable.Range(0, count)
            from repetitions in Enumerable.Range(stage.First, stage.Repetitions).Chunk(groupSize)
            select Array.ConvertAll(repetitions, repetition => new Partition(repetition, number, count))
        );
        PartialResult[] merged = [.. Enumerable.Repeat(PartialResult.Empty, stage.Repetitions)];
        (var gate, double done) = (new Lock(), 0);

        void RunGroup(Partition[] group, IPartitionScorer scorer)
        {
            double reported = 0;
            void Report(double share)
            {
                lock (gate)
                {
                    (done, reported) = (done + ((share - reported) * group.Length), share);
                    progress(stage.Name, done / count / stage.Repetitions);
                }
            }

            Report(0);
            var results = stage.Run(work with { Group = group, Scorer = scorer, Progress = Report });
            Report(1);
            lock (gate)
            {
                foreach ((Partition partition, PartialResult result) in group.Zip(results))
                {
                    int place = partition.Repetition - stage.First;
                    merged[place] = merged[place].Merge(result);
                }
            }
        }

        // A fault stops the other threads, which then count as cancelled, so it is the fault that is thrown.
        bool Serve()
        {
            try
            {
                var scorer = new PartitionScorer(threads: count);
                while (waiting.TryDequeue(out Partition[]? group))
                {
                    RunGroup(group, scorer);
                }

                return true;
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        }

        await Task.WhenAll(Enumerable.Range(0, threads).Select(_ => OwnThread.Run(Serve, stop.Token)));
        return [.. merged.Select((result, place) => result.Finish(stage.First + place, stage.Indices))];
    }

    /// <summary>
    /// The stage to start early. A fit is partly serial, so a test of few hold-outs leaves threads idle, and they fit
    /// the index that is likely to win.
    /// </summary>
    private Stage? Beside(Stage stage, Plan plan) =>
        stage switch
        {
            RoundStage { First: 1 } when stage.Repetitions < limits.Threads =>
                plan.Stages.OfType<FitStage>().FirstOrDefault(),
            ScoreStage => plan.Stages.OfType<WeighStage>().FirstOrDefault(),
            _ => null,
        };
}
