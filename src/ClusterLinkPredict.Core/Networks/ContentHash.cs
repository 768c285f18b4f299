using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// A large part of a sweep's input, which is uploaded and stored once, under the hash of its content.
/// </summary>
internal interface IHashed
{
    /// <summary>SHA-256, in lower-case hexadecimal.</summary>
    string Hash { get; }

    /// <summary>About how much memory it takes.</summary>
    long Bytes { get; }
}

/// <summary>
/// The hashes under which networks and test links are stored. Stores depend on these exact bytes (little-endian).
/// </summary>
internal static class ContentHash
{
    /// <summary>It stands for the size of a directed network's first side.</summary>
    public const int Directed = -1;

    public static int SidesOf(Network network) => network.IsDirected ? Directed : network.FirstSideCount;

    public static string Of(Network network)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Append(hash, [network.NodeCount, network.LinkCount, network.Scale.Exponential ? 1 : 0]);
        Append(hash, [network.Scale.Divisor]);
        foreach (string name in network.Names)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(name);
            Append(hash, [bytes.Length]);
            hash.AppendData(bytes);
        }

        Append(hash, network.FirstLinks);
        Append(hash, network.Targets);
        Append(hash, network.FileWeights);
        Append<int>(hash, network.HasSides ? [SidesOf(network)] : []);
        if (!network.Data.IsEmpty)
        {
            Append(hash, [0, network.Data.Columns.Length, network.Data.Events.Length]);
            Append(hash, network.Data.Events.AsSpan());
            foreach (byte[] piece in network.Data.Arrays().SelectMany(BytesOf))
            {
                hash.AppendData(piece);
            }
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>An array of numbers, a piece at a time.</summary>
    public static IEnumerable<byte[]> BytesOf(Array numbers)
    {
        for (int start = 0, length = Buffer.ByteLength(numbers); start < length; start += 1 << 16)
        {
            var piece = new byte[Math.Min(1 << 16, length - start)];
            Buffer.BlockCopy(numbers, start, piece, 0, piece.Length);
            yield return piece;
        }
    }

    public static string Of(ReadOnlySpan<int> links) =>
        Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(links)));

    private static void Append<T>(IncrementalHash hash, ReadOnlySpan<T> values)
        where T : struct
    {
        // In slices, because a span of bytes cannot pass 2 GiB.
        const int Slice = 1 << 24;
        for (int start = 0; start < values.Length; start += Slice)
        {
            hash.AppendData(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(Slice, values.Length - start))));
        }
    }
}
