using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Cluster.Leases;

/// <summary>
/// Divides a stage into attempts, by its estimates and the speed that the asking worker has measured. A large group in
/// one partition is cheapest. Groups shrink or are split where an attempt would be long or would not fit in memory, and
/// in a last round that would leave threads idle. There a split stays within one worker if it can.
/// </summary>
internal sealed class WorkPlan(Stage stage, int? partitions, WorkRules rules)
{
    /// <summary>
    /// A killed worker loses its attempts. This estimate keeps them under 30 s on a core of two thirds the speed.
    /// </summary>
    public const double LongestAttemptSeconds = 20;

    /// <summary>A grouping that takes more work in all must end this much sooner.</summary>
    private const double WorthMoreWork = 0.97;

    /// <summary>With more jobs than this, threads that one leaves idle have others to go to.</summary>
    private const int MostJobsPlannedAlone = 4;

    private readonly long mergeBytes = new MemoryBudget(stage, partitions).MergeBytes;
    private readonly Dictionary<(int Repetitions, Offer Offer), Grouping> lastRounds = [];
    private (int Threads, int Unopened) planned;
    private GroupingCosts cost = new(stage, slowness: 1);

    public Stage Stage => stage;

    /// <summary>How many split repetitions the coordinators have the memory to merge at one time.</summary>
    public int MostMerging(Offer offer) =>
        (int)Math.Clamp(rules.MergeMemory / Math.Max(1, offer.Jobs) / Math.Max(1, mergeBytes), 1, int.MaxValue);

    /// <summary>The grouping for the next repetitions to be handed out.</summary>
    /// <param name="unopened">How many have yet to be.</param>
    public Grouping Next(int unopened, Offer offer)
    {
        Follow(offer);
        if (offer.Jobs > MostJobsPlannedAlone)
        {
            return AmongMany(unopened, offer);
        }

        int threads = (int)Math.Ceiling(Math.Max(1.0, offer.Threads) / Math.Max(1, offer.Jobs));
        planned = planned.Threads == threads ? planned : (threads, unopened);
        Grouping cheapest = Allowed(stage.Repetitions, offer, splitFurther: false).MinBy(cost.SecondsARepetition);
        int lastRound = planned.Unopened % Math.Max(1, cheapest.Group * threads / cheapest.Partitions);
        if (unopened > lastRound)
        {
            return cheapest;
        }

        var key = (lastRound, new Offer(offer) { SecondsLeft = 0 });
        return lastRounds.TryGetValue(key, out Grouping grouping)
            ? grouping
            : lastRounds[key] = Soonest(lastRound, threads, offer);
    }

    /// <summary>The largest group of repetitions, already split this way, that makes a short attempt.</summary>
    public int GroupFor(int partitions, Offer offer)
    {
        Follow(offer);
        int group = LargestGroup(partitions, offer);
        while (group > 1 && cost.Attempt(new Grouping(group, partitions)) > LongestAttemptSeconds)
        {
            group--;
        }

        return group;
    }

    private void Follow(Offer offer)
    {
        // Smaller groups take more work in all, which is worth it only on a core of under half the speed.
        double slowness = offer.Slowness > 2 ? offer.Slowness : 1;
        cost = slowness == cost.Slowness ? cost : new GroupingCosts(stage, slowness);
    }

    /// <summary>
    /// The grouping that would end all the cluster's work soonest, if every job took it. Threads end half an attempt
    /// apart on average, so groups shrink as that work runs out.
    /// </summary>
    private Grouping AmongMany(int unopened, Offer offer)
    {
        double left = offer.SecondsLeft / Math.Max(1, offer.Threads) / stage.SecondsARepetition;
        double Shared(Grouping grouping) => (left * cost.SecondsARepetition(grouping)) + (cost.Attempt(grouping) / 2);
        return Allowed(unopened, offer, splitFurther: false).MinBy(one => Math.Max(cost.Attempt(one), Shared(one)));
    }

    /// <summary>Of the groupings that end a last round about as soon as any, the one that takes least work.</summary>
    private Grouping Soonest(int repetitions, int threads, Offer offer)
    {
        List<Grouping> groupings = Allowed(repetitions, offer, splitFurther: true);
        if (partitions is null && offer.Idle > 1)
        {
            groupings.AddRange([.. groupings.Where(FitsAWorker).Select(split => split with { IsTeam = true })]);
        }

        double soonest = groupings.Min(grouping => cost.Round(repetitions, grouping, threads));
        return groupings
            .Where(grouping => cost.Round(repetitions, grouping, threads) * WorthMoreWork <= soonest)
            .MinBy(cost.SecondsARepetition);

        // If every worker is like this one, all the round's teams start at once.
        bool FitsAWorker(Grouping split) =>
            split.Partitions > 1
            && (long)(offer.Idle / split.Partitions) * split.Group * threads >= (long)repetitions * offer.Idle;
    }

    /// <summary>The groupings that fit in memory and make short attempts, or else the one with the shortest.</summary>
    /// <param name="splitFurther">Whether to offer more partitions than short attempts need.</param>
    private List<Grouping> Allowed(int repetitions, Offer offer, bool splitFurther)
    {
        IEnumerable<int> counts =
            partitions is { } given && mergeBytes > 0
                ? [given]
                : Enumerable.Range(1, CanSplit(offer) ? Partition.MostPerRepetition : 1);
        List<Grouping> groupings = [];
        for (int group = 1; group <= Math.Min(repetitions, cost.BestGroup); group++)
        {
            IEnumerable<Grouping> brief = counts
                .Select(count => new Grouping(group, count))
                .Where(grouping =>
                    grouping.Group <= Math.Max(1, LargestGroup(grouping.Partitions, offer)) && IsShort(grouping)
                );
            groupings.AddRange(splitFurther ? brief : brief.Take(1));
        }

        return groupings.Count > 0 ? groupings : [new Grouping(1, counts.Last())];
    }

    private bool CanSplit(Offer offer) =>
        offer.LargestSplitGroup > 0 && mergeBytes <= rules.MergeMemory && mergeBytes > 0;

    /// <summary>
    /// One repetition is not split so far that what each partition repeats is over a third of its time, nor at all
    /// where each would fit a model again.
    /// </summary>
    private bool IsShort(Grouping grouping) =>
        grouping.Group == 1
            ? stage.FitsModels || cost.Attempt(grouping) <= Math.Max(LongestAttemptSeconds, 3 * cost.Setup(1))
            : cost.Attempt(grouping) <= LongestAttemptSeconds;

    private int LargestGroup(int partitions, Offer offer)
    {
        int fits = partitions == 1 ? offer.LargestGroup : Math.Min(offer.LargestSplitGroup, MostMerging(offer));
        return Math.Min(Math.Min(fits, cost.BestGroup), rules.LargestGroup);
    }
}
