using System.Buffers.Binary;
using System.Text;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.Arrays;

/// <summary>How an array stores one value.</summary>
/// <param name="Kind">As NumPy has it: f, i or u for numbers, b for truth, and U or S for text.</param>
internal sealed record StoredType(char Kind, int Size, bool BigEndian)
{
    public bool IsText => Kind is 'U' or 'S';

    public bool IsKnown => IsText ? Size > 0 : Size is 2 or 4 or 8 || (Size == 1 && Kind != 'f');

    public double Number(ReadOnlySpan<byte> value) =>
        (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(Bits(value)),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)Bits(value)),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)Bits(value)),
            ('i', _) => Signed(value),
            _ => Bits(value),
        };

    /// <summary>Whole numbers keep every digit, since they may be ids.</summary>
    public string Text(ReadOnlySpan<byte> value) =>
        Kind switch
        {
            'U' => new UTF32Encoding(BigEndian, byteOrderMark: false).GetString(value).TrimEnd('\0'),
            'S' => Encoding.UTF8.GetString(value).TrimEnd('\0'),
            'i' => $"{Signed(value)}",
            'f' => $"{Number(value)}",
            _ => $"{Bits(value)}",
        };

    private long Signed(ReadOnlySpan<byte> value) => (long)(Bits(value) << (64 - (8 * Size))) >> (64 - (8 * Size));

    private ulong Bits(ReadOnlySpan<byte> value)
    {
        Span<byte> padded = stackalloc byte[8];
        value.CopyTo(BigEndian ? padded[(8 - Size)..] : padded);
        return BigEndian
            ? BinaryPrimitives.ReadUInt64BigEndian(padded)
            : BinaryPrimitives.ReadUInt64LittleEndian(padded);
    }
}

/// <summary>
/// An array's values, as they come from its file. Memory follows what has come, not what was declared.
/// </summary>
internal sealed class ArrayValues(Stream stream, StoredType type, long count, Input input)
{
    private byte[] block = [];
    private int next;
    private long unread = count;

    public StoredType Type => type;

    public long Count { get; } = count;

    public double Next() => type.Number(NextBytes());

    /// <summary>They last until the next value is read.</summary>
    public ReadOnlySpan<byte> NextBytes()
    {
        if (next == block.Length)
        {
            int values = (int)Math.Min(unread, 1 + ((1 << 15) / type.Size));
            block = values > 0 ? Slice.Bytes(stream, values * type.Size, input) : throw Slice.CutOff(input);
            (next, unread) = (0, unread - values);
        }

        next += type.Size;
        return block.AsSpan(next - type.Size, type.Size);
    }

    /// <summary>The next value, as a whole number from 0 to <paramref name="most"/>.</summary>
    public int NextIndex(long most) =>
        Next() is var value && value >= 0 && value <= Math.Min(most, int.MaxValue) && double.IsInteger(value)
            ? (int)value
            : throw Slice.CutOff(input);

    public List<int> Indices(long most)
    {
        input.Reserve(8 * Count);
        return [.. Enumerable.InfiniteSequence(0L, 1).TakeWhile(at => at < Count).Select(_ => NextIndex(most))];
    }
}
