using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>Finds a network's nodes by name, taking for one name the spellings that reading it did.</summary>
internal sealed class NodeLookup
{
    private readonly Dictionary<string, int> first,
        second;
    private readonly bool sidesShareNames,
        ignoreCase;

    public NodeLookup(Network network, bool ignoreCase)
    {
        this.ignoreCase = ignoreCase;
        IsTwoSided = network.IsTwoSided;
        first = [];
        second = IsTwoSided ? [] : first;
        foreach ((int node, string name) in network.Names.Index())
        {
            (node < network.FirstSideCount ? first : second).TryAdd(Spellings.Key(name, ignoreCase), node);
        }

        sidesShareNames = IsTwoSided && first.Keys.Any(second.ContainsKey);
    }

    public bool IsTwoSided { get; }

    /// <summary>The node of this name; the first side's, where both sides have one.</summary>
    public int? Find(string name) =>
        Find(name, secondSide: false) ?? (IsTwoSided ? Find(name, secondSide: true) : null);

    /// <param name="secondSide">Makes no difference in a one-sided network.</param>
    public int? Find(string name, bool secondSide) =>
        (secondSide ? second : first).TryGetValue(Spellings.Key(name, ignoreCase), out int node) ? node : null;

    /// <summary>
    /// A row's two nodes. In a two-sided network A is of the first side and B of the second. The row may name them
    /// the other way round only if no name stands on both sides, since it could otherwise mean another pair.
    /// </summary>
    public (int? A, int? B) FindPair(string firstName, string secondName)
    {
        (int? a, int? b) = (Find(firstName, secondSide: false), Find(secondName, secondSide: true));
        return
            a is null
            && b is null
            && IsTwoSided
            && !sidesShareNames
            && Find(secondName, secondSide: false) is { } x
            && Find(firstName, secondSide: true) is { } y
            ? (x, y)
            : (a, b);
    }
}
