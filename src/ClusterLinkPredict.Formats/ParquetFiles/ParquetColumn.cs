using System.Buffers.Binary;
using System.Globalization;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace ClusterLinkPredict.Formats.ParquetFiles;

/// <summary>A plain column of a Parquet file, as text. What Parquet.Net would misread is refused by its name.</summary>
/// <param name="number">Its place among the plain columns, from 1.</param>
internal sealed class ParquetColumn(DataField column, int number, bool isHalf, Input input)
{
    public string Name => column.Name;

    public static IEnumerable<ParquetColumn> Of(ParquetReader parquet, Input input)
    {
        // The library has no decoder for 16-bit floats, but gives their bits as a decimal's digits.
        SchemaElement[] halves = [.. parquet.Metadata!.Schema.Where(each => each.LogicalType?.FLOAT16 is not null)];
        foreach (SchemaElement half in halves)
        {
            (half.LogicalType, half.ConvertedType, half.Precision, half.Scale) = (null, ConvertedType.DECIMAL, 5, 0);
        }

        // pandas stores its row numbers as a column.
        return parquet
            .Schema.Fields.OfType<DataField>()
            .Where(each => !each.IsArray && !each.Name.StartsWith("__index_level_", StringComparison.Ordinal))
            .Select((each, place) => new ParquetColumn(each, place + 1, halves.Contains(each.SchemaElement), input));
    }

    /// <returns>What gives the cell of each row of the group in turn.</returns>
    public Func<string> Cells(Stream file, ParquetRowGroupReader group)
    {
        ColumnMetaData chunk = group.GetMetadata(column)!.MetaData!;
        try
        {
            return Unread(chunk) is { } way ? LeftOut(way) : Cells(file, group, chunk);
        }
        catch (OverflowException) when (column.ClrType == typeof(decimal))
        {
            return LeftOut("as decimals of more than 28 digits");
        }
        catch (ArgumentOutOfRangeException) when (column.ClrType == typeof(DateTime))
        {
            return LeftOut("as times outside the years 1 to 9999");
        }
    }

    private Func<string> Cells(Stream file, ParquetRowGroupReader group, ColumnMetaData chunk)
    {
        // The least and greatest values are not needed, and the library fails on those of some types.
        chunk.Statistics = null;
        ParquetSizes.CheckPages(file, chunk, group.RowCount, input);
        return System.Type.GetTypeCode(column.ClrType) switch
        {
            TypeCode.Decimal when isHalf => Values<decimal>(group, HalfOf),
            TypeCode.Boolean => Values<bool>(group),
            TypeCode.SByte => Values<sbyte>(group),
            TypeCode.Byte => Values<byte>(group),
            TypeCode.Int16 => Values<short>(group),
            TypeCode.UInt16 => Values<ushort>(group),
            TypeCode.Int32 => Values<int>(group),
            TypeCode.UInt32 => Values<uint>(group),
            TypeCode.Int64 => Values<long>(group),
            TypeCode.UInt64 => Values<ulong>(group),
            TypeCode.Single => Values<float>(group),
            TypeCode.Double => Values<double>(group),
            TypeCode.Decimal => Values<decimal>(group),
            TypeCode.DateTime => Values<DateTime>(group, TimeOf),
            _ when column.ClrType == typeof(Guid) => Values<Guid>(group),
            _ => Values<ReadOnlyMemory<char>>(group, TextOf),
        };
    }

    private static string HalfOf(decimal bits) =>
        $"{(double)BitConverter.Int16BitsToHalf(BinaryPrimitives.ReverseEndianness((short)bits))}";

    private static string TimeOf(DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);

    /// <summary>Plain binary need not be text, and two names that did not decode might come out as one.</summary>
    private string TextOf(ReadOnlyMemory<char> text)
    {
        input.CheckLength(text.Length, "a cell");
        return column.SchemaElement is { LogicalType: null, ConvertedType: null }
            ? text.ToString().Replace('\uFFFD', Input.Undecoded)
            : text.ToString();
    }

    private string? Unread(ColumnMetaData chunk)
    {
        bool isFixed = chunk.Type == Parquet.Meta.Type.FIXED_LEN_BYTE_ARRAY;
        return chunk.Codec is CompressionCodec.LZO or CompressionCodec.LZ4 ? $"in Hadoop's {chunk.Codec} compression"
            : column.ClrType == typeof(bool) && !chunk.Encodings.Contains(Encoding.PLAIN) ? "as run-length booleans"
            : !isFixed ? null
            : column.ClrType != typeof(decimal) && column.ClrType != typeof(Guid) ? "as binary of a fixed length"
            : chunk.Encodings.Contains(Encoding.BYTE_STREAM_SPLIT) ? "as split streams of a fixed length"
            : null;
    }

    /// <summary>The first three columns may be the link itself, and any boolean may say which rows are links.</summary>
    private Func<string> LeftOut(string way)
    {
        string cause = $"the column {Input.Quote(Name)} is stored {way}, which is not read";
        bool mayMatter = input.Options.Columns is { } told
            ? told.Append(input.Options.TimeColumn)
                .Any(each => each == $"{number}" || Name.Equals(each, StringComparison.OrdinalIgnoreCase))
            : number <= 3 || column.ClrType == typeof(bool);
        input.Note(cause);
        return mayMatter
            ? throw input.Fault(0, $"{cause}. Leave it out with --columns, or save the table as CSV.")
            : () => "";
    }

    private Func<string> Values<T>(ParquetRowGroupReader group, Func<T, string>? text = null)
        where T : struct
    {
        // The values that are not null come first, and each row's level says whether it has one.
        var (values, levels) = (new T[group.RowCount], new int[group.RowCount]);
        Task read = group.ReadRawAsync<T>(column, values, levels, null, input.Context.Cancellation).AsTask();
        read.GetAwaiter().GetResult();
        text ??= value => string.Create(CultureInfo.InvariantCulture, $"{value}");
        (int row, int next) = (0, 0);
        return () => levels[row++] < column.MaxDefinitionLevel ? "" : text(values[next++]);
    }
}
