using System.Collections.Concurrent;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>
/// Prints the tables of docs/evidence.md, for the networks of <see cref="BenchmarkNetwork.Wanted"/>.
/// </summary>
internal static class PredictorsBenchmark
{
    public static void Run(Bench bench)
    {
        BenchmarkNetwork[] wanted = BenchmarkNetwork.Wanted();
        Dictionary<BenchmarkNetwork, Network> read = wanted.ToDictionary(source => source, source => source.Read());
        NetworkResult[] all =
        [
            .. Partitioner
                .Create(wanted, loadBalance: true)
                .AsParallel()
                .AsOrdered()
                .Select(source => NetworkResult.Of(source, read[source])),
        ];
        PredictorTables.Print(all);
        PredictorTargets.Check(bench, all);
    }
}

/// <param name="Later">On links that were found later, where there are any.</param>
internal sealed record NetworkResult(
    BenchmarkNetwork Source,
    Network Network,
    Accuracy Standard,
    Accuracy Published,
    Accuracy? Later
)
{
    public string Name => Source.Name;

    public bool IsWeighted => Network.Weights.ContainsAnyExcept(Network.Weights[0]);

    public static NetworkResult Of(BenchmarkNetwork source, Network network)
    {
        var result = new NetworkResult(
            source,
            network,
            Accuracy.Of(source, network, Protocol.Standard),
            Accuracy.Of(source, network, Protocol.Published),
            LaterOf(source, network)
        );
        Console.Error.WriteLine(
            $"  {source.Name}: {result.Standard.Gain:+0.000;−0.000}, {result.Published.Gain:+0.000;−0.000}"
        );
        return result;
    }

    private static Accuracy? LaterOf(BenchmarkNetwork source, Network network)
    {
        string later = source.Path.Replace("hi-ii-14", "hi-iii", StringComparison.Ordinal);
        return source.Name == "hi-ii-14"
            ? Accuracy.Of(network, NetworkFile.ReadLater(later, network, new(), new()))
            : null;
    }
}
