using System.Buffers.Binary;
using ClusterLinkPredict.Formats.Bytes;
using Parquet.Meta;

namespace ClusterLinkPredict.Formats.ParquetFiles;

/// <summary>
/// Parquet.Net allocates what a file declares, so every declared size is checked here before it sees it.
/// </summary>
internal static class ParquetSizes
{
    private const string Encrypted = "the Parquet file is encrypted. Save it without encryption.";

    public static void CheckFooter(Stream file, Input input)
    {
        file.Position = file.Length - 8;
        byte[] tail = Slice.Bytes(file, 8, input);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (tail.AsSpan(4).SequenceEqual("PARE"u8))
        {
            throw input.Fault(0, Encrypted);
        }

        Require(tail.AsSpan(4).SequenceEqual("PAR1"u8) && length <= file.Length - 12);
        input.CheckLength(length, "the file's description");
        file.Position = file.Length - 8 - length;
        using var footer = new MemoryStream(Slice.Bytes(file, (int)length, input));
        using var walk = new ThriftWalk(footer, input);
        walk.Numbers();
    }

    public static void CheckTable(FileMetaData table, Input input)
    {
        if (table.EncryptionAlgorithm is not null)
        {
            throw input.Fault(0, Encrypted);
        }

        Require(table.RowGroups.TrueForAll(group => group.NumRows >= 0));
        double rows = table.RowGroups.Sum(group => (double)group.NumRows);
        input.CheckLinks(long.CreateSaturating(rows), $"{rows:N0} rows are");
        Require(rows == table.NumRows);

        // The schema is a tree, listed depth first with each node's number of children.
        Stack<int> open = [];
        foreach (SchemaElement element in table.Schema)
        {
            if (open.TryPop(out int siblings))
            {
                open.Push(siblings - 1);
            }

            Require((uint)(element.NumChildren ?? 0) < table.Schema.Count);
            open.Push(element.NumChildren ?? 0);
            input.CheckDepth(open.Count, "columns");
            while (open.TryPeek(out int left) && left == 0)
            {
                open.Pop();
            }
        }
    }

    /// <summary>A group's pages unpacked and decoded, and a value and a level for each of its cells.</summary>
    public static long BytesToRead(RowGroup group) =>
        long.CreateSaturating(
            group
                .Columns.Where(column => column.MetaData?.PathInSchema.Count == 1)
                .Sum(column => (32d * group.NumRows) + (3d * (ulong)column.MetaData!.TotalUncompressedSize))
        );

    /// <summary>
    /// The pages of a column must hold a value for each row, in no more bytes than the column declares.
    /// </summary>
    public static void CheckPages(Stream file, ColumnMetaData column, long rows, Input input)
    {
        const int DictionaryPage = 2;
        Require(column.NumValues == rows);
        long place = new[] { column.DictionaryPageOffset ?? 0, column.DataPageOffset, column.IndexPageOffset ?? 0 }
            .Where(start => start != 0)
            .Min();
        using var walk = new ThriftWalk(file, input);
        for (long values = 0, bytes = 0; values < rows;)
        {
            file.Position = place;
            Dictionary<(int, int), long> page = walk.Numbers();
            (long kind, long unpacked, long packed) = (page[(1, 0)], page[(2, 0)], page[(3, 0)]);
            int header = kind switch { DictionaryPage => 7, 0 => 5, _ => 8 };
            long count = page[(header, 1)];
            (place, bytes) = (file.Position + packed, bytes + unpacked);
            values += kind == DictionaryPage ? 0 : count;
            Require(packed >= 0 && unpacked >= 0 && count >= 0);
            Require(place <= file.Length && bytes <= column.TotalUncompressedSize);
            Require(kind == DictionaryPage ? count <= 8 * unpacked : values <= rows);
        }
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException("The file's sizes do not agree.");
        }
    }
}
