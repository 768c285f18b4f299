using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>The first part of an event, which is all of it but its results.</summary>
internal sealed record EventHead(JobHead? Head, long CommandedAt);

/// <summary>Heads and batches are stored as they are, so renaming one of their properties needs a new format.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    IgnoreReadOnlyProperties = true,
    UseStringEnumConverter = true,
    NumberHandling = JsonNumberHandling.AllowReadingFromString,
    Converters = [typeof(SettingsByKey)]
)]
[JsonSerializable(typeof(EventHead))]
[JsonSerializable(typeof(Batch))]
[JsonSerializable(typeof(SettingsByKey.Stored))]
internal sealed partial class StoredJson : JsonSerializerContext;

internal sealed class SettingsByKey : JsonConverter<JobSettings>
{
    public override JobSettings Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        Stored stored = JsonSerializer.Deserialize(ref reader, StoredJson.Default.Stored)!;
        return Plan.SettingsOf(stored.Kind, new OptionValues(stored.Values));
    }

    public override void Write(Utf8JsonWriter writer, JobSettings value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, new(value.Kind, value.Values.ByKey), StoredJson.Default.Stored);

    internal sealed record Stored(JobKind Kind, IReadOnlyDictionary<string, string> Values);
}
