using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Weighs whether a table's first row names its columns, or is a link like those below it.</summary>
internal static partial class HeaderEvidence
{
    /// <summary>The forms of a cell, in the order of <see cref="Form"/>, by how often a header's cell has each.</summary>
    private static readonly double[] FormShares = [0.002, 0.4, 0.3, 0.08, 0.1, 0.1, 0.002];

    /// <summary>The likely answers, with their scores. What the user has told leaves only one.</summary>
    /// <param name="wanted">The columns that the user asked for, by name or number.</param>
    public static Scored<TableHeader>[] Weigh(Table table, IEnumerable<string> wanted, Func<string, bool>? isNode)
    {
        (IReadOnlyList<SampleRow> rows, ReadOptions options) = (table.Sample, table.Reading.Options);
        if (rows.Count == 0)
        {
            string cause = table.Comments.Count == 0 ? "is empty." : "holds only comments.";
            throw table.Reading.Fault(0, $"the file {cause}");
        }

        string[] named = [.. wanted.Where(column => !ColumnNames.IsPosition(column))];
        bool Names(string[] cells) => named.Length > 0 && named.All(name => ColumnNames.Find(cells, name) >= 0);
        bool IsKnown(string[] cells) => named.Length > 0 ? Names(cells) : NamesEnds(cells, rows);
        int titles = TitleRows(rows, blocks: options is not { Header: false, Columns: not null });
        int known =
            options.Header == false ? -1 : rows.Take(Table.MostTitleRows).ToList().FindIndex(row => IsKnown(row.Cells));
        if (known < 0 && options.Header != false && table.CommentedHeader(rows[titles]) is { } comment)
        {
            if (IsKnown(comment) || (named.Length == 0 && comment.Count(KnownHeaders.Knows) > 1))
            {
                return [new(new TableHeader(table, titles, comment, isRow: false), 0)];
            }
        }

        // A known header may stand below titles, but hardly below a row that is as full as itself.
        int top = known < 0 ? titles : known;
        double score =
            options.Header is { } told ? (told ? Scored.Sure : -Scored.Sure)
            : named.Length > 0 ? Scored.Sure
            : known > titles && !rows[known].AfterGap && rows[known - 1].Filled >= rows[known].Cells.Length ? 0
            : known >= 0 ? Scored.Sure
            : isNode is not null && rows[top].Cells.Count(isNode) > 1 && !rows[top].Cells.Any(KnownHeaders.Knows)
                ? -Scored.Sure
            : Score(rows[top], [.. rows.Skip(top + 1)], table);
        return
        [
            .. score > -Scored.Margin
                ? [new(new TableHeader(table, top, rows[top].Cells, isRow: true), score)]
                : (Scored<TableHeader>[])[],
            .. score < Scored.Margin
                ? [new(new TableHeader(table, titles, null, isRow: false), 0)]
                : (Scored<TableHeader>[])[],
        ];
    }

    /// <summary>Titles are rows of one cell, or a block above a blank row that is unlike the rows below.</summary>
    public static int TitleRows(IReadOnlyList<SampleRow> rows, bool blocks = true)
    {
        int most = Math.Min(rows.Count, Table.MostTitleRows),
            single = rows.TakeWhile(row => row.Filled < 2).Count(),
            gap = Enumerable.Range(0, most).FirstOrDefault(row => row > single && rows[row].AfterGap);
        bool IsTitle(SampleRow row) =>
            row.Cells.Length != rows[gap].Cells.Length
            && row.Cells.Length != rows[^1].Cells.Length
            && !rows.Skip(gap)
                .Any(below => below.Cells.Take(2).Any(cell => cell != "" && (cell == row[0] || cell == row[1])));
        return blocks && gap > 0 && rows.Take(gap).All(IsTitle) ? gap
            : single < most ? single
            : 0;
    }

    /// <summary>In "node1 node2 / node2 node3", the first row is a link like the others.</summary>
    private static bool NamesEnds(string[] cells, IReadOnlyList<SampleRow> rows)
    {
        if (KnownHeaders.Ends(cells) is not var (source, target))
        {
            return false;
        }

        string stem = cells[source].TrimEnd('1');
        bool IsNode(string cell) =>
            cell == cells[source]
            || cell == cells[target]
            || (stem != cells[source] && cell.TrimEnd([.. "0123456789"]) == stem);
        return cells.Any(KnownHeaders.IsWeight)
            || (cells.Length > 2 && !cells.Any(WeightParser.IsNumber))
            || !rows.Take(200)
                .Any(row => !row.Cells.SequenceEqual(cells) && (IsNode(row[source]) || IsNode(row[target])));
    }

