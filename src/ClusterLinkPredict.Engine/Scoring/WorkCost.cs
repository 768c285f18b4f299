using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Indices.Routes.Groups;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>
/// Estimates of the time and memory that scoring a sweep takes, from what its indices say they cost. Times are for one
/// present-day core, and an older one can take three times as long.
/// </summary>
internal sealed class WorkCost
{
    /// <summary>Repetitions are scored a vector at a time, so a group of 17 costs about as much as one of 24.</summary>
    public const int GroupStep = 8;

    public const int LargestGroup = GroupLinks.MostRepetitions;

    /// <summary>A group of more than one step may not take a thread more memory than this for its counters.</summary>
    private const long MostCounterBytes = 200 << 20;

    /// <summary>No partition is shorter than its group's set-up, and a lost one should not cost much.</summary>
    private const double LongestSetup = 15;

    private readonly NetworkSize size;
    private readonly SweepSettings settings;
    private readonly MetricChoice asked;
    private readonly ImmutableArray<IndexSpec> groupable;
    private readonly IndexCost ofGroupable;
    private readonly IndexCost ofOthers;
    private readonly double testLinkSeconds;
    private readonly double modelSeconds;
    private readonly (long Shared, long OfThread)? withModel;

    /// <param name="listsAlone">Whether only nodes' lists are asked for, and not every pair too.</param>
    public WorkCost(NetworkSize size, SweepSettings settings, bool listsAlone = false)
    {
        (this.size, this.settings, asked) = (size, settings, settings.Metrics);
        foreach (var named in IndexCatalog.Specs(settings.Indices).GroupBy(index => index.Family))
        {
            (IndexFamily family, ImmutableArray<IndexSpec> indices) = (named.Key, [.. named]);
            if (settings.Weighing.Contains(indices[0].Name))
            {
                IndexCost own = ((IWeighingFamily)family).CostOfWeights(size);
                ofOthers = new(ofOthers.Seconds + own.Seconds, ofOthers.Bytes + own.Bytes);
                testLinkSeconds += own.Seconds;
                continue;
            }

            IndexCost cost = family.Cost(size, indices);
            if (settings.PerNode is { } places && family.CostOfLists(size, places) is { } ofLists)
            {
                cost = listsAlone ? ofLists : cost.Then(ofLists);
            }

            testLinkSeconds += cost.TestLinkSeconds ?? (TestShare * cost.Seconds);
            bool isPlain =
                size.Candidates.IsSymmetric && settings is { NegativesHash: null, PerNode: null } && !HasTrials;
            if (GroupScorer.Takes(indices[0].Name) && isPlain)
            {
                (groupable, ofGroupable, CanGroup) = (indices, cost, true);
            }
            else
            {
                ofOthers = new(ofOthers.Seconds + cost.Seconds, ofOthers.Bytes + cost.Bytes);
                (FittingSeconds, withModel) = (FittingSeconds + cost.FittingSeconds, cost.Scoring);
                modelSeconds += family.NeedsFitting ? cost.Seconds : 0;
            }
        }
    }

    /// <summary>Whether some of the indices can score repetitions together.</summary>
    public bool CanGroup { get; }

    /// <summary>
    /// How many repetitions one thread had best score at once: 1, or whole steps. A larger group must save 3% of the
    /// time to be worth its memory.
    /// </summary>
    public int BestGroup
    {
        get
        {
            int best = 1;
            for (int group = GroupStep; group <= LargestGroup && best < settings.Repetitions; group += GroupStep)
            {
                bool fits = group == GroupStep || group * LaneBytes <= MostCounterBytes;
                bool saves = Seconds(group) / group < 0.97 * Seconds(best) / best;
                best = fits && saves && SetupSeconds(group) <= LongestSetup ? group : best;
            }

            return PaysToGroup(Math.Min(best, settings.Repetitions)) ? best : 1;
        }
    }

    /// <summary>The part of a repetition's set-up that a partition is spared if it is given its models.</summary>
    public double FittingSeconds { get; }

    /// <summary>The share of a repetition's time that goes to the indices that need no model.</summary>
    public double ShareOfFormulas => 1 - (modelSeconds / Seconds());

    /// <summary>Whether repetitions may have their own files, and so cannot be scored together.</summary>
    private bool HasTrials =>
        settings.Repetitions > 1 && (settings.HasGivenTestLinks || settings.NetworksHash is not null);

