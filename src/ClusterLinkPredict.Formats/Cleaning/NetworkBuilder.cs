using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// The one place where links are cleaned. A reader says what its file lists; every rule and limit is applied here.
/// </summary>
internal sealed class NetworkBuilder
{
    private readonly Reading reading;
    private readonly bool ignoresWeights;
    private LinkMerger links;
    private long firstWeighted = -1,
        firstUnweighted = -1,
        negatives;

    public NetworkBuilder(Reading reading)
    {
        (this.reading, ignoresWeights) = (reading, reading.Options.IgnoresWeights);
        (Nodes, Weights) = (new NodeSet(reading), new WeightParser(reading));
        links = new LinkMerger(reading, Nodes.Ids);
    }

    public NodeSet Nodes { get; }

    public WeightParser Weights { get; }

    public bool Directed { get; set; }

    /// <summary>Whether the weights are STRING's combined scores, which its downloads multiply by 1000.</summary>
    public bool StringScores { get; set; }

    /// <summary>
    /// Whether the format says that a link without a weight weighs 1. Otherwise it is a gap, if others have one.
    /// </summary>
    public bool WeightIsOptional { get; set; }

    /// <summary>Whether adding up repeated pairs is the point of the read, and so needs no notice.</summary>
    public bool RepeatsAreExpected { get; init; }

    /// <summary>Checks a number of links that the file declares. Nothing is allocated for it.</summary>
    public void ExpectLinks(long count)
    {
        if (count > reading.Limits.Links)
        {
            throw reading.PastLimit($"{count:N0} links are past", reading.Limits.Links, "links", "links");
        }
    }

    /// <param name="weight">Empty where the link has none.</param>
    public void Link(int a, int b, ReadOnlySpan<byte> weight)
    {
        if (weight.IsEmpty || ignoresWeights)
        {
            firstUnweighted = firstUnweighted < 0 ? reading.Line : firstUnweighted;
            links.Add(a, b, 1);
        }
        else
        {
            Link(a, b, Weights.Parse(weight));
        }

        if (firstWeighted >= 0 && firstUnweighted >= 0 && !WeightIsOptional)
        {
            throw reading.Fault(
                firstUnweighted,
                $"this link has no weight, but the one at {reading.LineWord} {firstWeighted} has. "
                    + $"Fill the gap, or use --weights none."
            );
        }
    }

    /// <summary>A cell of an adjacency matrix, where 0 means no link.</summary>
    public void Cell(int a, int b, ReadOnlySpan<byte> cell)
    {
        if (cell is not [(byte)'0'] && Weights.Parse(cell) is var weight and not 0)
        {
            Link(a, b, weight);
        }
    }

    public void Link(int a, int b, double weight)
    {
        firstWeighted = firstWeighted < 0 ? reading.Line : firstWeighted;
        if (weight < 0)
        {
            negatives++;
            if (reading.Options.Negative == NegativeRule.Error)
            {
                throw reading.Fault(
                    $"the weight {weight} is negative. Use --negative drop to leave such links out, or --negative abs "
                        + $"to drop the sign."
                );
            }
        }

        if (weight >= 0 || reading.Options.Negative == NegativeRule.Abs)
        {
            links.Add(a, b, Math.Abs(weight));
        }
    }

    public LoadedNetwork Build()
    {
        Weights.Finish();
        reading.Line = 0;
        IReadOnlyList<string> names = Nodes.Names();
        if (Spellings.Merge(names, reading) is { } merged)
        {
            (names, links) = (merged.Names, links.Renumbered(merged.Numbers, merged.Names));
        }

        LinkSet simple = links.Finish();
        bool thousandths =
            StringScores
            && simple.Weights.ContainsAnyExceptInRange(0d, 1d)
            && !simple.Weights.ContainsAnyExceptInRange(0d, 1000d);
        int light = simple.Close(reading.Options.MinWeight ?? 0);
        NoteCleaning(light);
        if (simple.Count == 0)
        {
            throw reading.Fault(
                links.Loops + negatives + light == 0
                    ? "the file holds no links."
                    : $"no link is left: {string.Join("; ", reading.Notes)}."
            );
        }

        reading.Note(
            reading.Options.Weights == WeightRule.None ? 0 : simple.Weights.Count(0d),
            "link",
            "of weight 0 kept (a --min-weight above 0 drops them)"
        );
        WeightScale scale = Scaling.Choose(simple.Weights, thousandths, reading);
        reading.Context.Cancellation.ThrowIfCancellationRequested();
        var network = Network.Create(names, simple.Sources, simple.Targets, simple.Weights, scale);
        int isolated = network.Degrees().AsSpan().Count(0);
        string size =
            $"{Reading.Count(network.NodeCount, "node")}{(isolated > 0 ? $" ({isolated:N0} isolated)" : "")}, "
                + $"{Reading.Count(network.LinkCount, "link")}";
        string notice =
            $"Read {reading.Shown} ({string.Join(", ", reading.Layout)}): "
                + $"{string.Join("; ", reading.Notes.Prepend(size))}.";
        return new LoadedNetwork(network, NetworkFile.NameOf(reading.Location), links.Loops, links.Merged, notice);
    }

    private void NoteCleaning(int light)
    {
        ReadOptions options = reading.Options;
        if (Directed)
        {
            reading.Note("direction dropped");
        }

        string kept = options.Duplicates switch
        {
            DuplicateRule.Sum => "weights added",
            DuplicateRule.Mean => "weights averaged",
            _ => "largest weight kept",
        };
        reading.Note(
            RepeatsAreExpected ? 0 : links.Merged,
            "repeat",
            $"of a pair, in either direction, merged ({kept})"
        );
        reading.Note(links.Loops, "self-loop", "dropped");
        reading.Note(negatives, "negative weight", options.Negative == NegativeRule.Abs ? "made positive" : "dropped");
        reading.Note(light, "link", $"under --min-weight {options.MinWeight} dropped");
        if (options.Weights != WeightRule.None && firstUnweighted >= 0)
        {
            reading.Note(
                firstWeighted >= 0 ? "links without a weight weigh 1"
                : options.Duplicates == DuplicateRule.Sum ? "no weights, so each listing weighs 1"
                : "no weights, so every weight is 1"
            );
        }
    }
}
