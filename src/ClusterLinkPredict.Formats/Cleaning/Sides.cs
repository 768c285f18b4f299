namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>Decides whether a network has two sides, and which nodes are on the second.</summary>
internal sealed class Sides(Reading reading, NodeSet nodes)
{
    private const byte AsSource = 1,
        AsTarget = 2,
        AsBoth = AsSource | AsTarget;

    private byte[] uses = new byte[256];

    /// <summary>A node that is listed both as a source and as a target, or null.</summary>
    public string? SharedName => Array.IndexOf(uses, AsBoth) is >= 0 and var node ? nodes.Ids[node] : null;

    /// <summary>Whether there are several sources and several targets, and no node is both.</summary>
    public bool AreApart =>
        SharedName is null && uses.AsSpan().Count(AsSource) > 1 && uses.AsSpan().Count(AsTarget) > 1;

    public void Add(int source, int target)
    {
        if (Math.Max(source, target) >= uses.Length)
        {
            Array.Resize(ref uses, 2 * Math.Max(source, target));
        }

        uses[source] |= AsSource;
        uses[target] |= AsTarget;
    }

    /// <returns>By node, whether it is on the second side; empty for a one-sided network.</returns>
    public bool[] Decide(LinkSet links)
    {
        bool? wanted = reading.Options.TwoSided;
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
                string cause =
                    $"{Reading.List([nodes.Ids[a], nodes.Ids[b]])} are linked within one of the file's sides";
                if (wanted == true)
                {
                    throw reading.Fault($"{cause}. Remove the link, or leave out --two-sided.");
                }

                reading.Note($"warning: {cause}, so it is read as one-sided");
                return [];
            }
        }

        return second;
    }

    /// <summary>In a graph file that declares no sides, --two-sided puts each link's target on the second.</summary>
    private bool[] Targets() =>
        SharedName is { } name
            ? throw reading.Fault(
                $"the file declares no sides, and {Reading.Quote(name)} is both a source and a target. "
                    + "Give each node the attribute 'bipartite', 0 or 1, or leave out --two-sided."
            )
            : [.. Enumerable.Range(0, nodes.Ids.Count).Select(node => node < uses.Length && uses[node] == AsTarget)];
}
