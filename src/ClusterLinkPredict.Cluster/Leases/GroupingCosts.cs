using ClusterLinkPredict.Engine.Plans;

namespace ClusterLinkPredict.Cluster.Leases;

/// <summary>How many repetitions a thread scores at once, and into how many partitions each is split.</summary>
/// <param name="IsTeam">The partitions go to one worker's threads as one lease, and are merged there.</param>
internal readonly record struct Grouping(int Group, int Partitions, bool IsTeam = false);

/// <summary>Estimates, in seconds, of what each grouping of a stage takes.</summary>
/// <param name="slowness">How many times longer than its estimate the work has been measured to take.</param>
internal sealed class GroupingCosts(Stage stage, double slowness)
{
    /// <summary>Messages and a thread's turn, for each attempt.</summary>
    private const double LeaseSeconds = 0.005;

    /// <summary>To encode, send and merge a byte of a partial result, which coordinators do on few cores.</summary>
    private const double MergeSecondsAByte = 1e-9;
    private const int MergingCores = 2;

    /// <summary>To merge a byte that need not be sent.</summary>
    private const double TeamSecondsAByte = 2e-10;

    /// <summary>Worked out once for each size of group, since a plan weighs thousands of groupings.</summary>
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
    public double Attempt(Grouping grouping)
    {
        double own = Setup(grouping.Group);
        return own + ((byGroup[grouping.Group - 1].Whole - own) / grouping.Partitions) + LeaseSeconds;
    }

    /// <summary>The work of all its partitions, and of merging them.</summary>
    public double SecondsARepetition(Grouping grouping)
    {
        (double whole, double setup) = byGroup[grouping.Group - 1];
        return ((whole + ((grouping.Partitions - 1) * setup) + (grouping.Partitions * LeaseSeconds)) / grouping.Group)
            + Merging(grouping);
    }

    /// <summary>From the first attempt of a round until its last result is merged.</summary>
    public double Round(int repetitions, Grouping grouping, int threads)
    {
        (int groups, int rest) = Math.DivRem(repetitions, grouping.Group);
        (int waves, int busy) = Math.DivRem(groups * grouping.Partitions, threads);
        double lastWave = busy > 0 ? Attempt(grouping) : 0;
        if (rest > 0)
        {
            // The smaller group falls to the threads that the last wave leaves free.
            double turns = Math.Ceiling((double)grouping.Partitions / (threads - busy));
            lastWave = Math.Max(lastWave, turns * Attempt(grouping with { Group = rest }));
        }

        double mergedInTurn = grouping.IsTeam ? grouping.Group : (double)repetitions / MergingCores;
        return (waves * Attempt(grouping)) + lastWave + (mergedInTurn * Merging(grouping));
    }

    /// <summary>Of one repetition.</summary>
    private double Merging(Grouping grouping) =>
        grouping.Partitions == 1
            ? 0
            : (grouping.IsTeam ? TeamSecondsAByte : MergeSecondsAByte) * grouping.Partitions * stage.PartialBytes;
}
