using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>A table taken as an adjacency matrix: where its labels stand, and how like a matrix it is.</summary>
internal sealed class MatrixLayout
{
    private readonly Table table;
    private readonly SampleRow top;
    private readonly ILookup<string, int> byKey;

    public MatrixLayout(Table table)
    {
        (this.table, Titles) = (table, HeaderEvidence.TitleRows(table.Sample));
        (top, Body) = (table.Sample[Titles], [.. table.Sample.Skip(Titles + 1)]);

        // R and spaces leave out the corner above the rows' labels.
        bool noCorner = top[0] != "" && Body.Any(row => row.Cells.Length > top.Cells.Length);
        Labels = noCorner ? top.Cells : top.Cells[1..];
        byKey = Labels.Index().ToLookup(label => Key(label.Item), label => label.Index);
        (bool? told, var first) = (table.Input.Options.Header, new Column(Body, 0));

        // A link list of numbered nodes can look the same, but its corner is a node's number.
        bool cornerFits = !WeightParser.IsNumber(top[0]) || (noCorner && Labels.Length > 2),
            isNumbered = top.CountsFromZero && Body.Length + 1 != top.Cells.Length;
        RowsAreDistinct = Body.Length > 1 && Body.DistinctBy(row => row[0]).Count() == Body.Length;
        LabelsMatch = told != false && RowsAreDistinct && cornerFits && Body.All(row => ColumnOf(row[0]) >= 0);
        HasHeader = told ?? (LabelsMatch || isNumbered || !top.Cells.All(WeightParser.IsNumber));
        HasRowLabels = LabelsMatch
            || first.IsWords
            || (HasHeader && (noCorner || top[0] == "" || (first.IsKey && first.NeverFalls)));
        Body = HasHeader ? Body : [top, .. Body];
        Labels =
            !HasHeader ? [.. Enumerable.Range(1, Body.Max(row => row.Cells.Length)).Select(number => $"{number}")]
            : HasRowLabels ? Labels
            : top.Cells;
    }

    public int Titles { get; }

    public bool HasHeader { get; }

    public bool HasRowLabels { get; }

    /// <summary>Whether each row has the label of some column.</summary>
    public bool LabelsMatch { get; }

    /// <summary>The columns' labels, or their numbers where there is no header.</summary>
    public string[] Labels { get; }

    /// <summary>The sampled rows below the header.</summary>
    public SampleRow[] Body { get; }

    public bool IsSquare => table.SampleIsAll ? Body.Length == Labels.Length : Body.Length <= Labels.Length;

    /// <summary>Whether each row plainly is the column of its place: it has no loops, or is symmetric.</summary>
    public bool IsMirrored =>
        IsSquare
        && Enumerable.Range(0, Math.Min(Body.Length, 60)) is var places
        && (places.All(at => IsZero(Cell(at, at))) || places.All(i => places.All(j => Cell(i, j) == Cell(j, i))));

    private bool RowsAreDistinct { get; }

    /// <summary>The column with a row's label, or −1. R turns "Dan Lee" into Dan.Lee, and 7 into X7 or V7.</summary>
    public int ColumnOf(string label)
    {
        string[] marks = label is [var start, ..] && char.IsLetter(start) ? [""] : ["", "x", "v"];
        int[] alike = [.. marks.SelectMany(mark => byKey[mark + Key(label)])];
        return alike.FirstOrDefault(column => Labels[column] == label, alike is [var only] ? only : -1);
    }

    /// <summary>The log of the odds against a link list, or null where it is no matrix.</summary>
    public double? Score()
    {
        int width = Math.Min(Labels.Length, 200);
        bool namesLinks = KnownHeaders.Ends(top.Cells) is not null || top.Cells.Any(KnownHeaders.IsSurelyWeight);
        int[] rows = [.. Enumerable.Range(0, Math.Min(Body.Length, 200))];
        string[] cells = [.. rows.SelectMany(row => Enumerable.Range(0, width).Select(at => Cell(row, at)))];
        int words = cells.Count(cell => !WeightParser.IsGap(cell) && !WeightParser.IsNumber(cell));
        bool isUneven = namesLinks || (!HasHeader && Body.Any(row => row.Width != top.Width));
        if (rows.Length < 2 || width < (HasRowLabels ? 2 : 3) || (isUneven && !IsSquare) || 10 * words > cells.Length)
        {
            return null;
        }

        // Read as a link list, a sparse matrix would link the node 0 to itself again and again.
        int zeroLinks = rows.Count(row => IsZero(Cell(row, 0)) && IsZero(Cell(row, 1)));
        bool ownRows = HasHeader && HasRowLabels && RowsAreDistinct && !namesLinks,
            ownWords = ownRows && Body.All(row => !WeightParser.IsNumber(row[0]) && !Labels.Contains(row[0])),
            hasNoLinks = zeroLinks > rows.Length / 20 || (ownWords && (top[0] == "" || width > 8)),
            isSparse = 4 * cells.Count(IsZero) >= cells.Length && hasNoLinks;
        return (LabelsMatch && (!namesLinks || width > 4 || IsMirrored)) || (isSparse && ownRows) ? Scored.Sure
            : IsMirrored && (HasHeader || !HasRowLabels) ? (width > 4 ? Scored.Sure : 1)
            : (isSparse || IsSquare) && width > 4 && !HasRowLabels && !namesLinks ? 1
            : ownWords && (top[0] == "" || width > 3) && words == 0 ? 1
            : null;
    }

    private static bool IsZero(string cell) => cell == "" || Column.NumberOf(cell) == 0;

    private static string Key(string label) => ColumnNames.Key(Accents.Composed(label));

    private string Cell(int row, int column) => Body[row][column + (HasRowLabels ? 1 : 0)];
}
