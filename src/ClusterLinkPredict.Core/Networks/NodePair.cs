namespace ClusterLinkPredict.Core.Networks;

/// <summary>Two nodes, with Source &lt; Target.</summary>
internal readonly record struct NodePair(int Source, int Target)
{
    public static NodePair Of(int a, int b) => new(Math.Min(a, b), Math.Max(a, b));
}
