using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning;

namespace ClusterLinkPredict.Cli.Tests;

internal static class Startup
{
    [ModuleInitializer]
    internal static void ListIndices() => FittedIndices.AddToCatalog();
}
