using System.Text;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>A row kept as text, for finding a table's layout.</summary>
/// <param name="Cells">Without the empty cells at its end.</param>
/// <param name="AfterGap">Whether a blank row or a comment stands before it.</param>
/// <param name="Quotes">A bit for each of the first 64 cells, set where it stood in quotes.</param>
internal sealed record SampleRow(long Line, string[] Cells, int Width, bool AfterGap, ulong Quotes)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>Whether the cells are 0, 1, 2 and so on, as in the header that pandas makes up.</summary>
    public bool CountsFromZero => Cells.Length > 1 && Cells.Index().All(cell => cell.Item == $"{cell.Index}");

    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public bool IsQuoted(int column) => (uint)column < 64 && ((Quotes >> column) & 1) == 1;
}

/// <summary>
/// Rows of UTF-8 cells, from text or a workbook, without blank rows and comments. A cell lasts until the next row is
/// read.
/// </summary>
internal abstract class Table(Input input)
{
    public const int MostCells = 1 << 20,
        MostTitleRows = 30;

    private const int SampleRows = 5000,
        SampleBytes = 1 << 20;

    private (int Start, int Length)[] cells = new (int, int)[16];
    private List<SampleRow>? sample;
    private SampleRow[] models = [];
    private byte[] bytes = [],
        own = new byte[256];
    private int offset,
        used,
        replayed;
    private ulong quotes;

    public Input Input => input;

    /// <summary>Cells up to the last one that is filled.</summary>
    public int Count { get; private set; }

    /// <summary>Cells, with the empty ones at the end.</summary>
    public int Width { get; private set; }

    /// <summary>The comments above the first row, with their marks.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>The first rows. <see cref="Next"/> still returns them, but must not have been called yet.</summary>
    public IReadOnlyList<SampleRow> Sample => sample ??= Sampled();

    public bool SampleIsAll { get; private set; }

    /// <summary>Whether a line such as "#tag,bob" is a row if it has the others' shape. Set it first.</summary>
    public bool KeepsTags { get; set; }

    /// <summary>The comments below the first row.</summary>
    public long LaterComments { get; protected set; }

    public ReadOnlySpan<byte> this[int column] =>
        (uint)column < Count ? bytes.AsSpan(offset + cells[column].Start, cells[column].Length) : [];

    /// <summary>The names in the last comment above a row, where STRING and SNAP put their headers.</summary>
    public virtual string[]? CommentedHeader(SampleRow below) => null;

    public bool IsQuoted(int column) => (uint)column < 64 && ((quotes >> column) & 1) == 1;

    public string Text(int column) => Encoding.UTF8.GetString(this[column]);

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(Text)];

    /// <summary>Moves to the next row, and makes it the line that faults are blamed on.</summary>
    public bool Next()
    {
        if (sample is null || replayed >= sample.Count)
        {
            bool more;
            while ((more = !SampleIsAll && ReadFilled()) && IsTagged && !HasShape(Texts()))
            {
                LaterComments++;
            }

            return more;
        }

        SampleRow row = sample[replayed++];
        Clear();
        Array.ForEach(row.Cells, Add);
        (input.Line, Width, quotes) = (row.Line, row.Width, row.Quotes);
        return true;
    }

    /// <summary>Makes <see cref="Next"/> start at this row of the sample.</summary>
    public void StartAt(int row) => replayed = row;

    /// <summary>Whether the row just read begins with a comment's mark.</summary>
    protected bool IsTagged { get; set; }

    /// <summary>Adds the cells of the next row, which may be blank, and sets the input's line.</summary>
    protected abstract bool Read();

    /// <summary>Says where the row lies whose cells were added by position.</summary>
    protected void Place(byte[] buffer, int start) => (bytes, offset) = (buffer, start);

    /// <summary>Says that the next cell to be added stood in quotes.</summary>
    protected void MarkQuoted() => quotes |= Width < 64 ? 1UL << Width : 0;

    protected void Add(int start, int length)
    {
        if (Width == cells.Length)
        {
            Array.Resize(
                ref cells,
                Width < MostCells
                    ? 2 * Width
                    : throw input.Fault(
                        $"the row has more cells than the limit of {MostCells:N0}. Check its line ends."
                    )
            );
        }

        cells[Width++] = (start, length);
        Count = length > 0 ? Width : Count;
    }

    protected void Add(string text)
    {
        if (used + Encoding.UTF8.GetByteCount(text) is var needed && needed > own.Length)
        {
            Array.Resize(ref own, 2 * needed);
        }

        Add(used, Encoding.UTF8.GetBytes(text, own.AsSpan(used)));
        (bytes, offset, used) = (own, 0, needed);
    }

    private void Clear() => (Count, Width, used, quotes) = (0, 0, 0, 0);

    private bool ReadFilled()
    {
        do
        {
            Clear();
            if (!Read())
            {
                return false;
            }
        } while (Count == 0);
        return true;
    }

    /// <summary>Whether a row has as many cells as some plain row, and numbers where that has them.</summary>
    private bool HasShape(string[] row)
    {
        bool Fits(string model, string cell) =>
            input.Options.MatchCase || !WeightParser.IsNumber(model) || WeightParser.IsNumber(cell);
        return models is []
            || models.Any(one => one.Cells.Length == row.Length && one.Cells.Zip(row, Fits).All(fits => fits));
    }

    private List<SampleRow> Sampled()
    {
        List<SampleRow> rows = [];
        HashSet<long> tagged = [];
        for (long size = 0; rows.Count < SampleRows && (size < SampleBytes || rows.Count < 5) && !SampleIsAll;)
        {
            if (!(SampleIsAll = !ReadFilled()))
            {
                bool isAfterGap = input.Line > rows.LastOrDefault()?.Line + 1;
                rows.Add(new SampleRow(input.Line, Texts(), Width, isAfterGap, quotes));
                size += rows[^1].Cells.Sum(cell => cell.Length + 1L);
                tagged.UnionWith(IsTagged ? [input.Line] : []);
            }
        }

        return tagged.Count == 0 ? rows : WithoutComments(rows, tagged);
    }

    /// <summary>Above the first plain row, a comment is likelier, so a link must also name a node of another.</summary>
    private List<SampleRow> WithoutComments(List<SampleRow> rows, HashSet<long> tagged)
    {
        SampleRow[] plain = [.. rows.Where(row => !tagged.Contains(row.Line))];
        (models, long first) = ([.. plain.TakeLast(20)], plain.FirstOrDefault()?.Line ?? 0);
        HashSet<string> names = [.. plain.SelectMany(row => row.Cells)];
        bool areUsual = input.Options.Header == false || 2 * tagged.Count > rows.Count + MostTitleRows;
        bool IsRow(SampleRow row) =>
            HasShape(row.Cells) && (areUsual || row.Line > first || row.Cells.Any(names.Contains));
        List<SampleRow> kept = rows.FindAll(row => !tagged.Contains(row.Line) || IsRow(row));
        LaterComments += rows.Count(row => row.Line > first) - kept.Count(row => row.Line > first);
        return kept;
    }
}