    /// <summary>The log of the odds that the row is a header.</summary>
    private static double Score(SampleRow top, SampleRow[] below, Table table)
    {
        below = Array.FindAll(below, row => !row.Cells.SequenceEqual(top.Cells));
        if (below.Length == 0 || top.CountsFromZero)
        {
            return below.Length == 0 ? -Scored.Sure : NumberedScore(top, below, table);
        }

        Dictionary<string, int> uses = [];
        foreach (string cell in below.SelectMany(row => row.Cells.Take(20)))
        {
            uses[cell] = uses.GetValueOrDefault(cell) + 1;
        }

        // R's header is one cell short. Only the first few columns count, since later ones often hold free text.
        int shift = below.All(row => row.Width == top.Width + 1) && !WeightParser.IsNumber(top[1]) ? 1 : 0;
        (double score, double trust) = (-3 + (3 * shift), Math.Min(1, below.Length / 10.0));
        List<int> texts = [];
        foreach ((int at, string cell) in top.Cells.Take(20).Index())
        {
            int[] forms =
            [
                .. below.Take(200).Select(row => row[at + shift]).Where(one => !Column.IsGap(one)).Select(FormOf),
            ];
            bool overNumbers = 2 * forms.Count(form => form == 0) > forms.Length;
            double share = (forms.Count(form => form == FormOf(cell)) + 0.02) / (forms.Length + 0.02);
            texts.AddRange(overNumbers || forms.Length == 0 ? [] : [at + shift]);
            score +=
                Column.IsGap(cell) ? (at == 0 && cell == "" && forms.Length == Math.Min(200, below.Length) ? 10 : 0)
                : FormOf(cell) > 0 && uses.ContainsKey(cell) ? -8
                : FormOf(cell) is > 0 and < 6 && overNumbers ? 10
                : (Math.Min(3, Math.Log(FormShares[FormOf(cell)] / share)) * (FormOf(cell) == 0 ? 1 : trust))
                    + (cell.Length > 1 && KnownHeaders.Knows(cell) ? 3 : 0);
        }

        // A row whose names never come again is a header, unless such rows are common.
        int lone = below.Count(row => texts.All(at => uses.GetValueOrDefault(row[at]) < 2));
        bool isLone = texts.Count > 0 && !top.Cells.Any(uses.ContainsKey);
        return score + (isLone ? trust * Math.Log((below.Length + 1) / (lone + 0.1)) : 0);
    }

    /// <summary>pandas numbers the columns that it has no names for, and "0,1,2" is also a likely first link.</summary>
    private static double NumberedScore(SampleRow top, SampleRow[] below, Table table)
    {
        Column[] columns = [.. top.Cells.Take(3).Select((_, at) => new Column(below, at))];
        bool spaced = table is DelimitedTable { Delimiter: Delimiters.Spaces };
        return !columns[0].IsNumeric && !columns[0].Values.Contains("0") ? Scored.Sure
            : columns.Length < 3
            || (spaced && columns[0] is { NeverFalls: true, Least: < 2 } && (below[0][0], below[0][1]) != ("0", "1"))
                ? -Scored.Sure
            : columns[2].HoldsFractions && !columns[2].Values.Any(ColumnNames.IsPosition) && below.Length > 5
                ? Scored.Sure
            : 0;
    }

    private static int FormOf(string cell) =>
        Form().Match(cell).Groups.Values.Skip(1).TakeWhile(group => !group.Success).Count() is var form and < 6
        && Form().IsMatch(cell)
            ? form
            : 6;

    /// <summary>A number or date; a word in three cases; words; words with a digit. All else looks like an id.</summary>
    [GeneratedRegex(
        @"\A(?:([-+\u2212$]?[.,]?\d.*|\{.*|(?i:true|false)|#[A-Z/0]+[!?]?)|(\p{Ll}+)|(\p{Lu}\p{Ll}+)|(\p{Lu}+)|(\D*\p{L}\D*)|(\D+\d\D*))\z"
    )]
    private static partial Regex Form();
}
