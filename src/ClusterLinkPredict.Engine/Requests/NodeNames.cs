using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Nodes by the names in the network's file and, with --names, by their gene names too.</summary>
internal sealed class NodeNames(Network network, IReadOnlyDictionary<string, string>? displayNames, bool ignoreCase)
{
    /// <summary>Comparing two names takes the square of their length.</summary>
    private const int LongestCompared = 64;

    public Network Network => network;

    public bool HasDisplayNames => displayNames is not null;

    public NodeLookup Lookup => field ??= new NodeLookup(network, ignoreCase);

    private ILookup<string, int> ByShownName =>
        field ??= Enumerable.Range(0, network.NamedNodes).ToLookup(node => Shown(this[node]), Comparer);

    private StringComparer Comparer => ignoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    public string this[int node] => network.Names[node];

    public string Shown(string name) => displayNames?.GetValueOrDefault(name) ?? name;

    /// <exception cref="InputException">It is the gene name of several nodes.</exception>
    public int? Find(string name) =>
        Lookup.Find(name) is { } node ? node
        : !HasDisplayNames || ByShownName[name].ToArray() is not [var first, .. var others] ? null
        : others is not [var second, ..] ? first
        : throw new InputException(
            $"'{name}' is the name of {others.Length + 1} nodes, such as {this[first]} and {this[second]}. "
                + "Give one by its id."
        );

    /// <summary>Finds a node of one side. Where there is only one, either will do.</summary>
    public int? Find(string name, bool secondSide) =>
        Lookup.Find(name, secondSide)
        ?? (
            Find(name) is not { } node ? null
            : network.IsTwoSided && network.IsOfSecondSide(node) != secondSide ? null
            : secondSide ? network.Twin(node)
            : node
        );

    /// <summary>Finds a row's two nodes. Where a name stands on both sides, its column says which is meant.</summary>
    public (int? A, int? B) FindPair(string first, string second)
    {
        (int? a, int? b) = Lookup.FindPair(first, second);
        return (a ?? Find(first), b ?? (Find(second) is { } shown ? network.Twin(shown) : null));
    }

    /// <summary>The node of this name, or the two, where two kinds of node have it.</summary>
    /// <exception cref="InputException">No node has this name, or it is the gene name of several.</exception>
    public int[] Require(string name)
    {
        int node = Find(name) ?? throw new InputException($"The network has no node '{name}'. {Hint(name)}");
        return Lookup.Find(name, secondSide: network.IsTwoSided) is { } other && other != node ? [node, other] : [node];
    }

    /// <summary>The known name that differs in case, or holds this one, or else is a few letters from it.</summary>
    public string? Nearest(string name)
    {
        IEnumerable<string> known = network.Names.Select(Shown).Concat(network.Names).Distinct();
        (string sought, int most) = (name.Trim().ToUpperInvariant(), Math.Min(3, name.Length / 3));
        return known.FirstOrDefault(other => other.Equals(sought, StringComparison.OrdinalIgnoreCase))
            ?? known
                .Where(other => name.Length > 2 && other.Contains(name, StringComparison.OrdinalIgnoreCase))
                .MinBy(other => other.Length)
            ?? (
                from other in known
                where Math.Abs(other.Length - sought.Length) <= most && sought.Length <= LongestCompared
                let distance = Words.Distance(sought, other.ToUpperInvariant())
                where distance <= most
                orderby distance
                select other
            ).FirstOrDefault();
    }

    /// <summary>What to try in place of a name that was not found.</summary>
    public string Hint(string name)
    {
        string example = network.Names[^1];
        return Nearest(name) is { } near ? $"Did you mean '{near}'?"
            : !HasDisplayNames && IsStringId(example) && !IsStringId(name)
                ? $"The nodes are STRING ids, such as '{example}'. "
                    + "To use gene names, give STRING's protein.info with --names."
            : $"Give a name as the network's file has it, such as '{example}'.";
    }

    /// <summary>What to tell the user where --names leaves nodes out, or null.</summary>
    public string? Unnamed() =>
        network.Names.Take(network.NamedNodes).Count(IsUnnamed) is not (> 0 and var count) ? null
        : count < network.NamedNodes
            ? $"--names has no name for {count:N0} of the {network.NamedNodes:N0} nodes, which are shown by their ids."
        : $"--names names none of the nodes: it has ids such as '{displayNames!.Keys.Last()}', and the "
            + $"network such as '{network.Names[^1]}'. Is it for another species?";

    private bool IsUnnamed(string name) => displayNames?.ContainsKey(name) == false;

    /// <summary>Such an id is a species' number, a point and the protein's own id.</summary>
    private static bool IsStringId(string name) =>
        name.AsSpan().TrimStart("0123456789") is ['.', var first, ..]
        && char.IsAsciiDigit(name[0])
        && char.IsAsciiLetter(first);
}
