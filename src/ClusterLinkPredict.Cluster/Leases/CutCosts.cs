using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Leases;

/// <summary>How many repetitions a thread scores at once, and into how many partitions each is split.</summary>
internal readonly record struct Cut(int Group, int Partitions);

/// <summary>Estimates, in seconds, of what each cut of a stage takes.</summary>
/// <param name="slowness">How many times longer than its estimate the work has been measured to take.</param>
internal sealed class CutCosts(Stage stage, double slowness)
{
    /// <summary>Messages and a thread's turn, for each attempt.</summary>
    private const double LeaseSeconds = 0.005;

    /// <summary>To encode, send and merge a byte of a partial result, which coordinators do on few cores.</summary>
    private const double MergeSecondsAByte = 1e-9;
    private const int MergingCores = 2;

    /// <summary>Worked out once for each size of group, since a plan weighs thousands of cuts.</summary>
    private readonly (double Whole, double Setup)[] byGroup =
    [
        .. Enumerable
            .Range(1, stage.BestGroup)
            .Select(group => (slowness * stage.Seconds(group), slowness * stage.SetupSeconds(group))),
    ];

    public int BestGroup => byGroup.Length;

    public double Slowness => slowness;

    /// <summary>What each partition of a group repeats.</summary>
    public double Setup(int group) => byGroup[group - 1].Setup;

    /// <summary>Of one partition of a group.</summary>
    public double Attempt(Cut cut)
    {
        double own = Setup(cut.Group);
        return own + ((byGroup[cut.Group - 1].Whole - own) / cut.Partitions) + LeaseSeconds;
    }

    /// <summary>The work of all its partitions, and of merging them.</summary>
    public double SecondsARepetition(Cut cut)
    {
        (double whole, double setup) = byGroup[cut.Group - 1];
        return ((whole + ((cut.Partitions - 1) * setup) + (cut.Partitions * LeaseSeconds)) / cut.Group) + Merging(cut);
    }

    /// <summary>From the first attempt of a round until its last result is merged.</summary>
    public double Round(int repetitions, Cut cut, int threads)
    {
        (int groups, int rest) = Math.DivRem(repetitions, cut.Group);
        (int waves, int busy) = Math.DivRem(groups * cut.Partitions, threads);
        double lastWave = busy > 0 ? Attempt(cut) : 0;
        if (rest > 0)
        {
            // The smaller group falls to the threads that the last wave leaves free.
            double turns = Math.Ceiling((double)cut.Partitions / (threads - busy));
            lastWave = Math.Max(lastWave, turns * Attempt(cut with { Group = rest }));
        }

        return (waves * Attempt(cut)) + lastWave + (repetitions * Merging(cut) / MergingCores);
    }

    /// <summary>Of one repetition.</summary>
    private double Merging(Cut cut) =>
        cut.Partitions == 1 ? 0 : MergeSecondsAByte * cut.Partitions * stage.PartialBytes;
}
