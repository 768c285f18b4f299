using System.Globalization;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Tables;
using Parquet;
using Parquet.Schema;

namespace ClusterLinkPredict.Formats.ParquetFiles;

/// <summary>
/// A Parquet file's plain columns, as a table with a header. One group of rows is in memory at a time.
/// </summary>
internal sealed class ParquetTable(Stream file, Reading reading)
{
    private const int MostColumns = 200;

    public static bool Recognises(Source source) =>
        source.Signature is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..];

    public static Table Open(Source source)
    {
        Reading reading = source.Reading;
        reading.Layout.Add("Parquet");
        (reading.LineWord, reading.Options) = ("row", reading.Options with { Header = true });
        return new RowTable(reading, new ParquetTable(source.Seekable(), reading).Rows(), firstLine: 0);
    }

    private static void Wait(ValueTask work) => work.AsTask().GetAwaiter().GetResult();

    private IEnumerable<string[]> Rows()
    {
        ParquetReader parquet = Guarded(() =>
        {
            ParquetSizes.CheckFooter(file, reading);
            ParquetReader opened = ParquetReader
                .CreateAsync(file, cancellationToken: reading.Context.Cancellation)
                .GetAwaiter()
                .GetResult();
            ParquetSizes.CheckTable(opened.Metadata!, reading);
            return opened;
        });

        // pandas stores its row numbers as a column.
        DataField[] fields = Guarded(() =>
            parquet
                .Schema.Fields.OfType<DataField>()
                .Where(field => !field.IsArray && !field.Name.StartsWith("__index_level_", StringComparison.Ordinal))
                .Take(MostColumns)
                .ToArray()
        );
        reading.Reserve(
            parquet
                .Metadata!.RowGroups.Select(group => ParquetSizes.BytesToRead(group, fields.Length))
                .DefaultIfEmpty()
                .Max()
        );
        yield return [.. fields.Select(field => field.Name)];
        for (int number = 0; number < parquet.RowGroupCount; number++)
        {
            using ParquetRowGroupReader group = Guarded(() => parquet.OpenRowGroupReader(number));
            Func<int, string>[] columns =
                group.RowCount == 0 ? [] : Guarded(() => Array.ConvertAll(fields, field => Column(group, field)));
            for (int row = 0; row < group.RowCount; row++)
            {
                yield return Array.ConvertAll(columns, column => column(row));
            }
        }
    }

    private Func<int, string> Column(ParquetRowGroupReader group, DataField field)
    {
        ParquetSizes.CheckPages(file, group.GetMetadata(field)!.MetaData!, group.RowCount, reading);
        Type type = field.ClrType;
        if (type == typeof(string) || type == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            Wait(group.ReadAsync(field, texts.AsMemory(), cancellationToken: reading.Context.Cancellation));
            return row => texts[row] ?? "";
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => Values<bool>(group, field),
            TypeCode.SByte => Values<sbyte>(group, field),
            TypeCode.Byte => Values<byte>(group, field),
            TypeCode.Int16 => Values<short>(group, field),
            TypeCode.UInt16 => Values<ushort>(group, field),
            TypeCode.Int32 => Values<int>(group, field),
            TypeCode.UInt32 => Values<uint>(group, field),
            TypeCode.Int64 => Values<long>(group, field),
            TypeCode.UInt64 => Values<ulong>(group, field),
            TypeCode.Single => Values<float>(group, field),
            TypeCode.Double => Values<double>(group, field),
            TypeCode.Decimal => Values<decimal>(group, field),
            TypeCode.DateTime => Values<DateTime>(group, field, "{0:yyyy-MM-dd'T'HH:mm:ss.FFFFFFF}"),
            _ when type == typeof(Guid) => Values<Guid>(group, field),
            _ => Unread(field),
        };
    }

    private Func<int, string> Unread(DataField field)
    {
        reading.Note($"column {Reading.Quote(field.Name)} is of a type that is not read");
        return _ => "";
    }

    private Func<int, string> Values<T>(ParquetRowGroupReader group, DataField field, string format = "{0}")
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            Wait(group.ReadAsync(field, optional.AsMemory(), cancellationToken: reading.Context.Cancellation));
            return row => string.Format(CultureInfo.InvariantCulture, format, optional[row]);
        }

        var values = new T[group.RowCount];
        Wait(group.ReadAsync(field, values.AsMemory(), cancellationToken: reading.Context.Cancellation));
        return row => string.Format(CultureInfo.InvariantCulture, format, values[row]);
    }

    /// <summary>The library meets a damaged file with exceptions of every kind.</summary>
    private T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException))
        {
            throw reading.Fault(
                0,
                "the Parquet file is cut off or damaged, or uses an encoding that is not read. "
                    + "Save it again, or as CSV."
            );
        }
    }
}
