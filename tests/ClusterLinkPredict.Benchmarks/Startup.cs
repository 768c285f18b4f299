using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning;

namespace ClusterLinkPredict.Benchmarks;

internal static class Startup
{
    [ModuleInitializer]
    internal static void ListIndices() => FittedIndices.AddToCatalog();
}
