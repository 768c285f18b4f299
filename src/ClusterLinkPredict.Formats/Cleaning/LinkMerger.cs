using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>What a pair that is listed again the same way round means.</summary>
internal enum Repeats
{
    /// <summary>It may be the same link again, or more of it.</summary>
    Unclear,

    /// <summary>It adds to a count.</summary>
    Counts,

    /// <summary>The format lists a pair several times, or adding them up is the point of the read.</summary>
    Expected,
}

/// <summary>
/// Makes listed links simple: loops go, and a pair listed again is merged, with the same bits in any order of listing.
/// </summary>
internal sealed class LinkMerger(Input input, IReadOnlyList<string> names)
{
    /// <summary>In arrays that double as they grow, and in the network that is made of them.</summary>
    private const int BytesPerLink = 72;

    /// <summary>Bits for the ways round in which a link was listed, and for whether it was first backward.</summary>
    private const int ListedForward = 1, ListedBackward = 2, FirstBackward = 4;

    /// <summary>So many bits higher stand the ways in which it points, which a row of weight 0 does not.</summary>
    private const int Pointing = 3;

    private static readonly (string, string)[] Rules =
    [
        ("--duplicates max", "to keep the largest"),
        ("--duplicates sum", "to add them"),
        ("--duplicates mean", "to average them"),
    ];

    private readonly DuplicateRule rule = input.Options.Duplicates;

    // Floating-point sums depend on their order, so the weights to add up wait here until they can be sorted.
    private readonly List<(int Link, bool Backward, double Weight)> repeats = [];
    private readonly LinkSet links = new(isDirected: input.Options.Directed);

    // Links are merged a few at a time, so that their memory can be fetched together.
    private readonly ListedLink[] waiting = new ListedLink[128];
    private int waitingCount;

    // By link, the bits above.
    private byte[] ways = new byte[256];
    private long sameWay,
        firstSameWay;

    public Repeats Repeats { get; set; }

    /// <summary>Whether the links that are added from now on point neither way.</summary>
    public bool HasNoArrows
    {
        get;
        set
        {
            if (value != field)
            {
                MergeWaiting();
                field = value;
            }
        }
    }

    public long Loops { get; private set; }

    /// <summary>Complete after <see cref="Finish"/>.</summary>
    public long Merged { get; private set; }

    public void Add(int a, int b, double weight)
    {
        if (a == b)
        {
            Loops++;
            return;
        }

        waiting[waitingCount++] = new ListedLink(a, b, weight, input.Line);
        if (waitingCount == waiting.Length)
        {
            MergeWaiting();
        }
    }

    /// <summary>The distinct links so far. Their weights are not final.</summary>
    public LinkSet Listed()
    {
        MergeWaiting();
        return links;
    }

    /// <summary>The links that point only one way, each from its source to its target.</summary>
    public NodePair[] OneWay()
    {
        MergeWaiting();
        return
        [
            .. from link in Enumerable.Range(0, links.Count)
            where ways[link] >> Pointing is ListedForward or ListedBackward
            select ways[link] >> Pointing == ListedForward
                ? new NodePair(links.Sources[link], links.Targets[link])
                : new NodePair(links.Targets[link], links.Sources[link]),
        ];
    }

    /// <summary>The same listing, after some nodes have turned out to be one.</summary>
    public LinkMerger Renumbered(int[] numbers, IReadOnlyList<string> newNames)
    {
        MergeWaiting();
        var merger = new LinkMerger(input, newNames) { Repeats = Repeats, Loops = Loops };
        merger.Merged = Merged - repeats.Count;
        foreach (var (link, backward, weight) in Enumerable.Range(0, links.Count).Select(First).Concat(repeats))
        {
            (int a, int b) = (numbers[links.Sources[link]], numbers[links.Targets[link]]);
            merger.Add(backward ? b : a, backward ? a : b, weight);
        }

        // Two spellings of a pair are no sign of a log, so only the file's own repeats count.
        merger.MergeWaiting();
        (merger.sameWay, merger.firstSameWay) = (sameWay, firstSameWay);
        return merger;
    }

