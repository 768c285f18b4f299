using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>
/// An upload that stands for a stored network together with the pairs and arrows that reading its file dropped. The
/// network alone would not tell a prediction of them.
/// </summary>
/// <param name="TrimmedNetworkHash">The network's. It is the first field, and so marks the upload.</param>
internal sealed record TrimmedNetwork(
    string TrimmedNetworkHash,
    [property: JsonConverter(typeof(PackedJson<NodePair>))] NodePair[] Pairs,
    [property: JsonConverter(typeof(PackedJson<double>))] double[] Weights,
    [property: JsonConverter(typeof(PackedJson<NodePair>)), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        NodePair[]? OneWay = null
)
{
    /// <summary>It is null where nothing was dropped, and the network can stand for itself.</summary>
    public static ByteBlob? Of(LoadedNetwork read)
    {
        (NodePair[] pairs, double[] weights) = read.Dropped?.Value ?? DroppedPairs.None;
        var trimmed = new TrimmedNetwork(read.Network.Hash, pairs, weights, read.OneWay?.Value);
        return pairs is [] && read.OneWay is null ? null : ByteBlob.Of(trimmed, TrimmedJson.Default.TrimmedNetwork);
    }

    public static bool Is(ByteBlob blob) => blob.Content.StartsWith("{\"TrimmedNetworkHash\":"u8);

    public static InputFile Open(ByteBlob blob, Func<string, IHashed> upload)
    {
        var (hash, pairs, weights, oneWay) = blob.Read(TrimmedJson.Default.TrimmedNetwork);
        InputFile stored = pairs.Length == weights.Length
            ? InputFile.Stored(IJobInput.Upload<Network>(hash, upload)!)
            : throw IJobInput.OtherKind(blob.Hash);
        return stored.LoadedBy(() => stored.Loaded!() with
        {
            Dropped = pairs is [] ? null : new(new DroppedPairs(pairs, weights)),
            OneWay = oneWay is null ? null : new(oneWay),
        });
    }
}

[JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(TrimmedNetwork))]
internal sealed partial class TrimmedJson : JsonSerializerContext;
