using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>
/// Turns an outside method's scores for one repetition into the tally that our own indices give, so that every metric
/// is the same code. Scores may have any sign, and a candidate that has none ranks under all that have one.
/// </summary>
/// <remarks>Give every listed candidate to <see cref="Preview"/>, and then each once to <see cref="Count"/>.</remarks>
internal sealed class OutsideTally
{
    public const string UnlistedNote = "Candidates that its file does not list tie for the last place.";

    public const string RangeNote =
        "Some of its scores are too large or too near 0 for float32, and so are ranked as ties. Give their logarithms.";

    private const int Unlisted = int.MinValue;

    private readonly SweepInput input;
    private readonly HoldOut holdOut;
    private readonly Dictionary<NodePair, double> testScores = [];
    private readonly HashSet<NodePair>? negatives;

    /// <summary>
    /// The test links' distinct keys, rising. Slot 2i + 1 is level i, and slot 2i is the gap under it.
    /// </summary>
    private int[]? levels;
    private long[] slots = [];
    private long listed;
    private double sum;
    private double squares;
    private double least;
    private double largest;
    private bool outOfRange;

    public OutsideTally(SweepInput input, int repetition)
    {
        (this.input, holdOut) = (input, input.HoldOutOf(repetition));
        negatives = input.Negatives?.Pairs.ToHashSet();
    }

    public int TestLinksListed => testScores.Count;

    private Network Network => input.Network;

    public bool IsCandidate(NodePair pair) =>
        Network.FindLink(pair.Source, pair.Target) is >= 0 and var link
            ? holdOut.Holds(link)
            : negatives?.Contains(pair) ?? pair.Target >= Network.FirstPartner(pair.Source);

    /// <summary>Keeps a test link's score. Non-links can be placed only once all of those are known.</summary>
    public void Preview(NodePair pair, double score)
    {
        if (Network.FindLink(pair.Source, pair.Target) >= 0)
        {
            testScores[pair] = Math.Max(score, testScores.GetValueOrDefault(pair, score));
        }
    }

    public void Count(NodePair pair, double score)
    {
        (least, outOfRange) = (Math.Min(least, score), outOfRange || (score != 0 && !float.IsNormal((float)score)));
        if (Network.FindLink(pair.Source, pair.Target) < 0)
        {
            int slot = SlotOf(ScoreKeys.Of(score));
            slots[slot]++;
            listed++;
            sum += score;
            squares += score * score;
            largest = Math.Max(largest, score);
        }
    }

    public IndexFigures Figures(string name)
    {
        long nonLinks = negatives?.Count ?? (NetworkSize.Of(Network).Pairs - Network.LinkCount);
        long unlisted = nonLinks - listed;
        int last = SlotOf(Unlisted);
        slots[last] += unlisted;

        // Where weights are judged, a candidate with no score has 0, or the least score if that is negative.
        Link[] links = holdOut.Links();
        var test = TestSums.Of(
            Array.ConvertAll(links, link =>
                testScores.GetValueOrDefault(new NodePair(link.Source, link.Target), least)
            ),
            Array.ConvertAll(links, link => Network.Weights[link.Number]),
            TrainingNetwork.Of(holdOut).MeanWeight
        );
        (double allSum, double allSquares) = (sum + (unlisted * least), squares + (unlisted * least * least));
        if (!double.IsFinite(allSquares + test.ScoreSquares))
        {
            throw new InputException($"The scores of {name} are too large to square. Give their logarithms.");
        }

        var tally = new IndexTally(
            name,
            input.Settings.Metrics,
            test,
            Counts(),
            nonLinks,
            ExactSum.Of(allSum),
            ExactSum.Of(allSquares),
            largest
        );
        string? note =
            outOfRange ? RangeNote
            : unlisted > 0 || testScores.Count < links.Length ? UnlistedNote
            : null;
        return IndexFigures.Of(tally) with { Note = note };
    }

    private IEnumerable<int> TestKeys() =>
        testScores.Values.Select(ScoreKeys.Of).Concat(Enumerable.Repeat(Unlisted, holdOut.Count - testScores.Count));

    private int SlotOf(int key)
    {
        if (levels is null)
        {
            levels = [.. TestKeys().Distinct().Order()];
            slots = new long[(2 * levels.Length) + 1];
        }

        int level = levels.AsSpan().BinarySearch(key);
        return level >= 0 ? (2 * level) + 1 : 2 * ~level;
    }

    private LevelCounts Counts()
    {
        var hits = TestKeys().CountBy(key => key).ToDictionary();
        ImmutableArray<int> bestFirst = [.. Enumerable.Range(0, levels!.Length).Reverse()];
        return new LevelCounts(
            [.. bestFirst.Select(level => hits[levels[level]])],
            [.. bestFirst.Select(level => slots[(2 * level) + 2])],
            [.. bestFirst.Select(level => slots[(2 * level) + 1])]
        );
    }
}
