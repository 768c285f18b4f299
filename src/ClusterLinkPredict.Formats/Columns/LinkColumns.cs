using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// What each column of a link list means. This is the one step between parsing a table and building a network: flags
/// decide first, then names, then content, and what none of them settles is refused with the flags that would.
/// A column of −1 is one that the table lacks.
/// </summary>
internal sealed partial class LinkColumns
{
    private readonly TableContent table;

    public LinkColumns(Table parsed)
    {
        ReadOptions options = parsed.Reading.Options;
        Header = TableHeader.Find(
            parsed,
            [.. options.Columns ?? [], .. options.TimeColumn is { } name ? [name] : Array.Empty<string>()]
        );
        table = new TableContent(parsed, Header);
        if (options.TimeColumn is not null)
        {
            table.Meanings[Time = Header.Column(options.TimeColumn, "--time-column", table.Reading)] = Meaning.Time;
        }

        bool stringIds = Header.Rows.All(row =>
            StringId().IsMatch(row[0])
            && StringId().IsMatch(row[1])
            && row.Cells.Length > 2
            && ColumnNames.IsPosition(row.Cells[^1])
        );
        if (options.Columns is { } given)
        {
            (Source, Target, Weight) = Given(given);
            Label = FindLabel();
        }
        else
        {
            (Source, Target) = ColumnNames.Ends(Header.Names ?? [])
                ?? (stringIds ? (0, 1) : new EndColumns(table).Find());
            Label = FindLabel();
            Weight =
                stringIds && Header.Names is null ? table.Width - 1 : new WeightColumn(table, Source, Target).Find();
            WarnOfDoubts();
        }

        if (Time == Source || Time == Target || (Time >= 0 && Time == Weight))
        {
            throw table.Reading.Fault(
                0,
                $"column {Header.Shown(Time)} cannot be both the time and part of the link. "
                    + "Check --time-column and --columns."
            );
        }

        StringScores =
            Weight >= 0 && (Header.Names is null ? stringIds : ColumnNames.IsStringScore(table.Name(Weight)));
        Weight = options.IgnoresWeights ? -1 : Weight;
    }

    public TableHeader Header { get; }

    public int Source { get; }

    public int Target { get; }

    public int Weight { get; } = -1;

    /// <summary>The column that --time-column names.</summary>
    public int Time { get; } = -1;

    /// <summary>The column that says whether a row is a link.</summary>
    public int Label { get; }

    public bool StringScores { get; }

    /// <summary>
    /// Whether the column after each end has another name for it, which serves where the first is empty.
    /// </summary>
    public bool HasSecondNames => table.With(Meaning.Id) >= 0;

    /// <summary>A row with more cells has had a name or a number split by the separator.</summary>
    /// <remarks>A header may leave its last columns unnamed, if the rows agree on that.</remarks>
    public int MostCells =>
        Header.Names is null ? (table.Reading.Options.Columns is null ? Math.Max(3, table.Width) : int.MaxValue)
        : Header.Rows.All(row => row.Width == Header.Rows[0].Width) ? Math.Max(table.Width, Header.Width)
        : table.Width;

    public bool NamesTwoKinds => NodeKinds.Differ(table.Name(Source), table.Name(Target));

    public bool WeightIsUnnamed => table.Reading.Options.Columns is null && !ColumnNames.IsWeight(table.Name(Weight));

    public string Describe()
    {
        var others = new SortedDictionary<int, Meaning>(
            table.Meanings.Where(column => column.Value != Meaning.Weight).ToDictionary()
        );
        if (Weight >= 0 && table[Weight].Distinct > 0)
        {
            others[Weight] = Meaning.Weight;
        }

        string nodes =
            Source == Target
                ? $"column {Header.Shown(Source)}"
                : $"columns {Header.Shown(Source)} and {Header.Shown(Target)}";
        int unused = table.Width - others.Count - (Source == Target ? 1 : 2);
        return (Header.Names is null ? "no header, " : "")
            + $"nodes in {nodes}"
            + string.Concat(others.Select(column => $", {Shown(column.Value)} in {Header.Shown(column.Key)}"))
            + (unused > 0 ? $", {Reading.Count(unused, "column")} unused" : "");
    }

    private static string Shown(Meaning meaning) =>
        meaning switch
        {
            Meaning.Label => "link or no link",
            Meaning.RowName => "row name",
            _ => $"{meaning}".ToLowerInvariant(),
        };

    private (int Source, int Target, int Weight) Given(IReadOnlyList<string> given)
    {
        int[] columns = [.. given.Select(column => Header.Column(column, "--columns", table.Reading))];
        if (columns.Distinct().Count() < columns.Length)
        {
            throw table.Reading.Fault(0, "--columns names one column twice.");
        }

        if (columns is [_, _, var weight] && table.Has(weight, ColumnRole.Cost))
        {
            WeightColumn.NoteCost(Header.Shown(weight), used: true, table.Reading);
        }

        return (columns[0], columns[1], columns.Length > 2 ? columns[2] : -1);
    }

    private int FindLabel()
    {
        int label = Enumerable
            .Range(0, Math.Min(Header.Names?.Length ?? 0, TableContent.MostColumns))
            .FirstOrDefault(
                column =>
                    column != Source && column != Target && column != Weight && LinkLabels.IsColumn(table, column),
                -1
            );
        if (
            Header.Names is null
            && table.Reading.Options.Columns is null
            && table[Target + 1].IsWords
            && LinkLabels.Fill(table[Target + 1])
        )
        {
            label = Target + 1;
        }

        if (label >= 0)
        {
            table.Meanings[label] = Meaning.Label;
        }

        return label;
    }

    /// <summary>Without known names, some tables read equally well in two ways.</summary>
    private void WarnOfDoubts()
    {
        (Reading reading, IReadOnlyList<SampleRow> rows) = (table.Reading, Header.Rows);
        if (ColumnNames.Ends(Header.Names ?? []) is null && RowNames.HoldsFractions(rows, Target))
        {
            reading.Note(
                $"warning: column {Target + 1} is read as nodes, though it looks like weights (--columns chooses "
                    + "others)"
            );
        }

        if (Header.Names is null && Source == 0 && RowNames.CountUp(rows) && rows[0].Cells.Length > 3)
        {
            reading.Note("warning: column 1 is read as nodes, though it counts the rows (--columns 2,3,4 skips it)");
        }

        if (
            Header.Names is null
            && reading.Options.Header is null
            && rows[0] is { CountsFromZero: true, Cells.Length: > 2 }
        )
        {
            reading.Note(
                "warning: the first row is read as a link, though pandas numbers columns so (--header skips it)"
            );
        }
    }

    /// <summary>A taxon, a dot and a protein, as in 9606.ENSP00000000233.</summary>
    [GeneratedRegex(@"\A[0-9]{3,}\.[A-Za-z]\S{3,}\z")]
    private static partial Regex StringId();
}
