using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// The one place where links are cleaned. A reader says what its file lists; every rule and limit is applied here.
/// </summary>
internal sealed class NetworkBuilder
{
    private readonly Input input;
    private readonly bool ignoresWeights;
    private readonly WeightRules rules;
    private LinkMerger links;
    private long listed,
        doubled,
        firstWeighted = -1,
        firstUnweighted = -1;

    public NetworkBuilder(Input input)
    {
        (this.input, ignoresWeights, rules) = (input, input.Options.IgnoresWeights, new WeightRules(input));
        (Nodes, Weights) = (new NodeSet(input), new WeightParser(input));
        (Sides, links) = (new Sides(input, Nodes), new LinkMerger(input, Nodes.Ids));
        (Dropped, Attributes) = (new DroppedRows(input), new NodeAttributes(input));
    }

    public Input Input => input;

    public NodeSet Nodes { get; }

    public Sides Sides { get; }

    public WeightParser Weights { get; }

    public DroppedRows Dropped { get; }

    public NodeAttributes Attributes { get; }

    /// <summary>Whether the file says that any of its links has a direction.</summary>
    public bool Directed { get; set; }

    /// <summary>Whether it says that the links from now on have none. Under --directed they go both ways.</summary>
    public bool HasNoArrows
    {
        get => links.HasNoArrows;
        set => links.HasNoArrows = value;
    }

    /// <summary>Whether the weights are STRING's combined scores, which its downloads multiply by 1000.</summary>
    public bool StringScores { get; set; }

    /// <summary>
    /// Whether the format says that a link without a weight weighs 1. Otherwise it is a gap, if others have one.
    /// </summary>
    public bool WeightIsOptional { get; set; }

    /// <summary>The names that a table's header gives its two ends.</summary>
    public (string First, string Second)? Ends { get; set; }

    /// <summary>What is done with a pair that is listed again the same way round, where no flag says.</summary>
    public Repeats Repeats
    {
        get => links.Repeats;
        set => links.Repeats = value;
    }

    /// <summary>Takes each link uncleaned, where links are to be parted at a time, or are a matrix's cells.</summary>
    public Action<int, int, double?>? OnListedLink { get; init; }

    /// <summary>Takes a row's time, which a table's reader gives before the row's link.</summary>
    public Action<ReadOnlySpan<byte>>? OnTime { get; init; }

    /// <summary>Checks a number of links that the file declares. Nothing is allocated for it.</summary>
    public void ExpectLinks(long count) => input.CheckLinks(count, $"{count:N0} links are");

    /// <param name="weight">Empty where the link has none.</param>
    public void Link(int a, int b, ReadOnlySpan<byte> weight) =>
        Link(a, b, weight.IsEmpty || ignoresWeights ? null : Weights.Parse(weight));

    /// <summary>A cell of an adjacency matrix, where 0 means no link.</summary>
    public void Cell(int a, int b, ReadOnlySpan<byte> cell)
    {
        if (cell is not [(byte)'0'] && Weights.Parse(cell) is var weight and not 0)
        {
            Link(a, b, weight);
        }
    }

    /// <param name="weight">Null where the link has none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Link(int a, int b, double? weight)
    {
        if (listed++ == input.Context.SampledLinks)
        {
            throw new EnoughLinksException();
        }

        weight ??= input.Options.Fill ? double.NaN : null;
        ref long first = ref weight is null ? ref firstUnweighted : ref firstWeighted;
        first = first < 0 ? input.Line : first;
        if (firstWeighted >= 0 && firstUnweighted >= 0 && !WeightIsOptional)
        {
            string cause = $"this link has no weight, but the one at {input.LineWord} {firstWeighted} has";
            throw input.Doubt(firstUnweighted, $"{cause}, {WeightRules.FillTheGap}", WeightRules.NoWeights);
        }

        Sides.Add(a, b);
        if (OnListedLink is not null)
        {
            OnListedLink(a, b, weight);
        }
        else if ((weight is { } given ? rules.Apply(given) : 1) is { } kept)
        {
            links.Add(a, b, kept);
            if (HasNoArrows && input.Options.Directed && a != b)
            {
                links.Add(b, a, kept);
                doubled++;
            }
        }
        else
        {
            Dropped.Add(a, b, weight!.Value);
        }
    }

