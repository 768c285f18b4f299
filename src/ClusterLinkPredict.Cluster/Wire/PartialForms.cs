using System.Numerics;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Engine.Scoring;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// Partial results to and from bytes, bit for bit. Most counts are small, so they pack into about a byte each.
/// </summary>
internal static class PartialForms
{
    public static byte[] Encode(PartialResult result) =>
        new Partial
        {
            Tallies = { result.Tallies.Select(ToWire) },
            Finished = { result.Finished.Select(StoredForms.ToStored) },
        }.ToByteArray();

    public static PartialResult Decode(ReadOnlySpan<byte> bytes)
    {
        Partial partial = Partial.Parser.ParseFrom(bytes);
        return new([.. partial.Tallies.Select(ToTally)], [.. partial.Finished.Select(StoredForms.ToFigures)]);
    }

    private static Tally ToWire(IndexTally tally)
    {
        TestSums t = tally.Test;
        return new()
        {
            Index = tally.Index,
            RankingMetrics = tally.Asked.Ranking,
            At = { tally.Asked.At },
            WeightsOnly = tally.Asked.WeightsOnly,
            Signs = tally.Asked.Signs,
            WeightSums = { tally.Weights is { } weights ? ToWire(weights) : [] },
            OpenWeights = { tally.Weights?.Open ?? [] },
            TestLinks = t.Count,
            TestSums =
            {
                t.Scores,
                t.ScoreSquares,
                t.Weights,
                t.WeightSquares,
                t.Products,
                t.LargestScore,
                t.LargestWeight,
                t.Residual,
                t.RmseMeanWeight,
            },
            Hits = { tally.Levels.Hits },
            Over = { tally.Levels.Over },
            Tied = { tally.Levels.Tied },
            NonLinks = tally.NonLinks,
            Sum = ToWire(tally.Sum),
            Squares = ToWire(tally.Squares),
            Largest = tally.Largest,
            Stated = { tally.Stated.ToDictionary(metric => metric.Key, metric => metric.Value ?? double.NaN) },
            Note = tally.Note ?? "",
            Lists = tally.Nodes is { } nodes ? ToWire(nodes, tally.Asked.PerNode!.Value) : null,
        };
    }

    private static IndexTally ToTally(Tally wire)
    {
        double[] t = [.. wire.TestSums];
        return new(
            wire.Index,
            new MetricChoice(wire.RankingMetrics, [.. wire.At], wire.Lists?.Length)
            {
                WeightsOnly = wire.WeightsOnly,
                Signs = wire.Signs,
            },
            new TestSums(wire.TestLinks, t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8]),
            new LevelCounts([.. wire.Hits], [.. wire.Over], [.. wire.Tied]),
            wire.NonLinks,
            ToSum(wire.Sum),
            ToSum(wire.Squares),
            wire.Largest
        )
        {
            Stated = wire.Stated.ToDictionary(one => one.Key, one => Defined(one.Value)),
            Weights = wire.WeightSums is [_, ..] w
                ? new(w[0], w[1], w[2], w[3], w[4], w[5], new(w[6], w[7], w[8], w[9]), [.. wire.OpenWeights])
                : null,
            Note = wire.Note.Length > 0 ? wire.Note : null,
            Nodes = wire.Lists is { } lists
                ? new([.. lists.Degrees], [.. lists.Tests], [.. lists.Hits], [.. lists.Above], [.. lists.At])
                : null,
        };
    }

    private static double[] ToWire(FormulaWeights w)
    {
        (double count, double sum, double squares, double sizes) = w.Settled;
        return [w.Unit, w.RmseMean, w.Bound, w.Divisor, w.Floor, w.Ceiling, count, sum, squares, sizes];
    }

    private static ListCounts ToWire(NodeCounts nodes, int length) =>
        new()
        {
            Length = length,
            Degrees = { nodes.Degrees },
            Tests = { nodes.Tests },
            Hits = { nodes.Hits },
            Above = { nodes.Above },
            At = { nodes.At },
        };

    private static double? Defined(double value) => double.IsNaN(value) ? null : value;

    private static Exact ToWire(ExactSum sum) =>
        new() { Mantissa = ByteString.CopyFrom(sum.Mantissa.ToByteArray()), Exponent = sum.Exponent };

    private static ExactSum ToSum(Exact wire) => new(new BigInteger(wire.Mantissa.Span), wire.Exponent);
}
