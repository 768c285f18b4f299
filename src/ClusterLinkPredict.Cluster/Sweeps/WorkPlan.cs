using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Sweeps;

/// <summary>How many repetitions a thread scores at once, and into how many partitions each is split.</summary>
internal readonly record struct Cut(int Group, int Partitions);

/// <summary>
/// Cuts a sweep into jobs, from what its indices cost. A large group in one partition is cheapest. Groups shrink or are
/// split where a job would be long or would not fit in memory, and in a last round that would leave threads idle.
/// </summary>
internal sealed class WorkPlan(SweepHead head, WorkRules rules)
{
    /// <summary>
    /// A killed worker loses its jobs. This estimate keeps them under 30 s on a core of half the speed.
    /// </summary>
    public const double LongestJobSeconds = 15;

    /// <summary>Messages and a thread's turn, for each partition.</summary>
    private const double LeaseSeconds = 0.005;

    /// <summary>To encode, send and merge a byte of a partial result, which coordinators do on few cores.</summary>
    private const double MergeSecondsAByte = 1e-9;
    private const int MergingCores = 2;

    /// <summary>A cut that takes more work in all must end this much sooner.</summary>
    private const double WorthMoreWork = 0.97;

    /// <summary>With more sweeps than this, threads that one leaves idle have others to go to.</summary>
    private const int MostSweepsSplit = 4;

    private readonly GroupCosts cost = new(WorkCost.Of(head.Status));
    private readonly long partialBytes = MemoryBudget.PartialBytes(head.Status);
    private readonly long mergeBytes = MemoryBudget.MergeBytes(head.Status);
    private readonly Dictionary<(Offer, int LastRound), Cut> chosen = [];
    private (int Threads, int Unopened) planned;

    public int Repetitions => head.Status.Settings.Repetitions;

    /// <summary>How many split repetitions the coordinators have the memory to merge at one time.</summary>
    public int MostMerging(Offer offer) =>
        (int)Math.Clamp(rules.MergeMemory / Math.Max(1, offer.Sweeps) / Math.Max(1, mergeBytes), 1, int.MaxValue);

    /// <summary>The cut for the next repetitions to be handed out.</summary>
    /// <param name="unopened">How many have yet to be.</param>
    public Cut Next(int unopened, Offer offer)
    {
        int threads = ThreadsOf(offer);
        planned = planned.Threads == threads ? planned : (threads, unopened);
        Cut cheapest = Cheapest(offer);
        int lastRound = planned.Unopened % Math.Max(1, cheapest.Group * threads / cheapest.Partitions);
        return unopened > lastRound ? cheapest : Remembered(offer, lastRound, () => Soonest(lastRound, offer));
    }

    /// <summary>The cut that takes least time a repetition.</summary>
    public Cut Cheapest(Offer offer) =>
        Remembered(offer, 0, () => Allowed(Repetitions, offer, false).MinBy(cut => WorkSeconds(cut) / cut.Group));

    /// <summary>The largest group of repetitions, already split this way, that makes a short job.</summary>
    public int GroupFor(int partitions, Offer offer)
    {
        int group = LargestGroup(partitions, offer);
        while (group > 1 && JobSeconds(new Cut(group, partitions)) > LongestJobSeconds)
        {
            group--;
        }

        return group;
    }

    /// <summary>The threads that fall to this sweep.</summary>
    private static int ThreadsOf(Offer offer) =>
        (int)Math.Ceiling(Math.Max(1.0, offer.Threads) / Math.Max(1, offer.Sweeps));

    private Cut Remembered(Offer offer, int lastRound, Func<Cut> choose)
    {
        if (!chosen.TryGetValue((offer, lastRound), out Cut cut))
        {
            chosen[(offer, lastRound)] = cut = choose();
        }

        return cut;
    }

    private Cut Soonest(int repetitions, Offer offer)
    {
        int threads = ThreadsOf(offer);
        List<(Cut Cut, double Seconds)> cuts =
        [
            .. Allowed(repetitions, offer, offer.Sweeps <= MostSweepsSplit)
                .Select(cut => (cut, RoundSeconds(repetitions, cut, threads))),
        ];
        double soonest = cuts.Min(cut => cut.Seconds);
        return cuts.Where(cut => cut.Seconds * WorthMoreWork <= soonest)
            .MinBy(cut => WorkSeconds(cut.Cut) / cut.Cut.Group)
            .Cut;
    }

