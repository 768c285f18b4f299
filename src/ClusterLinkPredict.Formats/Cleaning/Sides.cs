namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>Decides whether a network has two sides, and which nodes are on the second.</summary>
internal sealed class Sides(Input input, NodeSet nodes)
{
    /// <summary>Fewer links than this may share no name by chance.</summary>
    public const int FewestLinksApart = 20;

    private (int AsSource, int AsTarget)[] uses = new (int, int)[256];
    private long loops;

    /// <summary>Whether the links come from two columns of a table, which may be two sides.</summary>
    public bool AreColumns { get; set; }

    /// <summary>Whether no header says what the columns hold, so that only their ids can.</summary>
    public bool AreUnnamed { get; set; }

    /// <summary>The columns' names, where they are those of two kinds of thing.</summary>
    public string? TwoKinds { get; set; }

    /// <summary>A node that is listed both as a source and as a target, or null.</summary>
    private string? SharedName =>
        Array.FindIndex(uses, use => use is ( > 0, > 0)) is >= 0 and var node ? nodes.Ids[node] : null;

    /// <summary>Either end is −1 where a row lists a node alone.</summary>
    public void Add(int source, int target)
    {
        if (Math.Max(source, target) >= uses.Length)
        {
            Array.Resize(ref uses, 2 * Math.Max(source, target));
        }

        uses[Math.Max(source, 0)].AsSource += source < 0 ? 0 : 1;
        uses[Math.Max(target, 0)].AsTarget += target < 0 ? 0 : 1;
        loops += source == target ? 1 : 0;
    }

    /// <summary>Puts a table's second column on a side of its own, if no flag says and it shares no name.</summary>
    /// <exception cref="InputException">The columns seem to hold two kinds of node whose ids collide.</exception>
    public void Settle(long links)
    {
        if (!AreColumns || input.Options.TwoSided is not null)
        {
            return;
        }

        int[] all = [.. Enumerable.Range(0, Math.Min(uses.Length, nodes.Ids.Count))];
        int[] sources = Array.FindAll(all, node => uses[node].AsSource > 0),
            targets = Array.FindAll(all, node => uses[node].AsTarget > 0);
        string KeyOf(int node) => Spellings.Key(nodes.Ids[node], !input.Options.MatchCase);
        if (SharedName is { } name)
        {
            if (TwoKinds is not null || (AreUnnamed && AreCountedApart(sources, targets)))
            {
                throw input.Doubt(
                    0,
                    $"{TwoKinds ?? "the columns"} seem to name two kinds of thing, but both have {Input.Quote(name)}",
                    ("--two-sided", "to keep them apart"),
                    ("--one-sided", "if that is one node")
                );
            }
        }
        else if (
            links >= FewestLinksApart
            && Math.Min(sources.Length, targets.Length) > 1
            && !sources.Select(KeyOf).Intersect(targets.Select(KeyOf)).Any()
        )
        {
            Array.ForEach(targets, nodes.PutOnSecondSide);
            input.Note("the columns share no name, so they are two sides (--one-sided makes them one)");
        }
    }

    /// <returns>By node, whether it is on the second side; empty for a one-sided network.</returns>
    public bool[] Decide(LinkSet links)
    {
        bool? wanted = input.Options.TwoSided;
        if (wanted == false)
        {
            return [];
        }

        bool[] second = nodes.SecondSide();
        if (!second.Contains(true) || !second.Contains(false))
        {
            return wanted == true ? Targets() : [];
        }

        for (int link = 0; link < links.Count; link++)
        {
            (int a, int b) = (links.Sources[link], links.Targets[link]);
            if (second[a] == second[b])
            {
                string cause = $"{Input.List([nodes.Ids[a], nodes.Ids[b]])} are linked within one of the file's sides";
                if (wanted == true)
                {
                    throw input.Fault($"{cause}. Remove the link, or leave out --two-sided.");
                }

                input.Note($"{cause}, so it is read as one-sided");
                return [];
            }
        }

        return second;
    }

    /// <summary>In a graph file that declares no sides, --two-sided puts each link's target on the second.</summary>
    private bool[] Targets() =>
        SharedName is { } name
            ? throw input.Fault(
                $"the file declares no sides, and {Input.Quote(name)} is both a source and a target. "
                    + "Give each node the attribute 'bipartite', 0 or 1, or leave out --two-sided."
            )
            : [.. Enumerable.Range(0, nodes.Ids.Count).Select(node => node < uses.Length && uses[node] is (0, > 0))];

    /// <summary>
    /// Users and items that are each numbered from the start fill two ranges of unlike length, and a row has the same
    /// number twice just as often as chance would have it.
    /// </summary>
    private bool AreCountedApart(int[] sources, int[] targets)
    {
        double byChance = uses.Sum(use => (double)use.AsSource * use.AsTarget) / uses.Sum(use => (double)use.AsSource);
        int[] fewer = sources.Length < targets.Length ? sources : targets;
        return byChance >= 3
            && loops > byChance / 3
            && loops < 3 * byChance
            && 1.25 * fewer.Length < Math.Max(sources.Length, targets.Length)
            && fewer.All(node => int.TryParse(nodes.Ids[node], out int id) && id <= 1.1 * fewer.Length);
    }
}
