using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>What a column other than a link's two ends has been found to hold.</summary>
internal enum Meaning
{
    Weight,
    Time,
    Label,
    Relation,
    RowName,

    /// <summary>Another name for the end before it.</summary>
    Id,
}

/// <summary>
/// A table's columns as evidence: their names, their sampled content, and what has been decided of each.
/// </summary>
internal sealed class TableContent(Table table, TableHeader header)
{
    /// <summary>Columns past these are never chosen unless the user names them.</summary>
    public const int MostColumns = 200;

    private readonly Dictionary<int, ColumnContent> contents = [];
    private IReadOnlyList<SampleRow> rows = Links(header, header.Rows);

    public Reading Reading => table.Reading;

    public TableHeader Header => header;

    public IReadOnlyList<SampleRow> Rows => rows;

    /// <summary>The header's length, or else that of most rows.</summary>
    public int Width =>
        header.Names?.Length ?? rows.CountBy(row => row.Cells.Length).MaxBy(length => (length.Value, -length.Key)).Key;

    public SortedDictionary<int, Meaning> Meanings { get; } = [];

    public ColumnContent this[int column] =>
        contents.TryGetValue(column, out ColumnContent? content)
            ? content
            : contents[column] = new ColumnContent(rows, column);

    /// <summary>The first column with this meaning, or −1.</summary>
    public int With(Meaning meaning) =>
        Meanings.Where(column => column.Value == meaning).Select(column => column.Key).FirstOrDefault(-1);

    public string Name(int column) => header.Names?.ElementAtOrDefault(column) ?? "";

    /// <summary>In s,t,w and in h,r,t, the t is a node.</summary>
    public bool Has(int column, ColumnRole role) =>
        ColumnRoles.Has(Name(column), role)
        && !(
            ColumnNames.Key(Name(column)) == "t"
            && header.Names!.Take(column).Any(name => ColumnNames.Key(name) is "s" or "h")
        );

    /// <summary>The first rows of a sorted list show too few nodes to compare columns by.</summary>
    public void LookFurther()
    {
        rows = Links(header, [.. table.LongSample().Skip(header.FirstRow)]);
        contents.Clear();
    }

    public void TakeAsTime(int column)
    {
        if (!Meanings.ContainsValue(Meaning.Time))
        {
            Reading.Note($"times are not weights (a sweep with --time-column {column + 1} tests on the newest links)");
        }

        Meanings[column] = Meaning.Time;
    }

    /// <summary>The flag that reads these columns.</summary>
    public static string Flag(params int[] columns) =>
        $"--columns {string.Join(',', columns.Select(column => column + 1))}";

    /// <summary>The flag that reads two ends, and the column after them if it holds weights.</summary>
    public string FlagWithWeight(int source, int target, int weight) =>
        this[weight] is { IsNumeric: true, IsTime: false } && !Has(weight, ColumnRole.Cost)
            ? Flag(source, target, weight)
            : Flag(source, target);

    /// <summary>A first line of sizes says nothing about the columns.</summary>
    private static IReadOnlyList<SampleRow> Links(TableHeader header, IReadOnlyList<SampleRow> rows) =>
        header.Names is null && SizeLine.StandsOut(rows) ? [.. rows.Skip(1)] : rows;
}