    /// <summary>Each pair that scores is counted against every level, or is offered to its ends' lists.</summary>
    private double RankingSeconds =>
        ((asked.Ranking ? 2e-9 : 0) + (asked.PerNode is null ? 0 : 5e-9))
        * settings.Indices.Length
        * Math.Min(size.TwoStepPaths, size.Pairs / 2);

    /// <summary>One index's counts for each node's list, which have an entry for each end of a test link.</summary>
    public long NodeCountBytes => asked.PerNode is null ? 0 : (24L * size.TestLinks) + (8L * size.Nodes);

    /// <summary>A hold-out is drawn, its training network built, and its test links' scores sorted.</summary>
    private double HoldOutSeconds =>
        (2e-8 * size.Links) + (4e-7 * size.Nodes) + (2e-8 * size.TestLinks * settings.Indices.Length);

    /// <summary>The test links take a little less of an index's time than their share of the links.</summary>
    private double TestShare => 0.6 * size.TestLinks / Math.Max(1, size.Links);

    /// <summary>The counters of one repetition of a group.</summary>
    private long LaneBytes =>
        !CanGroup ? 0
        : TopCounter.Suits(asked, size.TestLinks) ? groupable.Length * TopCounter.Bytes(asked, size.TestLinks)
        : groupable.Length * 60L * size.TestLinks;

    /// <summary>Its <see cref="FormulaWeights"/> keep 8 bytes for each of some test links, seldom most.</summary>
    private long WeightBytes => groupable.Length * 3L * size.TestLinks;

    public static WorkCost Of(SweepInput input) => new(input.Size, input.Settings);

    /// <summary>Whether so many repetitions are scored sooner together than in turn.</summary>
    public bool PaysToGroup(int group) =>
        CanGroup && TogetherSeconds(group) < group * (1 - TestShare) * ofGroupable.Seconds;

    /// <summary>Estimates the time for all the pairs of a group of repetitions.</summary>
    public double Seconds(int group = 1) =>
        (group * (HoldOutSeconds + ofOthers.Seconds + RankingSeconds))
        + (
            PaysToGroup(group)
                ? (group * TestShare * ofGroupable.Seconds) + TogetherSeconds(group)
                : group * ofGroupable.Seconds
        );

    /// <summary>The part of the time that each partition repeats: hold-outs, fits and test links.</summary>
    public double SetupSeconds(int group = 1) => group * (HoldOutSeconds + FittingSeconds + testLinkSeconds);

    /// <summary>A partition that is scored together spends this share of its time before the group's rows.</summary>
    public double ShareInTurn(int group, int partitions)
    {
        double inTurn = SetupSeconds(group) + (group * ofOthers.Seconds / partitions);
        return inTurn / (inTurn + ((TogetherSeconds(group) + (group * RankingSeconds)) / partitions));
    }

    /// <summary>It counts the network once and a workspace for each thread, and not the idle process.</summary>
    public long Bytes(int threads, int group = 1)
    {
        long network = (20L * size.Links) + (80L * size.Nodes) + size.DataBytes;
        long trial = (settings.NetworksHash is null ? 0 : network) + (16L * size.TestLinks);
        network += HasTrials ? settings.Repetitions * trial : 0;
        long training = ((settings.Protocol == Protocol.Published ? 48L : 40L) * size.Links) + (36L * size.Nodes);
        long counter = (size.TestLinks * (asked.Ranking ? 128L : 48L)) + (5 * NodeCountBytes);
        long workspace = training + (32L * size.TestLinks) + ofOthers.Bytes + (settings.Indices.Length * counter);
        long scoring = ofGroupable.Bytes;
        if (PaysToGroup(group))
        {
            // A thread may also be given too few repetitions to group, so it needs no less than for one.
            long together = RouteGroups.Cost(size, groupable, Lanes(group)).Bytes + (group * (LaneBytes + WeightBytes));
            scoring = Math.Max(scoring, together + (groupable.Length * ((8L * size.TestLinks) - counter)));
        }

        // Half as much again, for garbage that is not yet collected.
        return (network + (threads * (workspace + scoring))) * 3 / 2;
    }

    /// <summary>The same for a prediction's scoring, whose threads share its one model and its network.</summary>
    public long BytesOfScoring(int threads) =>
        withModel is var (shared, each)
            ? ((60L * size.Links) + (116L * size.Nodes) + size.DataBytes + shared + (threads * each)) * 3 / 2
            : Bytes(threads);

    private static int Lanes(int group) => (group + GroupStep - 1) / GroupStep * GroupStep;

    private double TogetherSeconds(int group) => RouteGroups.Cost(size, groupable, Lanes(group)).Seconds;
}
