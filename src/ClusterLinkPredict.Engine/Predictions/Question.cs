using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>What a prediction asks of particular nodes, by their numbers in the network.</summary>
/// <param name="Nodes">The sources, whose links are wanted. They rise.</param>
/// <param name="Pairs">They are distinct and unlinked. Without sides, each comes back the same way round.</param>
/// <param name="OtherPairs">Those that were asked about and cannot be missing links, so that none is lost.</param>
/// <param name="ShownNames">For each node, its name in the user's table of names.</param>
internal sealed record Question(
    int[]? Nodes = null,
    NodePair[]? Pairs = null,
    PredictedLink[]? OtherPairs = null,
    string[]? ShownNames = null
)
{
    /// <summary>The only nodes that the sources may be paired with.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int[]? Targets { get; init; }

    /// <summary>The pairs that are never listed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull), JsonConverter(typeof(PackedJson<NodePair>))]
    public NodePair[]? Excluded { get; init; }

    /// <summary>How many of those are excluded because the network's file holds them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int LeftOut { get; init; }

    /// <summary>The pairs that the file holds, and that may be listed all the same. They rise.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull), JsonConverter(typeof(PackedJson<NodePair>))]
    public NodePair[]? Dropped { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull), JsonConverter(typeof(PackedJson<double>))]
    public double[]? DroppedWeights { get; init; }

    [JsonIgnore]
    public string? LeftOutNotice =>
        LeftOut == 0
            ? null
            : $"Left out {Words.Count(LeftOut, "pair")} that the file holds but that reading it dropped, since such a "
                + "pair is not missing. --list-dropped ranks them too, with their weight in the file.";

    public double? WeightInFile(NodePair pair) =>
        Dropped.AsSpan().BinarySearch(pair) is >= 0 and int place ? DroppedWeights![place] : null;

    /// <summary>It is null where the question limits nothing.</summary>
    public PairLimits? LimitsIn(Network network) =>
        this is { Nodes: null, Targets: null, Excluded: null }
            ? null
            : new PairLimits(network.NodeCount, Nodes, Targets, Excluded ?? []);

    /// <summary>A client may have uploaded anything.</summary>
    public bool BelongsTo(Network network)
    {
        NodePair[] pairs = Array.ConvertAll(Pairs ?? [], pair => NodePair.Of(pair.Source, pair.Target));
        var distinct = new Negatives(pairs);
        return distinct.Pairs.Length == pairs.Length
            && distinct.BelongTo(network)
            && Nodes is not []
            && (Nodes ?? []).Concat(Targets ?? []).All(node => (uint)node < network.NodeCount)
            && !(network.IsDirected && (Nodes ?? []).Any(network.IsOfSecondSide))
            && (Excluded ?? []).All(network.Candidates.CouldLink)
            && Dropped?.Length == DroppedWeights?.Length
            && (DroppedWeights ?? []).All(double.IsFinite)
            && (ShownNames?.Length ?? network.NodeCount) == network.NodeCount;
    }
}

/// <summary>A file may have dropped millions of pairs, so such an array is written as its bytes.</summary>
internal sealed class PackedJson<T> : JsonConverter<T[]>
    where T : struct
{
    public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TryGetBytesFromBase64(out byte[]? bytes)
            ? [.. MemoryMarshal.Cast<byte, T>(bytes)]
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
    {
        // One value may have only so many bytes, but may be written in any number of segments.
        const int Segment = 1 << 16;
        for (int start = 0; start <= value.Length; start += Segment)
        {
            ReadOnlySpan<T> values = value.AsSpan(start, Math.Min(Segment, value.Length - start));
            writer.WriteBase64StringSegment(MemoryMarshal.AsBytes(values), isFinalSegment: values.Length < Segment);
        }
    }
}
