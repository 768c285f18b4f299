namespace ClusterLinkPredict.Formats.Tables;

/// <summary>
/// A table whose rows a reader has made: of an array, of Parquet's columns, or of a table on its side.
/// </summary>
/// <param name="firstLine">The first row's number in messages: 0 for a header that the file does not count.</param>
internal sealed class RowTable(Input input, IEnumerable<string[]> rows, long firstLine) : Table(input)
{
    private readonly IEnumerator<string[]> remaining = input.Own(rows.GetEnumerator());
    private long line = firstLine;

    protected override bool Read()
    {
        Input.Context.Cancellation.ThrowIfCancellationRequested();
        Input.Line = line++;
        if (!remaining.MoveNext())
        {
            return false;
        }

        foreach (string cell in remaining.Current)
        {
            Add(cell);
        }

        return true;
    }
}
