using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>A table taken as an adjacency matrix: where its labels stand, and how like a matrix it is.</summary>
internal sealed class MatrixLayout
{
    private readonly Table table;
    private readonly SampleRow top;
    private readonly Dictionary<string, int> exact = [],
        loose = [];

    public MatrixLayout(Table table)
    {
        (this.table, Titles) = (table, HeaderEvidence.TitleRows(table.Sample));
        (top, Body) = (table.Sample[Titles], [.. table.Sample.Skip(Titles + 1)]);

        // R and spaces leave out the corner above the rows' labels.
        bool noCorner = top[0] != "" && Body.Any(row => row.Cells.Length > top.Cells.Length);
        Labels = noCorner ? top.Cells : top.Cells[1..];
        foreach ((int column, string label) in Labels.Index())
        {
            exact.TryAdd(label, column);
            loose[Key(label)] = loose.ContainsKey(Key(label)) ? -1 : column;
        }

        bool? told = table.Reading.Options.Header;
        bool named = !WeightParser.IsNumber(top[0]),
            distinct = Body.Length > 1 && Body.DistinctBy(row => row[0]).Count() == Body.Length;
        LabelsMatch =
            told != false
            && distinct
            && (named || (noCorner && Labels.Length > 2))
            && Body.All(row => ColumnOf(row[0]) >= 0);
        HasHeader = told
            ?? (
                LabelsMatch
                || !top.Cells.All(WeightParser.IsNumber)
                || (top.CountsFromZero && Body.Length + 1 != top.Cells.Length)
            );
        HasRowLabels =
            LabelsMatch
            || (HasHeader && (noCorner || top[0] == ""))
            || (
                Body.Length > 0
                && new Column(Body, 0) is var first
                && (first.IsWords || (HasHeader && first.IsKey && first.NeverFalls))
            );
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

    /// <summary>Whether each row plainly stands for the column of its own place: no loops, or the same both ways.</summary>
    public bool IsMirrored
    {
        get
        {
            int[] places = [.. Enumerable.Range(0, Math.Min(Body.Length, 60))];
            return IsSquare
                && (
                    places.All(at => IsZero(Cell(at, at)))
                    || places.All(row => places.All(at => Cell(row, at) == Cell(at, row)))
                );
        }
    }

    /// <summary>The column with a row's label, or −1. R turns "Dan Lee" into Dan.Lee, and 7 into X7 or V7.</summary>
    public int ColumnOf(string label) =>
        exact.TryGetValue(label, out int column) ? column
        : Key(label) is not { Length: > 0 } key ? -1
        : loose.TryGetValue(key, out column)
        || (
            !char.IsLetter(label[0])
            && (loose.TryGetValue("x" + key, out column) || loose.TryGetValue("v" + key, out column))
        )
            ? column
        : -1;

    /// <summary>The log of the odds against a link list, or null where it is no matrix.</summary>
    public double? Score()
    {
        int width = Math.Min(Labels.Length, 200);
        bool namesLinks = KnownHeaders.Ends(top.Cells) is not null || top.Cells.Any(KnownHeaders.IsSurelyWeight);
        if (Body.Length < 2 || width < (HasRowLabels ? 2 : 3) || (namesLinks && !IsSquare))
        {
            return null;
        }

        string[] cells =
        [
            .. Enumerable
                .Range(0, Math.Min(Body.Length, 200))
                .SelectMany(row => Enumerable.Range(0, width).Select(at => Cell(row, at))),
        ];
        string[] filled = Array.FindAll(cells, cell => !Column.IsGap(cell));
        if (
            3 * filled.Count(WeightParser.IsNumber) <= 2 * filled.Length
            || (!HasHeader && Body.Any(row => row.Width != top.Width) && !IsSquare)
        )
        {
            return null;
        }

        // Read as a link list, a sparse matrix would link the node 0 to itself again and again.
        int zeroLinks = Enumerable.Range(0, Body.Length).Count(row => IsZero(Cell(row, 0)) && IsZero(Cell(row, 1)));
        bool ownRows = HasHeader && HasRowLabels && Body.DistinctBy(row => row[0]).Count() == Body.Length,
            ownWords =
                ownRows && !namesLinks && Body.All(row => !WeightParser.IsNumber(row[0]) && !Labels.Contains(row[0])),
            sparse =
                4 * cells.Count(IsZero) >= cells.Length
                && !namesLinks
                && (zeroLinks > Body.Length / 20 || (ownWords && top[0] == ""));
        return LabelsMatch && (!namesLinks || width > 4 || IsMirrored) ? Scored.Sure
            : IsMirrored && (HasHeader || !HasRowLabels) ? (width > 4 ? Scored.Sure : 1)
            : sparse && ownRows ? Scored.Sure
            : (sparse || (IsSquare && !namesLinks)) && width > 4 && !HasRowLabels ? 1
            : ownWords && (top[0] == "" || width > 3) && filled.All(WeightParser.IsNumber) ? 1
            : null;
    }

    private static bool IsZero(string cell) => cell.Trim('0', '.', ',') is "" or "e+";

    private static string Key(string label) => ColumnNames.Key(Accents.Composed(label));

    private string Cell(int row, int column) => Body[row][column + (HasRowLabels ? 1 : 0)];
}
