using System.Buffers.Binary;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.Arrays;

/// <summary>The elements of a MAT-file, or of one of its arrays: each a type, a length and bytes padded to 8.</summary>
internal sealed class MatElements(Stream stream, bool bigEndian, Input input)
{
    public const int Matrix = 14,
        Compressed = 15;

    /// <summary>The numeric types as NumPy names them, by MATLAB's numbers for them.</summary>
    private static readonly string[] Types =
        ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];

    private Action? skipRest;
    private int padding;

    public static uint Word(ReadOnlySpan<byte> bytes, bool bigEndian) =>
        bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    /// <summary>Passes over what is left of the last element.</summary>
    public (uint Type, Slice Data) Next()
    {
        skipRest?.Invoke();
        uint type = Word(Slice.Bytes(stream, padding + 4, input).AsSpan(padding), bigEndian);

        // Up to four bytes share a word for type and length, and stand in the second word.
        uint length = type >> 16 > 0 ? type >> 16 : Word(Slice.Bytes(stream, 4, input), bigEndian);
        padding = (int)((type >> 16 > 0 ? 4 - length : 0 - length) % 8);
        var data = new Slice(stream, length, input);
        skipRest = () => data.CopyTo(Stream.Null);
        return (type & 0xFFFF, data);
    }

    public ArrayValues Numbers()
    {
        (uint type, Slice data) = Next();
        StoredType stored = type < Types.Length && Types[type] is [var kind, var size]
            ? new StoredType(kind, size - '0', bigEndian)
            : throw Slice.CutOff(input);
        return new ArrayValues(data, stored, data.Remaining / stored.Size, input);
    }

    /// <summary>A name, or a structure's names.</summary>
    public string Text() =>
        Next().Data is { Remaining: < 1 << 16 } data
            ? System.Text.Encoding.Latin1.GetString(Slice.Bytes(data, (int)data.Remaining, input))
            : throw Slice.CutOff(input);
}