    /// <summary>The cuts that fit in memory and make short jobs, or else the one with the shortest job.</summary>
    /// <param name="splitFurther">Whether to offer more partitions than short jobs need.</param>
    private List<Cut> Allowed(int repetitions, Offer offer, bool splitFurther)
    {
        IEnumerable<int> counts = head.Partitions is { } given
            ? [given]
            : Enumerable.Range(1, CanSplit(offer) ? Partition.MostPerRepetition : 1);
        List<Cut> cuts = [];
        for (int group = 1; group <= Math.Min(repetitions, cost.BestGroup); group++)
        {
            IEnumerable<Cut> brief = counts
                .Select(count => new Cut(group, count))
                .Where(cut => cut.Group <= Math.Max(1, LargestGroup(cut.Partitions, offer)) && IsShort(cut));
            cuts.AddRange(splitFurther ? brief : brief.Take(1));
        }

        return cuts.Count > 0 ? cuts : [new Cut(1, counts.Last())];
    }

    /// <summary>A fitted index falls to the first partition whole, so a sweep of nothing else gains nothing.</summary>
    private bool CanSplit(Offer offer) =>
        offer.LargestSplitGroup > 0 && mergeBytes <= rules.MergeMemory && partialBytes > 0;

    /// <summary>
    /// Where what cannot be split is long by itself, one repetition's other partitions must be short.
    /// </summary>
    private bool IsShort(Cut cut) =>
        JobSeconds(cut) - (cut.Group == 1 && Unsplittable(1) > LongestJobSeconds / 2 ? Unsplittable(1) : 0)
        <= LongestJobSeconds;

    private int LargestGroup(int partitions, Offer offer)
    {
        int fits = partitions == 1 ? offer.LargestGroup : Math.Min(offer.LargestSplitGroup, MostMerging(offer));
        return Math.Min(Math.Min(fits, cost.BestGroup), rules.LargestGroup);
    }

    private double Unsplittable(int group) => cost.SetupSeconds(group) + (group * cost.FittingSeconds);

    /// <summary>Of the group's first partition, which is the longest.</summary>
    private double JobSeconds(Cut cut) =>
        Unsplittable(cut.Group) + ((cost.Seconds(cut.Group) - Unsplittable(cut.Group)) / cut.Partitions) + LeaseSeconds;

    private double MergeSeconds(Cut cut) =>
        cut.Partitions == 1 ? 0 : (double)cut.Group * cut.Partitions * partialBytes * MergeSecondsAByte;

    /// <summary>Of all the group's partitions together.</summary>
    private double WorkSeconds(Cut cut) =>
        cost.Seconds(cut.Group)
        + ((cut.Partitions - 1) * cost.SetupSeconds(cut.Group))
        + (cut.Partitions * LeaseSeconds)
        + MergeSeconds(cut);

    /// <summary>From the first job of a round until its last result is merged.</summary>
    private double RoundSeconds(int repetitions, Cut cut, int threads)
    {
        (int groups, int rest) = Math.DivRem(repetitions, cut.Group);
        (int waves, int busy) = Math.DivRem(groups * cut.Partitions, threads);
        double restSeconds =
            rest == 0
                ? 0
                : Math.Ceiling((double)cut.Partitions / (threads - busy)) * JobSeconds(cut with { Group = rest });
        double scoring = (waves * JobSeconds(cut)) + Math.Max(busy > 0 ? JobSeconds(cut) : 0, restSeconds);
        return scoring + (MergeSeconds(cut) * repetitions / cut.Group / MergingCores);
    }

    /// <summary>Worked out once for each size of group, since a plan weighs thousands of cuts.</summary>
    private sealed class GroupCosts(WorkCost cost)
    {
        private readonly (double Seconds, double Setup)[] bySize =
        [
            .. Enumerable.Range(1, cost.BestGroup).Select(group => (cost.Seconds(group), cost.SetupSeconds(group))),
        ];

        public int BestGroup => bySize.Length;

        public double FittingSeconds => cost.FittingSeconds;

        public double Seconds(int group) => bySize[group - 1].Seconds;

        public double SetupSeconds(int group) => bySize[group - 1].Setup;
    }
}