    /// <param name="scaled">
    /// False for links that will take another network's scale, and so need no word on theirs.
    /// </param>
    public LoadedNetwork Build(bool scaled = true)
    {
        Weights.Finish();
        input.Line = 0;
        Nodes.Finish();
        Sides.Settle(links.Listed().Count);
        bool[] second = Sides.Decide(links.Listed());
        IReadOnlyList<string> names = Nodes.Names(second);
        IEnumerable<string[]>? attributes = Attributes.Table(names, second);
        bool dropsArrows = Directed && !input.Options.Directed && second is [];
        NodePair[] oneWay = dropsArrows ? links.OneWay() : [];
        var respelt = Spellings.Merge(names, second, input, Nodes.AreDeclared);
        if (respelt is { } merged)
        {
            (names, second, links) = (merged.Names, merged.SecondSide, links.Renumbered(merged.Numbers, merged.Names));
        }

        LinkSet simple = links.Finish();
        bool thousandths = StringScores && WeightScale.Sizes(simple.Weights).DefaultIfEmpty().Max() is > 1 and <= 1000;
        links.CheckRepeats(areScores: StringScores || firstWeighted < 0);
        if (dropsArrows)
        {
            input.Note("direction dropped (--directed keeps it)");
        }

        DropAndNote(simple);
        WeightScale scale = Scaling.Choose(simple.Weights, thousandths, input.Options);
        if (scaled)
        {
            Scaling.Note(simple.Weights, scale, input);
        }

        input.Context.Cancellation.ThrowIfCancellationRequested();
        Network network = input.Options.Directed
            ? Network.CreateDirected(names, simple.Sources, simple.Targets, simple.Weights, scale)
            : Network.Create(names, simple.Sources, simple.Targets, simple.Weights, scale, second);
        string name = NetworkFile.NameOf(input.Location);
        return new LoadedNetwork(network, name, links.Loops, links.Merged, input.Notice(network))
        {
            Ends = Ends,
            OneWay = oneWay is [] ? null : new(() => Renumbered(oneWay, network, names, respelt?.Numbers)),
            Attributes = attributes,
            Dropped = Dropped.IsEmpty && !simple.Dropped().Any()
                ? null
                : new(() => Dropped.In(network, names, second, respelt?.Numbers, simple)),
        };
    }

    /// <param name="merged">By node of the read, its place among the names, where spellings were merged.</param>
    private static NodePair[] Renumbered(NodePair[] arrows, Network network, IReadOnlyList<string> names, int[]? merged)
    {
        Dictionary<string, int> byName = network.NodesByName();
        int[] nodes = [.. names.Select(name => byName[name])];
        int Node(int read) => nodes[merged?[read] ?? read];
        return [.. arrows.Select(arrow => new NodePair(Node(arrow.Source), Node(arrow.Target))).Order()];
    }

    private void DropAndNote(LinkSet simple)
    {
        ReadOptions options = input.Options;
        int light = simple.Close(options.MinWeight ?? (input.Context.IsVerbatim ? 0 : double.Epsilon));
        input.Note(doubled, "link", "that the file gives no direction taken both ways");
        string kept = options.Duplicates switch
        {
            DuplicateRule.Sum => "weights added",
            DuplicateRule.Mean => "weights averaged",
            DuplicateRule.Auto when Repeats == Repeats.Counts =>
                options.Directed ? "counts added" : "counts added, and the larger direction kept",
            _ => "largest weight kept",
        };
        long merged = Repeats == Repeats.Expected ? 0 : links.Merged;
        string repeated = options.Directed ? "a link" : "a pair, in either direction,";
        input.Note(merged, "repeat", $"of {repeated} merged ({kept})");
        input.Note(links.Loops, "self-loop", "dropped");
        rules.Note();
        input.Note(simple.Weights.Count(double.NaN), "link", "with a blank weight");
        string why = options.MinWeight is { } least
            ? $"under --min-weight {least} dropped"
            : "of weight 0 dropped (--min-weight 0 keeps them)";
        input.Note(light, options.MinWeight is null ? "pair" : "link", why);
        if (options.Weights != WeightRule.None && firstUnweighted >= 0)
        {
            input.Note(
                firstWeighted >= 0 ? "links without a weight weigh 1"
                : options.Duplicates == DuplicateRule.Sum ? "no weights, so each listing weighs 1"
                : "no weights, so every weight is 1"
            );
        }

        if (simple.Count == 0)
        {
            throw input.Fault(
                links.Loops + rules.Negatives + light == 0
                    ? "the file holds no links."
                    : $"no link is left: {string.Join("; ", input.Notes)}."
            );
        }

        if (options.Weights == WeightRule.None)
        {
            simple.Weights.Fill(1);
            input.Note("every weight set to 1");
        }
    }
}

/// <summary>Ends a read that was only asked for a sample.</summary>
internal sealed class EnoughLinksException : Exception;
