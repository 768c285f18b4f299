namespace ClusterLinkPredict.Core.Networks;

/// <summary>What the time and memory of scoring a network are estimated from.</summary>
/// <param name="Links">It counts training and test links together.</param>
/// <param name="FirstSideNodes">It is 0 where the network is neither two-sided nor directed.</param>
internal sealed record NetworkSize(int Nodes, int Links, long TwoStepPaths, int TestLinks, int FirstSideNodes = 0)
{
    /// <summary>Each node then counts twice, as in <see cref="Network.NodeCount"/>.</summary>
    public bool IsDirected { get; init; }

    /// <summary>The memory that its events and node data take.</summary>
    public long DataBytes { get; init; }

    public Candidates Candidates => Candidates.Of(Nodes, FirstSideNodes) with { IsDirected = IsDirected };

    /// <summary>How many pairs could be links.</summary>
    public long Pairs => Candidates.Count;

    public static NetworkSize Of(Network network, int testLinks = 0) =>
        new(network.NodeCount, network.LinkCount, network.TwoStepPaths(), testLinks, network.FirstSideCount)
        {
            IsDirected = network.IsDirected,
            DataBytes = network.Data.Bytes,
        };
}
