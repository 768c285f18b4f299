using System.Globalization;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Kernel;

/// <summary>Builds and runs graphblas.c against the system's SuiteSparse:GraphBLAS.</summary>
internal static class GraphBlas
{
    public static double ProductSeconds(HoldOut holdOut, ScratchFolder scratch)
    {
        string driver = scratch.PathOf("graphblas"),
            source = Repository.PathOf("tests/ClusterLinkPredict.Benchmarks/Kernel/graphblas.c");
        if (
            Shell
                .Run(Needs.Program("cc"), ["-O2", source, "-I/usr/include/suitesparse", "-lgraphblas", "-o", driver])
                .ExitCode != 0
        )
        {
            throw Needs.Missing("SuiteSparse:GraphBLAS (Debian's libgraphblas-dev)");
        }

        string links = scratch.PathOf("training.txt");
        File.WriteAllLines(
            links,
            holdOut
                .Network.Links()
                .Where(link => !holdOut.Holds(link.Number))
                .Select(link =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{link.Source} {link.Target} {holdOut.Network.Weights[link.Number]:R}"
                    )
                )
        );
        string seconds = Shell
            .Run(
                driver,
                [links, $"{holdOut.Network.NodeCount}"],
                new Dictionary<string, string?> { ["OMP_NUM_THREADS"] = "1" }
            )
            .Succeeded();
        return double.Parse(seconds, CultureInfo.InvariantCulture);
    }
}
