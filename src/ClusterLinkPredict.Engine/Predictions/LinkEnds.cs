namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// Finds the nodes that an answer's links name. A name may stand on both sides, so it must be given the links in order.
/// </summary>
internal sealed class LinkEnds(PredictionInput input)
{
    private readonly Dictionary<string, int>[] sides =
        [input.Network.NodesByName(), input.Network.NodesByName(secondSide: true)];

    /// <summary>Only a node's own list can start on the second side, and such lists come last.</summary>
    private readonly int listsOfFirstSide =
        input is { Settings.PerNode: not null, Question.Nodes: { } owners } && owners.Any(input.Network.IsOfSecondSide)
            ? owners.Count(owner => !input.Network.IsOfSecondSide(owner))
            : int.MaxValue;

    private int lists;

    /// <summary>An end is null where --pairs names a node that the network lacks.</summary>
    public (int? Source, int? Target) Next(string source, string target, int? rank)
    {
        lists += rank == 1 ? 1 : 0;
        int side = lists > listsOfFirstSide ? 1 : 0;
        return (Find(source, side), Find(target, 1 - side));
    }

    private int? Find(string name, int likelierSide) =>
        sides[likelierSide].TryGetValue(name, out int node) || sides[1 - likelierSide].TryGetValue(name, out node)
            ? node
            : null;
}
