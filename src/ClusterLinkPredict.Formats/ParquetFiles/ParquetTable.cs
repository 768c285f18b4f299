using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Tables;
using Parquet;

namespace ClusterLinkPredict.Formats.ParquetFiles;

/// <summary>
/// A Parquet file's plain columns, as a table with a header. One group of rows is in memory at a time. Parquet.Net
/// reads it, since the heap's limit bounds its memory. Arrow's native reader took 1 GB for a damaged file of 280 bytes.
/// </summary>
internal static class ParquetTable
{
    private const int MostColumns = 200;
    private const string Damaged =
        "the Parquet file is cut off or damaged, or has a rare layout that is not read. Save it again, or as CSV.";

    /// <summary>PARE begins a file whose description is encrypted.</summary>
    public static bool Recognises(Source source) =>
        (source.Signature.StartsWith("PAR1"u8) || source.Signature.StartsWith("PARE"u8))
        && source.Signature[4..] is [< 0x20 and not (9 or 10 or 13), ..] or [_, _, _, 0, ..];

    public static Table Open(Source source)
    {
        Input input = source.Input;
        input.Traits.Add("Parquet");
        (input.LineWord, input.Options) = ("row", input.Options with { Header = true });
        return new RowTable(input, Rows(source.Seekable(), input), firstLine: 0);
    }

    private static IEnumerable<string[]> Rows(Stream file, Input input)
    {
        ParquetReader parquet = input.Guarded(Damaged, () =>
        {
            ParquetSizes.CheckFooter(file, input);
            var options = new ParquetOptions { TreatByteArrayAsString = true };
            ParquetReader opened = ParquetReader.CreateAsync(file, options).GetAwaiter().GetResult();
            ParquetSizes.CheckTable(opened.Metadata!, input);
            return opened;
        });
        ParquetColumn[] columns = input.Guarded(Damaged, () =>
            ParquetColumn.Of(parquet, input).Take(MostColumns).ToArray()
        );
        input.Afford(
            parquet.RowGroups.Select(group => ParquetSizes.BytesToRead(group.RowGroup)).DefaultIfEmpty().Max(),
            "its largest group of rows",
            "Save it with a smaller row_group_size, or as CSV."
        );
        yield return [.. columns.Select(column => column.Name)];

        // A dictionary lets a few bytes stand for a long text in every row.
        long letters = 0;
        foreach (ParquetRowGroupReader group in parquet.RowGroups.Where(group => group.RowCount > 0))
        {
            Func<string>[] cells = input.Guarded(Damaged, () =>
                Array.ConvertAll(columns, column => column.Cells(file, group))
            );
            for (int row = 0; row < group.RowCount; row++)
            {
                string[] texts = Array.ConvertAll(cells, next => next());
                CheckedStream.CheckSize(letters += texts.Sum(text => (long)text.Length), input);
                yield return texts;
            }
        }
    }
}
