using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Weighs whether a table's first row names its columns, or is a link like those below it.</summary>
internal static partial class HeaderEvidence
{
    /// <summary>How often a header's cell has each <see cref="Form"/>, and last how often it has none.</summary>
    private static readonly double[] FormShares = [0.002, 0.4, 0.3, 0.08, 0.1, 0.1, 0.002];

    /// <summary>The likely answers, with their scores. What the user has told leaves only one.</summary>
    /// <param name="wanted">The columns that the user asked for, by name or number.</param>
    public static Scored<TableHeader>[] Weigh(Table table, IEnumerable<string> wanted, Func<string, bool>? isNode)
    {
        (IReadOnlyList<SampleRow> rows, ReadOptions options) = (table.Sample, table.Input.Options);
        if (rows.Count == 0)
        {
            throw table.Input.Fault(0, table.Comments.Count == 0 ? "the file is empty." : "it holds only comments.");
        }

        string[] named = [.. wanted.Where(column => !ColumnNames.IsPosition(column))];
        bool IsKnown(string[] names) =>
            named.Length > 0 ? named.All(name => ColumnNames.Find(names, name) >= 0) : NamesEnds(names, rows);
        int titles = TitleRows(rows, blocks: options is not { Header: false, Columns: not null });
        IEnumerable<SampleRow> tops = rows.Take(options.Header == false ? 0 : Table.MostTitleRows);
        int known = tops.ToList().FindIndex(row => IsKnown(row.Cells));
        string[] comment = (known < 0 && options.Header != false ? table.CommentedHeader(rows[titles]) : null) ?? [];
        if (IsKnown(comment) || (named.Length == 0 && comment.Count(KnownHeaders.Knows) > 1))
        {
            return [new(new TableHeader(table, titles, comment, isRow: false), 0)];
        }

        // A known header may stand below titles, but hardly below a row that is as full as itself.
        int top = known < 0 ? titles : known;
        string[] cells = rows[top].Cells;
        bool isLink = isNode is not null && cells.Count(isNode) > 1 && !cells.Any(KnownHeaders.Knows);
        double score =
            options.Header == false ? -Scored.Sure
            : options.Header == true || named.Length > 0 ? Scored.Sure
            : known > titles && !rows[known].AfterGap && rows[known - 1].Filled >= rows[known].Cells.Length ? 0
            : known >= 0 ? Scored.Sure
            : isLink ? -Scored.Sure
            : Score(rows[top], [.. rows.Skip(top + 1).Where(row => !row.Cells.SequenceEqual(cells))], table);
        bool isInDoubt = Math.Abs(score) < Scored.Margin;
        Scored<TableHeader> With() => new(new(table, top, cells, true) { IsInDoubt = isInDoubt }, score);
        Scored<TableHeader> Without() => new(new(table, titles, null, false) { IsInDoubt = isInDoubt }, 0);
        return [.. Scored.Ranked(isInDoubt ? [With(), Without()] : score > 0 ? [With()] : new[] { Without() })];
    }

    /// <summary>Titles are rows of one cell, or a block above a blank row that is unlike the rows below.</summary>
    public static int TitleRows(IReadOnlyList<SampleRow> rows, bool blocks = true)
    {
        int most = Math.Min(rows.Count, Table.MostTitleRows),
            single = rows.TakeWhile(row => row.Filled < 2).Count(),
            gap = Enumerable.Range(0, most).FirstOrDefault(row => row > single && rows[row].AfterGap);
        bool IsTitle(SampleRow row) =>
            row.Cells.Length != rows[gap].Cells.Length
            && !rows.Skip(gap).Any(below => below[0] == row[0] || below[1] == row[0]);
        return blocks && gap > 0 && rows.Take(gap).All(IsTitle) ? gap : single < most ? single : 0;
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
        if (below.Length == 0 || top.CountsFromZero)
        {
            return below.Length == 0 ? -Scored.Sure : NumberedScore(top, below, table);
        }

        var uses = below.SelectMany(row => row.Cells.Take(20)).CountBy(cell => cell).ToDictionary();

        // R's header is one cell short. Only the first few columns count, since later ones often hold free text.
        int shift = below.All(row => row.Width == top.Width + 1) && !WeightParser.IsNumber(top[1]) ? 1 : 0;
        (double score, double trust) = (-3 + (3 * shift), Math.Min(1, below.Length / 10.0));
        List<int> texts = [];
        foreach ((int at, string cell) in top.Cells.Take(20).Index())
        {
            int form = FormOf(cell);
            int[] forms = [.. new Column(below[..Math.Min(200, below.Length)], at + shift).Filled.Select(FormOf)];
            bool overNumbers = 2 * forms.Count(one => one == 0) > forms.Length;
            int alike = forms.Count(one => one == form || (one, form) == (6, 5));
            double share = (alike + 0.02) / (forms.Length + 0.02),
                byWord = cell.Length > 1 && KnownHeaders.Knows(cell) ? 3 : 0;
            texts.AddRange(overNumbers || forms.Length == 0 ? [] : [at + shift]);
            score +=
                WeightParser.IsGap(cell) ? (at == 0 && cell == "" && below.All(row => row[0] != "") ? 10 : 0)
                : form > 0 && uses.ContainsKey(cell) ? -8
                : form is > 0 and < 6 && overNumbers ? 10
                : (Math.Min(3, Math.Log(FormShares[form] / share)) * (form == 0 ? 1 : trust)) + byWord;
        }

        // A row whose names never come again is a header, unless such rows are common.
        int lone = below.Count(row => texts.All(at => uses.GetValueOrDefault(row[at]) < 2));
        bool isLone = texts.Count > 0 && !top.Cells.Any(uses.ContainsKey);
        return score + (isLone ? trust * Math.Log((below.Length + 1) / (lone + 0.1)) : 0);
    }

    /// <summary>pandas numbers the columns that it has no names for, and "0,1,2" is also a likely first link.</summary>
    private static double NumberedScore(SampleRow top, SampleRow[] below, Table table)
    {
        (Column first, Column third) = (new(below, 0), new(below, 2));
        bool isSorted = first.NeverFalls && first.Numbers[0] < 2 && below[0].Cells is not ["0", "1", ..];
        return !first.IsNumeric && !first.Values.ContainsKey("0") ? Scored.Sure
            : top.Cells.Length < 3 || (isSorted && table is DelimitedTable { Delimiter: ' ' }) ? -Scored.Sure
            : third.HoldsFractions && !third.Cells.Any(ColumnNames.IsPosition) && below.Length > 5 ? Scored.Sure
            : 0;
    }

    private static int FormOf(string cell) =>
        Form().Match(cell) is { Success: true } form
            ? form.Groups.Values.Skip(1).TakeWhile(group => !group.Success).Count()
            : 6;

    /// <summary>A number or date; a word in three cases; words; words with a digit. All else is like an id.</summary>
    [GeneratedRegex(
        @"\A(?:([-+\u2212$]?[.,]?\d.*|\{.*|(?i:true|false)|#[A-Z/0]+[!?]?)"
            + @"|(\p{Ll}+)|(\p{Lu}\p{Ll}+)|(\p{Lu}+)|(\D*\p{L}\D*)|(\D+\d\D*))\z"
    )]
    private static partial Regex Form();
}
