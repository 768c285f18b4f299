using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Exports;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>
/// The only types that are read from or written as JSON. The code is generated, so a sender can name no other.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(LowerCase<JobPhase>), typeof(LowerCase<JobKind>)]
)]
[JsonSerializable(typeof(SweepListDocument))]
[JsonSerializable(typeof(ResultsDocument))]
[JsonSerializable(typeof(JsonObject))]
[JsonSerializable(typeof(JsonElement))]
[JsonSerializable(typeof(Topology))]
[JsonSerializable(typeof(UploadedFileDocument))]
[JsonSerializable(typeof(PredictionListDocument))]
[JsonSerializable(typeof(Prediction))]
[JsonSerializable(typeof(BatchListDocument))]
[JsonSerializable(typeof(DeletedDocument))]
[JsonSerializable(typeof(Retention))]
[JsonSerializable(typeof(Pruned))]
[JsonSerializable(typeof(ClusterView))]
[JsonSerializable(typeof(ShardListDocument))]
[JsonSerializable(typeof(AddressDocument))]
[JsonSerializable(typeof(UploadDocument))]
[JsonSerializable(typeof(UploadedNetworkDocument))]
[JsonSerializable(typeof(Stream))]
[JsonSerializable(typeof(ProblemDocument))]
internal sealed partial class DocumentJson : JsonSerializerContext
{
    internal sealed class LowerCase<T>()
        : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
        where T : struct, Enum;
}
