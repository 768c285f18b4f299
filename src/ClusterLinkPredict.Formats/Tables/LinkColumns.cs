using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>Which columns of a table hold its links.</summary>
/// <param name="Weight">−1 where there is none.</param>
/// <param name="Width">A row with more cells has had a name or a number split by the separator.</param>
internal sealed partial record LinkColumns(
    TableHeader Header,
    int Source,
    int Target,
    int Weight,
    int Width,
    bool StringScores
)
{
    public static LinkColumns Find(Table table)
    {
        Reading reading = table.Reading;
        var header = TableHeader.Find(table, reading.Options.Columns ?? []);
        (string[]? names, IReadOnlyList<SampleRow> rows) = header;
        int width = names?.Length
            ?? Math.Max(3, rows.CountBy(row => row.Cells.Length).MaxBy(length => (length.Value, -length.Key)).Key);
        bool stringIds = rows.All(row =>
            StringId().IsMatch(row[0])
            && StringId().IsMatch(row[1])
            && row.Cells.Length > 2
            && ColumnNames.IsPosition(row.Cells[^1])
        );
        int source = 0,
            target = 1,
            weight;
        if (reading.Options.Columns is { } given)
        {
            int[] columns = [.. given.Select(column => header.Column(column, "--columns", reading))];
            (source, target, weight) =
                columns.Distinct().Count() == columns.Length
                    ? (columns[0], columns[1], columns.Length > 2 ? columns[2] : -1)
                    : throw reading.Fault(0, "--columns names one column twice.");
            width = names is null ? int.MaxValue : width;
        }
        else if (names is null)
        {
            // A third column of names is no weight, so a first that counts is row numbers.
            bool counted =
                RowNames.CountUp(rows)
                && rows.All(row => row[2] is [not '{', ..])
                && !TableHeader.IsNumeric(rows, 2)
                && !TableHeader.IsNumeric(rows, 1);
            (source, target, weight) = counted ? (1, 2, 3) : (0, 1, stringIds ? width - 1 : 2);
            WarnOfDoubts(table, rows, target, counted);
        }
        else
        {
            (source, target) = ColumnNames.Ends(names) ?? UnknownEnds(header, reading);
            weight = reading.Options.IgnoresWeights ? -1 : WeightOf(header, source, target, reading);
        }

        // A header may leave its last columns unnamed, if the rows agree on that.
        width =
            names is not null && rows.All(row => row.Width == rows[0].Width) ? Math.Max(width, header.Width) : width;
        bool scores =
            weight >= 0
            && (names is null ? stringIds : weight < names.Length && ColumnNames.IsStringScore(names[weight]));
        return new LinkColumns(header, source, target, reading.Options.IgnoresWeights ? -1 : weight, width, scores);
    }

    public string Describe()
    {
        int[] used =
            Weight >= 0 && Header.Rows.Any(row => row[Weight].Length > 0) ? [Source, Target, Weight] : [Source, Target];
        used = Source == Target ? used[1..] : used;
        int all = Header.Names?.Length ?? Header.Rows[0].Cells.Length;
        return $"{(Header.Names is null ? "no header, " : "")}columns {string.Join(' ', used.Select(Header.Shown))}{(all > used.Length ? $" of {all}" : "")}";
    }

    /// <summary>The first two columns, leaving out a weight and a column that counts the rows.</summary>
    private static (int, int) UnknownEnds(TableHeader header, Reading reading)
    {
        string[] names = header.Names!;
        IEnumerable<int> columns = Enumerable
            .Range(0, names.Length)
            .Skip(RowNames.Columns(names, header.Rows))
            .Where(column => !ColumnNames.IsWeight(names[column]));
        if (columns.Take(2).ToArray() is not [var source, var target])
        {
            throw reading.Fault(
                0,
                $"a link needs two columns of names, and the header has {Reading.List(names)}. "
                    + $"Check --delimiter, or choose with --columns."
            );
        }

        WarnOfWeightsAsNames(header.Rows, target, reading);
        return (source, target);
    }

    /// <summary>Without a header, some tables read equally well in two ways.</summary>
    private static void WarnOfDoubts(Table table, IReadOnlyList<SampleRow> rows, int target, bool counted)
    {
        Reading reading = table.Reading;
        WarnOfWeightsAsNames(rows, target, reading);
        if (!counted && RowNames.CountUp(rows) && rows[0].Cells.Length > 3)
        {
            reading.Note("warning: column 1 is read as nodes, though it counts the rows (--columns 2,3,4 skips it)");
        }

        if (
            reading.Options.Header is null
            && rows[0] is { CountsFromZero: true, Cells.Length: > 2 }
            && table is not DelimitedTable { Delimiter: Delimiters.Spaces }
        )
        {
            reading.Note(
                "warning: the first row is read as a link, though pandas numbers columns so (--header skips it)"
            );
        }
    }

    private static void WarnOfWeightsAsNames(IReadOnlyList<SampleRow> rows, int target, Reading reading)
    {
        if (RowNames.HoldsFractions(rows, target))
        {
            reading.Note(
                $"warning: column {target + 1} is read as nodes, though it looks like weights (--columns chooses "
                    + $"others)"
            );
        }
    }

    private static int WeightOf(TableHeader header, int source, int target, Reading reading)
    {
        string[] names = header.Names!;
        int[] others =
        [
            .. Enumerable.Range(0, Math.Min(names.Length, 200)).Where(column => column != source && column != target),
        ];
        int[] numeric =
        [
            .. others.Where(column =>
                TableHeader.IsNumeric(header.Rows, column) && !ColumnNames.IsBookkeeping(names[column])
            ),
        ];
        int[] known =
        [
            .. others.Where(column =>
                ColumnNames.IsSurelyWeight(names[column])
                || (ColumnNames.IsWeight(names[column]) && numeric.Contains(column))
            ),
        ];
        int[] likeliest =
        [
            .. known.Where(column =>
                ColumnNames.WeightRank(names[column]) == known.Min(other => ColumnNames.WeightRank(names[other]))
            ),
        ];
        return (likeliest.Length > 0 ? likeliest : numeric) switch
        {
            [] => -1,
            [var only] => only,
            [var first, ..] when likeliest.Length == 0 && first == Math.Max(source, target) + 1 => first,
            var several => throw reading.Fault(
                0,
                $"any of the columns {string.Join(", ", several.Take(20).Select(header.Shown))} could be the weight. "
                    + $"Choose one with --columns {source + 1},{target + 1},{several[0] + 1}, or none with --columns "
                    + $"{source + 1},{target + 1}."
            ),
        };
    }

    /// <summary>A taxon, a dot and a protein, as in 9606.ENSP00000000233.</summary>
    [GeneratedRegex(@"\A[0-9]{3,}\.[A-Za-z]\S{3,}\z")]
    private static partial Regex StringId();
}
