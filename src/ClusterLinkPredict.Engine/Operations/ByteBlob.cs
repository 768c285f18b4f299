using System.Security.Cryptography;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>A blob whose layout only its job knows, such as a fitted model or a stored answer.</summary>
internal sealed class ByteBlob(byte[] content) : IHashed
{
    public ReadOnlySpan<byte> Content => content;

    /// <summary>It is half of a SHA-512, so that no content has the hash of a network or of test links.</summary>
    public string Hash { get; } = Convert.ToHexStringLower(SHA512.HashData(content), 0, 32);

    public long Bytes => content.Length;
}