    public LinkSet Finish()
    {
        MergeWaiting();
        repeats.AddRange([.. repeats.Select(repeat => repeat.Link).Distinct().Select(First)]);
        repeats.RemoveAll(repeat => double.IsNaN(repeat.Weight));
        repeats.Sort();
        for (int first = 0, next = 0; first < repeats.Count; first = next)
        {
            (double? forward, double? backward) = (null, null);
            for (; next < repeats.Count && repeats[next].Link == repeats[first].Link; next++)
            {
                ref double? part = ref repeats[next].Backward ? ref backward : ref forward;
                part = (part ?? 0) + repeats[next].Weight;
            }

            // Only the usual rule tells the two ways apart.
            double sum = Math.Max(forward ?? double.NegativeInfinity, backward ?? double.NegativeInfinity);
            links.Weights[repeats[first].Link] =
                !double.IsFinite(sum)
                    ? throw input.Fault("a repeated pair's weights are too large to add up. Use --duplicates max.")
                : rule == DuplicateRule.Mean ? sum / (next - first)
                : sum;
        }

        return links;
    }

    /// <summary>After <see cref="Finish"/>, refuses weights that are often listed again with no rule.</summary>
    public void CheckRepeats(bool areScores)
    {
        bool isOpen = rule == DuplicateRule.Auto && Repeats == Repeats.Unclear && !areScores,
            isOften = sameWay > Math.Ceiling((links.Count + Merged) / 20.0);
        if (isOpen && isOften && WeightScale.For(links.Weights).Exponential)
        {
            string cause = $"this row and {sameWay - 1:N0} more list a pair again the same way round";
            throw input.Doubt(firstSameWay, $"{cause}, and nothing says whether their weights add up", Rules);
        }
    }

    /// <summary>Sums and means count both ways alike, so that their bits do not depend on the nodes' numbers.</summary>
    private (int Link, bool Backward, double Weight) First(int link) =>
        (link, rule == DuplicateRule.Auto && (ways[link] & FirstBackward) != 0, links.Weights[link]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeWaiting()
    {
        ReadOnlySpan<ListedLink> listed = waiting.AsSpan(0, waitingCount);
        waitingCount = 0;
        links.Approach(listed);
        (int held, bool hasTwoWays) = (links.Count + repeats.Count, !input.Options.Directed);
        int unpointed = HasNoArrows ? ListedForward | ListedBackward : 0;
        bool keepsLargest = rule == DuplicateRule.Max || (rule == DuplicateRule.Auto && Repeats != Repeats.Counts);
        Array.Resize(ref ways, links.Count + listed.Length > ways.Length ? 2 * ways.Length : ways.Length);
        foreach ((int a, int b, double weight, long line) in listed)
        {
            int link = links.Add(a, b, weight);
            bool backward = hasTwoWays && a > b;
            int way = backward ? ListedBackward : ListedForward;
            if (link >= 0 && (ways[link] & way) != 0 && sameWay++ == 0)
            {
                firstSameWay = line;
            }

            way |= (weight == 0 ? 0 : way | unpointed) << Pointing;
            ways[link < 0 ? links.Count - 1 : link] |= (byte)(link < 0 && backward ? way | FirstBackward : way);
            if (link >= 0 && keepsLargest)
            {
                links.Weights[link] = double.MaxNumber(links.Weights[link], weight);
            }
            else if (link >= 0 && rule == DuplicateRule.Error)
            {
                throw input.Doubt(line, $"the pair {Input.List([names[a], names[b]])} is listed again", Rules);
            }
            else if (link >= 0)
            {
                repeats.Add((link, rule == DuplicateRule.Auto && backward, weight));
            }

            Merged += link >= 0 ? 1 : 0;
            if (links.Count + repeats.Count > input.Limits.Links)
            {
                input.Line = line;
                throw input.PastLimit("the network grows past", input.Limits.Links, "links", "links");
            }
        }

        input.Reserve((long)BytesPerLink * (links.Count + repeats.Count - held));
    }
}
