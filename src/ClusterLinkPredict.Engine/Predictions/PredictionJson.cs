using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>A prediction has this one shape in the store, in the API and in the command's JSON.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(StageOutput))]
[JsonSerializable(typeof(Question))]
internal sealed partial class PredictionJson : JsonSerializerContext;
