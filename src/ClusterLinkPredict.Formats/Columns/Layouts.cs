using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// The one place where a table's meaning is decided. What a flag tells is final, and what a header says is known.
/// For the rest, every way to read the table gets a score. A clear winner is read, and otherwise the table is refused
/// with the flags of each rival.
/// </summary>
internal static class Layouts
{
    /// <param name="told">The shape that --input-format gives.</param>
    /// <exception cref="InputException">No reading is a clear winner.</exception>
    public static Layout Choose(Table table, Shape? told, SecondFile? second = null)
    {
        (Input input, ReadOptions options, table.KeepsTags) = (table.Input, table.Input.Options, true);
        string?[] flags = [options.TimeColumn, options.LabelColumn, .. options.Columns ?? []];
        string[] wanted = [.. flags.OfType<string>()];
        Scored<TableHeader>[] headers = HeaderEvidence.Weigh(table, wanted, second?.IsNode);
        if (told is not null && told != Shape.Links)
        {
            return new Layout(headers[0].Value, told);
        }

        IEnumerable<Scored<Layout>> all =
            from header in headers
            from one in OfLinks(header.Value, second)
            select one with { Score = one.Score + header.Score };
        Scored<Layout>? other = told is null && wanted.Length == 0 ? OtherShape(headers[0].Value, second) : null;
        Scored<Layout>[] ranked = [.. (other is null ? all : all.Append(other)).Ranked().Take(8)];
        Layout best = ranked.FirstOrDefault()?.Value ?? throw input.Fault(0, "no column can hold the pairs' values.");
        IEnumerable<(string Flags, string Meaning)> Choices(double lead) =>
            from one in ranked.Where(one => one.Score > -lead).Select(one => one.Value)
            from sides in (string[])(one.Shape == Shape.Adjacency ? ["", " --two-sided"] : [""])
            select (one.Flags + sides, sides == "" ? $"for {one}" : "if the neighbours are of another kind");
        input.Context.OnTable?.Invoke(best, [.. Choices(2 * Scored.Margin).Select(choice => choice.Flags)]);
        if (options.Columns is null && second is null && best.Shape == Shape.Links)
        {
            GroupTable.Refuse(best);
        }

        string? doubt = best.Doubt ?? (ranked is [_, { Score: > -Scored.Margin } next, ..] ? Doubt(best, next) : null);
        string names = $"source, target{(second?.HasValues == true ? " and score" : "")}";
        return doubt is null ? best
            : second is null ? throw input.Doubt(0, doubt, [.. Choices(Scored.Margin)])
            : throw input.Fault(0, $"{doubt}. Give the file a header that names the columns {names}.");
    }

    /// <summary>Another shape that the table may have, against its best reading as a link list.</summary>
    private static Scored<Layout>? OtherShape(TableHeader header, SecondFile? second)
    {
        // In an adjacency list, each node has one row, of any length, in which all cells are of one kind.
        bool ListsNeighbours() =>
            header is { Names: null, Rows: var rows }
            && 5 * rows.Count(row => row.Cells.Length == header.UsualWidth) < 4 * rows.Count
            && rows.Any(row => row.Cells.Length > 3)
            && header[0].Distinct == rows.Count
            && rows.All(row => row.Cells.All(cell => cell != "" && WeightParser.IsNumber(cell) == header[0].IsNumeric));
        return EdgeIndex.Fits(header.Table) ? new(new(header, Shape.EdgeIndex), Scored.Sure)
            : second is not null ? null
            : new MatrixLayout(header.Table).Score() is { } score ? new(new(header, Shape.Matrix), score)
            : ListsNeighbours() ? new(new(header, Shape.Adjacency, Doubt: "the rows differ in length"), Scored.Sure)
            : null;
    }

