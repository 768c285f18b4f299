using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Learning.Links;

namespace ClusterLinkPredict.Learning;

/// <summary>This project's indices. Core cannot refer to them, so a program lists them as it starts.</summary>
internal static class FittedIndices
{
    public static void AddToCatalog() => IndexCatalog.Add(new LearnedFamily());
}
