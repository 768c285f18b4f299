using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>What one thread is given to do: the same partition of one or more repetitions of a stage.</summary>
/// <param name="Earlier">The results that the stage builds on, in the order of their numbers.</param>
/// <param name="Scorer">The thread's own, which keeps its buffers from one piece of work to the next.</param>
/// <param name="Threads">How many a stage that cannot be split may use. It changes no result.</param>
/// <param name="Progress">Hears what share of the work is done, from 0 to 1.</param>
internal sealed record StageWork(
    IJobInput Input,
    ImmutableArray<RepetitionResult> Earlier,
    IReadOnlyList<Partition> Group,
    IPartitionScorer Scorer,
    int Threads,
    Action<double> Progress,
    CancellationToken Cancellation
)
{
    /// <summary>What an earlier stage gave, if the plan has a stage that gives this.</summary>
    public T? Output<T>(Func<StageOutput, T?> part)
        where T : class =>
        Earlier.Select(result => result.Output).OfType<StageOutput>().Select(part).OfType<T>().SingleOrDefault();
}

/// <summary>
/// One step of a plan. A sweep's stage has a repetition for each hold-out, and any other stage has one. A driver needs
/// to know no more of a stage than this: what it costs, whether it can be split, and how to run a partition.
/// </summary>
/// <param name="name">What it does, for a progress bar or a refusal.</param>
internal abstract class Stage(string name)
{
    public string Name => name;

    /// <summary>The number of its first repetition. Numbers run on through a plan's stages, from 1.</summary>
    public int First { get; set; } = 1;

    public virtual int Repetitions => 1;

    public int Last => First + Repetitions - 1;

    /// <summary>The indices whose figures a finished repetition has, in order.</summary>
    public virtual ImmutableArray<string> Indices => [];

    /// <summary>How many repetitions one thread had best take at once.</summary>
    public virtual int BestGroup => 1;

    /// <summary>At most how large a partition's result is. It is 0 for a stage that cannot be split.</summary>
    public virtual long PartialBytes => 0;

    /// <summary>Whether each process that takes a partition of a repetition fits that repetition's models.</summary>
    public virtual bool FitsModels => false;

    /// <summary>The memory that reading its results takes, and what to change where that is too much.</summary>
    public virtual (long Bytes, string Less) Results => (0, "");

    /// <summary>What to change where the stage does not fit in memory.</summary>
    public virtual string LessMemory => "another index or a smaller network";

    /// <summary>An estimate for one repetition on one core, in the best group.</summary>
    public double SecondsARepetition => Seconds(BestGroup) / BestGroup;

    /// <summary>An estimate for a whole group of repetitions on one core.</summary>
    public abstract double Seconds(int group = 1);

    /// <summary>The part of <see cref="Seconds"/> that each partition repeats.</summary>
    public virtual double SetupSeconds(int group = 1) => 0;

    /// <summary>A bound on its memory: the network once, and a workspace for each thread.</summary>
    public abstract long Bytes(int threads, int group = 1);

    /// <summary>Gives a result for each partition of the work's group, in order.</summary>
    public abstract ImmutableArray<PartialResult> Run(StageWork work);

    /// <summary>Starts, on a spare thread, the part of its work that needs nothing from the stages before it.</summary>
    public virtual void Anticipate(StageWork work) { }

    /// <summary>Gives as many threads as the memory holds, and at least one.</summary>
    public int ThreadsIn(JobLimits limits) =>
        Enumerable.Range(1, Math.Min(limits.Threads, Partition.MostPerRepetition))
            .LastOrDefault(count => Bytes(count) <= limits.Memory, 1);

    /// <summary>Gives as many of those as can have work, and the largest group that keeps them all busy.</summary>
    public (int Threads, int Group) Within(JobLimits limits)
    {
        int threads = Math.Min(ThreadsIn(limits), PartialBytes > 0 ? int.MaxValue : Repetitions);
        int largest = Math.Min(BestGroup, (Repetitions + threads - 1) / threads);
        return (threads, Enumerable.Range(1, largest).LastOrDefault(size => Bytes(threads, size) <= limits.Memory, 1));
    }

    protected static ImmutableArray<PartialResult> Giving(StageOutput output) =>
        [PartialResult.Empty with { Output = output }];

    /// <param name="holder">Who has the memory, as in "the largest worker has".</param>
    public string Refusal(long needed, string holder, long memory) =>
        $"{Name} needs about {JobLimits.Mebibytes(needed)} of memory on one thread, and {holder} "
        + $"{JobLimits.Mebibytes(memory)}. Use {LessMemory}, or give it more memory (the setting `memory`).";
}
