namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// Makes listed links simple: loops go, and a pair listed again is merged, with the same bits in any order of listing.
/// </summary>
internal sealed class LinkMerger(Reading reading, IReadOnlyList<string> names)
{
    /// <summary>In arrays that double as they grow, and in the network that is made of them.</summary>
    private const int BytesPerLink = 72;

    private readonly DuplicateRule rule = reading.Options.Duplicates;

    // Floating-point sums depend on their order, so the weights to add up wait here until they can be sorted.
    private readonly List<(int Link, double Weight)> repeats = [];
    private readonly LinkSet links = new();

    // Links are merged a few at a time, so that their memory can be fetched together.
    private readonly ListedLink[] waiting = new ListedLink[128];
    private int waitingCount;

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

        waiting[waitingCount++] = new ListedLink(a, b, weight, reading.Line);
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

    /// <summary>The same listing, after some nodes have turned out to be one.</summary>
    public LinkMerger Renumbered(int[] numbers, IReadOnlyList<string> newNames)
    {
        MergeWaiting();
        var merger = new LinkMerger(reading, newNames) { Loops = Loops, Merged = Merged - repeats.Count };
        foreach (
            (int link, double weight) in Enumerable
                .Range(0, links.Count)
                .Select(link => (link, links.Weights[link]))
                .Concat(repeats)
        )
        {
            merger.Add(numbers[links.Sources[link]], numbers[links.Targets[link]], weight);
        }

        return merger;
    }

    public LinkSet Finish()
    {
        MergeWaiting();
        repeats.AddRange([
            .. repeats.Select(repeat => repeat.Link).Distinct().Select(link => (link, links.Weights[link])),
        ]);
        repeats.Sort();
        for (int first = 0, next = 0; first < repeats.Count; first = next)
        {
            double sum = 0;
            for (; next < repeats.Count && repeats[next].Link == repeats[first].Link; next++)
            {
                sum += repeats[next].Weight;
            }

            links.Weights[repeats[first].Link] =
                !double.IsFinite(sum)
                    ? throw reading.Fault("a repeated pair's weights are too large to add up. Use --duplicates max.")
                : rule == DuplicateRule.Mean ? sum / (next - first)
                : sum;
        }

        return links;
    }

    private void MergeWaiting()
    {
        ReadOnlySpan<ListedLink> listed = waiting.AsSpan(0, waitingCount);
        waitingCount = 0;
        links.Approach(listed);
        int held = links.Count + repeats.Count;
        foreach ((int a, int b, double weight, long line) in listed)
        {
            int link = links.Add(a, b, weight);
            if (link >= 0 && rule == DuplicateRule.Max)
            {
                links.Weights[link] = Math.Max(links.Weights[link], weight);
            }
            else if (link >= 0)
            {
                repeats.Add(rule != DuplicateRule.Error ? (link, weight) : throw ListedAgain(a, b, line));
            }

            Merged += link >= 0 ? 1 : 0;
            if (links.Count + repeats.Count > reading.Limits.Links)
            {
                reading.Line = line;
                throw reading.PastLimit("the network grows past", reading.Limits.Links, "links", "links");
            }
        }

        reading.Reserve((long)BytesPerLink * (links.Count + repeats.Count - held));
    }

    private InputException ListedAgain(int a, int b, long line) =>
        reading.Fault(
            line,
            $"the pair {Reading.Quote(names[a])}, {Reading.Quote(names[b])} is listed again. "
                + "Use --duplicates max, sum or mean to merge repeats."
        );
}