    /// <summary>The likely readings as a link list, of which the best scores 0.</summary>
    private static IEnumerable<Scored<Layout>> OfLinks(TableHeader header, SecondFile? second)
    {
        (Input input, ReadOptions options) = (header.Table.Input, header.Table.Input.Options);
        int time = header.Find(options.TimeColumn, "--time-column"),
            label = header.Find(options.LabelColumn, "--label-column");
        if (options.Columns?.Select(column => header.Find(column, "--columns")).ToArray() is [var a, var b, ..] told)
        {
            int[] used = [.. told[(a == b && Joined(header) is not null ? 1 : 0)..], time, label];
            return used.CountBy(place => place).All(use => use.Key < 0 || use.Value == 1)
                ? [new(new Layout(header, Shape.Links, a, b, told.Length > 2 ? told[2] : -1, label, time), 0)]
                : throw input.Fault(0, "the flags give one column two meanings. Check --columns.");
        }

        Column[] free = [.. header.Columns.Where(column => column.Place != time && column.Place != label)];
        IEnumerable<Scored<Column[]>> pairs =
            Known(header) is var (source, target) && source != time && target != time
                ? [new([header[source], header[target]], 0)]
            : free.Length > 1 ? new EndsEvidence(header, free, second?.IsNode).Weigh().Take(6)
            : throw input.Fault(0, "a link needs two columns of names. Check --delimiter.");
        return from pair in pairs
               let ends = pair.Value
               let layers = LayersOf(header, ends)
               from rest in new WeightEvidence(header, ends, [.. free.Except([.. ends, .. layers])], second)
                   .Weigh()
                   .DistinctBy(rest => (options.IgnoresWeights ? 0 : rest.Value.Weight, rest.Value.Label))
               let doubt = layers.Length > 0 ? "each node seems to be followed by its layer, and layers would be merged"
                   : AreNumbers(ends) && Known(header) is null ? "fractions stand where the names of nodes should"
                   : null
               let weight = rest.Value.Weight
               let layout = new Layout(header, Shape.Links, ends[0].Place, ends[1].Place, weight, label, time)
               select new Scored<Layout>(
                   layout with { Label = Math.Max(label, rest.Value.Label), Doubt = doubt },
                   pair.Score + rest.Score
               );
    }

    /// <summary>The ends that a header names, unless they plainly hold something else, as a job's years do.</summary>
    private static (int Source, int Target)? Known(TableHeader header)
    {
        string[] names = header.Names ?? [];
        if (header.Table.Input.Options.NetworkEnds is var (first, other))
        {
            // A second file may name the same kinds of node in other words, as item for movieID.
            int Place(string name) =>
                ColumnNames.IsPosition(name) || name == "" ? -1
                : ColumnNames.Find(names, name) is >= 0 and var place ? place
                : !KnownHeaders.AreTwoKinds(first, other) ? -1
                : Array.FindIndex(names, each => KnownHeaders.KindOf(each) == KnownHeaders.KindOf(name));
            if ((Place(first), Place(other)) is ( >= 0 and var x, >= 0 and var y) && x != y)
            {
                return (x, y);
            }
        }

        bool IsOther(Column a, Column b) =>
            a.IsDates || a.IsCalendar || (a is { IsCutShort: false, Rows: > 20, Distinct: < 5 } && a.ShareIn(b) == 0);
        return KnownHeaders.Ends(names) is not var (source, target) ? (Joined(header) is { } both ? (both, both) : null)
            : source + target > 1 && IsOther(header[source], header[target]) ? null
            : (source, target);
    }

    /// <summary>The column in which Cytoscape names a link "A (pp) B".</summary>
    private static int? Joined(TableHeader header) =>
        ColumnNames.Find(header.Names ?? [], "interaction") < 0
            ? null
            : header.Columns.FirstOrDefault(c => c.Name is "name" or "shared name" && c.Cells[0].Contains('('))?.Place;

    /// <summary>In "node, layer, node, layer", the second and fourth columns are alike, and no node's own.</summary>
    private static Column[] LayersOf(TableHeader header, Column[] ends) =>
        header.Names is null
        && ends[1].Place == ends[0].Place + 2
        && (header[ends[0].Place + 1], header[ends[1].Place + 1]) is ({ Distinct: > 1, HoldsFractions: false } c, var d)
        && c.ShareIn(d) > 0.5
        && !ends[0].Determines(c)
            ? [c, d]
            : [];

    private static bool AreNumbers(Column[] ends) =>
        ends.Any(c => c.HoldsFractions) && ends[0].ShareIn(ends[1]) < 0.3;

    private static string Doubt(Layout one, Scored<Layout> rival) =>
        rival.Value is var other && one.Shape != other.Shape ? "it is not clear whether each row is a link"
        : one.Header != other.Header ? $"line {(one.Header.Row ?? other.Header.Row)!.Line} may be a header or a link"
        : (one.Source, one.Target) != (other.Source, other.Target) ? "it is not clear which columns hold the nodes"
        : one.Label != other.Label ? "a column may say which rows are links, or give each link's class"
        : "it is not clear which column, if any, holds the weights";
}
