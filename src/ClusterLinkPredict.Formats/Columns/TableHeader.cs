using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>One answer to where a table's data begins, with the columns that the sample then has.</summary>
internal sealed class TableHeader
{
    /// <summary>Columns past these are never chosen unless a flag or a known name does.</summary>
    public const int MostColumns = 40;

    private readonly Dictionary<int, Column> columns = [];
    private readonly int titles;

    /// <param name="titles">The rows of the sample that are skipped.</param>
    /// <param name="isRow">Whether the next row holds the names, and not a comment.</param>
    public TableHeader(Table table, int titles, string[]? names, bool isRow)
    {
        (Table, this.titles, Names, FirstRow) = (table, titles, names, titles + (isRow ? 1 : 0));
        SampleRow[] rows = [.. table.Sample.Skip(FirstRow)];
        Rows =
            rows is [] ? throw table.Input.Fault(table.Sample[^1].Line, "the file has a header, but no rows.")
            : names is null && SizeLine.StandsOut(rows) ? rows[1..]
            : rows;
        Row = isRow ? table.Sample[titles] : null;
        UsualWidth = Rows.CountBy(row => row.Cells.Length).MaxBy(width => (width.Value, -width.Key)).Key;

        // R's write.table leaves the row names out of the header, but so may a header leave out the weight.
        if (Row is not null && Rows.All(row => row.Width == Row.Width + 1) && !new Column(Rows, 2).HoldsFractions)
        {
            (Column first, Column last) = (new(Rows, 0), new(Rows, Row.Width));
            bool fits = first.IsNumeric || (Row.Width > 2 && last.IsNumeric) || Row.IsQuoted(0);
            Names = fits && first.Distinct == Rows.Count ? ["", .. names!] : names;
        }
    }

    public Table Table { get; }

    /// <summary>Null where there is no header.</summary>
    public string[]? Names { get; }

    /// <summary>The header as the file has it. It is null where there is none, or where it is a comment.</summary>
    public SampleRow? Row { get; }

    /// <summary>The sample's rows of data.</summary>
    public IReadOnlyList<SampleRow> Rows { get; }

    /// <summary>The place of the first row of data in the table's sample.</summary>
    public int FirstRow { get; }

    /// <summary>The number of cells that most rows have.</summary>
    public int UsualWidth { get; }

    public int Width => Names?.Length ?? Math.Max(UsualWidth, Math.Min(3, Rows.Max(row => row.Cells.Length)));

    /// <summary>The columns that may be chosen for their content.</summary>
    public IEnumerable<Column> Columns => Enumerable.Range(0, Math.Clamp(Width, 2, MostColumns)).Select(at => this[at]);

    public Column this[int place] =>
        columns.TryGetValue(place, out Column? column)
            ? column
            : columns[place] = new Column(Rows, place, NameOf(place), isPartial: !Table.SampleIsAll);

    /// <summary>Whether another answer is nearly as likely, so that flags must tell the header too.</summary>
    public bool IsInDoubt { get; init; }

    public string NameOf(int place) => Names?.ElementAtOrDefault(place) ?? "";

    /// <summary>A column as messages name it.</summary>
    public string Shown(int place) => NameOf(place) is { Length: > 0 } name ? Input.Quote(name) : $"{place + 1}";

    /// <summary>The column that a flag gives by name or number, or −1 if it is not given.</summary>
    public int Find(string? wanted, string flag)
    {
        int place = wanted is null ? -1 : ColumnNames.Find(Names ?? [], wanted),
            width = Math.Max(Names?.Length ?? 0, Rows.Max(row => row.Cells.Length));
        string has = Names is null
            ? $"{Input.Count(width, "column")} and no header"
            : $"the columns {Input.List(Names)}";
        return wanted is null || (place >= 0 && place < width)
            ? place
            : throw Table.Input.Fault(
                0,
                $"there is no column {Input.Quote(wanted)}. The table has {has}. Change {flag}."
            );
    }

    /// <summary>Leaves the table before its first row of data, and says what was passed over.</summary>
    public void Start()
    {
        Input input = Table.Input;
        string first = Input.Quote(string.Join(' ', Table.Sample[0].Cells).Trim());
        input.Note(titles, $"title {input.LineWord}", $"skipped, from {first}");
        input.Note(Names?.Length - Row?.Cells.Length ?? 0, "column", "without a header taken for R's row names");
        Table.StartAt(FirstRow);
    }
}
