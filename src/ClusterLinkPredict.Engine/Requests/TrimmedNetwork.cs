using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>
/// An upload that stands for a stored network together with the pairs that reading its file dropped. The network alone
/// would not tell a prediction to leave them out.
/// </summary>
/// <param name="TrimmedNetworkHash">The network's. It is the first field, and so marks the upload.</param>
internal sealed record TrimmedNetwork(
    string TrimmedNetworkHash,
    [property: JsonConverter(typeof(PackedJson<NodePair>))] NodePair[] Pairs,
    [property: JsonConverter(typeof(PackedJson<double>))] double[] Weights
)
{
    /// <summary>It is null where no pair was dropped, and the network can stand for itself.</summary>
    public static ByteBlob? Of(LoadedNetwork read) =>
        read.Dropped?.Value is { Pairs.Length: > 0 } dropped
            ? ByteBlob.Of(new(read.Network.Hash, dropped.Pairs, dropped.Weights), TrimmedJson.Default.TrimmedNetwork)
            : null;

    public static bool Is(ByteBlob blob) => blob.Content.StartsWith("{\"TrimmedNetworkHash\":"u8);

    public static InputFile Open(ByteBlob blob, Func<string, IHashed> upload)
    {
        (string hash, NodePair[] pairs, double[] weights) = blob.Read(TrimmedJson.Default.TrimmedNetwork);
        InputFile stored = pairs.Length == weights.Length
            ? InputFile.Stored(IJobInput.Upload<Network>(hash, upload)!)
            : throw IJobInput.OtherKind(blob.Hash);
        return stored.LoadedBy(() => stored.Loaded!() with { Dropped = new(new DroppedPairs(pairs, weights)) });
    }
}

[JsonSourceGenerationOptions(RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(TrimmedNetwork))]
internal sealed partial class TrimmedJson : JsonSerializerContext;
