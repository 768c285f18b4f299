using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Arrays;

/// <summary>
/// NumPy's .npy, versions 1 to 3. NumSharp reads it too, but only whole, with no limit, and by bringing all of NumPy.
/// </summary>
internal static partial class NpyReader
{
    public static bool Recognises(Source source) => IsMagic(source.Signature);

    public static void Read(Source source, NetworkBuilder network) => Read(source.Bytes, network, source.Input);

    public static void Read(Stream file, NetworkBuilder network, Input input)
    {
        (ArrayValues values, long[] shape, bool byColumn) = Open(file, input);
        if (shape is not [var rows, var columns])
        {
            throw input.Fault(
                $"the array has {Input.Count(shape.Length, "dimension")}, and a network needs 2. "
                    + "Save a matrix or a link list."
            );
        }

        new DenseArray(values, rows, columns, byColumn, From: 0).Read(network, input);
        if (file.ReadByte() >= 0)
        {
            throw input.Fault(0, "more follows the array. Save one array in each file.");
        }
    }

    /// <summary>Reads the header, which is a Python dictionary.</summary>
    public static (ArrayValues Values, long[] Shape, bool ByColumn) Open(Stream file, Input input)
    {
        byte[] start = Slice.Bytes(file, 8, input);
        uint length =
            !IsMagic(start) ? throw input.Fault("this is not NumPy's format. Check --input-format.")
            : start[6] == 1 ? BinaryPrimitives.ReadUInt16LittleEndian(Slice.Bytes(file, 2, input))
            : BinaryPrimitives.ReadUInt32LittleEndian(Slice.Bytes(file, 4, input));
        string header = Encoding.Latin1.GetString(
            length <= ushort.MaxValue ? Slice.Bytes(file, (int)length, input) : throw Slice.CutOff(input)
        );
        if (header.Contains("'|O", StringComparison.Ordinal))
        {
            throw input.Fault(
                "the array holds pickled objects, and a pickle is never opened. "
                    + "Save numbers, or use scipy.sparse.save_npz."
            );
        }

        if (Shape().Match(header) is not { Success: true } sizes)
        {
            throw Slice.CutOff(input);
        }

        long[] shape = [.. sizes.Groups[1].Captures.Select(Number)];
        StoredType type = TypeIn(header) is { IsKnown: true } known
            ? known
            : throw input.Fault(
                "the array holds records, dates or complex numbers, which are not read. Save real numbers, or use CSV."
            );
        double count = shape.Aggregate(1d, (product, size) => product * size);
        CheckedStream.CheckSize(long.CreateSaturating(count * type.Size), input);
        return (new ArrayValues(file, type, (long)count, input), shape, ByColumn().IsMatch(header));
    }

    private static bool IsMagic(ReadOnlySpan<byte> head) => head is [0x93, ..] && head[1..].StartsWith("NUMPY"u8);

    private static long Number(Capture digits) => long.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static StoredType? TypeIn(string header) =>
        Type().Match(header) is { Success: true, Groups: [_, var order, var kind, var size] }
            ? new StoredType(kind.Value[0], (int)Number(size) * (kind.Value == "U" ? 4 : 1), order.Value == ">")
            : null;

    [GeneratedRegex(@"'descr': *'([<>|=])([fiubUS])([0-9]{1,4})'")]
    private static partial Regex Type();

    [GeneratedRegex(@"'shape': *\((?>([0-9]{1,18})(?![0-9])L?,? *){0,8}\)")]
    private static partial Regex Shape();

    [GeneratedRegex("'fortran_order': *True")]
    private static partial Regex ByColumn();
}
