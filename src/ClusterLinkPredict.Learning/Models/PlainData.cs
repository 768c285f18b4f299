using System.Text.Json;
using System.Text.Json.Serialization;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>Records of numbers to and from bytes. JSON's shortest form of a number reads back with every bit.</summary>
internal static class PlainData
{
    private static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
    };

    public static byte[] ToBytes<T>(T model) => JsonSerializer.SerializeToUtf8Bytes(model, Options);

    public static T Read<T>(byte[] bytes) => JsonSerializer.Deserialize<T>(bytes, Options)!;
}
