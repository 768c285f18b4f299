using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>A blob whose layout only its job knows, such as an uploaded file or a question.</summary>
internal sealed class ByteBlob(byte[] content) : IHashed
{
    public ReadOnlySpan<byte> Content => content;

    /// <summary>It is half of a SHA-512, so that no content has the hash of a network or of test links.</summary>
    public string Hash { get; } = Convert.ToHexStringLower(SHA512.HashData(content), 0, 32);

    public long Bytes => content.Length;

    public static ByteBlob Of<T>(T document, JsonTypeInfo<T> type) =>
        new(JsonSerializer.SerializeToUtf8Bytes(document, type));

    public Stream Open() => new MemoryStream(content, writable: false);

    /// <exception cref="Core.InputException">A client uploaded something else.</exception>
    public T Read<T>(JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(content, type) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw IJobInput.OtherKind(Hash);
        }
    }
}
