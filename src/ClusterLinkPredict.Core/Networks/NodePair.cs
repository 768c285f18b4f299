namespace ClusterLinkPredict.Core.Networks;

/// <summary>Two nodes, with Source &lt; Target. Pairs rise by source and then by target.</summary>
internal readonly record struct NodePair(int Source, int Target) : IComparable<NodePair>
{
    public static NodePair Of(int a, int b) => new(Math.Min(a, b), Math.Max(a, b));

    public int CompareTo(NodePair other) =>
        Source != other.Source ? Source.CompareTo(other.Source) : Target.CompareTo(other.Target);
}
