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
    private const int MostReadings = 6;

    /// <param name="told">The shape that --input-format gives.</param>
    /// <exception cref="InputException">No reading is a clear winner.</exception>
    public static Layout Choose(Table table, Shape? told, SecondFile? second = null)
    {
        (Reading reading, ReadOptions options) = (table.Reading, table.Reading.Options);
        table.KeepsTags = true;
        string[] wanted =
        [
            .. options.Columns ?? [],
            .. new[] { options.TimeColumn, options.LabelColumn }.OfType<string>(),
        ];
        told ??= wanted.Length > 0 ? Shape.Links : null;
        Scored<TableHeader>[] headers = HeaderEvidence.Weigh(table, wanted, second?.IsNode);
        IEnumerable<Scored<Layout>> all = told is not (null or Shape.Links)
            ? [new(new Layout(headers[0].Value, told.Value), 0)]
            : Relative(headers)
                .SelectMany(header =>
                    OfLinks(header.Value, second).Select(one => one with { Score = one.Score + header.Score })
                );
        Scored<Layout>[] ranked =
        [
            .. all.Concat(told is null ? ShapeEvidence.Weigh(headers[0].Value, second) : [])
                .OrderByDescending(one => one.Score)
                .Take(MostReadings),
        ];
        if (ranked is not [{ Value: var best, Score: var top }, ..])
        {
            throw reading.Fault(0, "a row needs two names and a number, and no column can hold the number.");
        }

        string FlagsOf(Layout one) =>
            headers.Length == 1 || one.Shape != Shape.Links
                ? one.Flags
                : $"{one.Flags} --{(one.Header.Names is null ? "no-" : "")}header";
        Layout[] rivals = [.. ranked.Where(one => one.Score > top - Scored.Margin).Select(one => one.Value)];
        IEnumerable<(string Flags, string)> Choices(double lead) =>
            from one in ranked
            where one.Score > top - lead
            from sides in one.Value.Shape == Shape.Adjacency ? ["", " --two-sided"] : new[] { "" }
            select (
                FlagsOf(one.Value) + sides,
                sides == "" ? $"for {one.Value}" : "if the neighbours are of another kind"
            );
        reading.Context.OnTable?.Invoke(Preview(best, Choices(3 * Scored.Margin).Select(choice => choice.Flags)));
        if (options.Columns is null && second is null && best.Shape == Shape.Links)
        {
            GroupTable.Refuse(best);
        }

        if (rivals.Length == 1 && best.Doubt is null)
        {
            return best;
        }

        string doubt = best.Doubt ?? DoubtBetween(best, rivals[1]);
        throw second is null
            ? reading.Doubt(0, doubt, [.. Choices(Scored.Margin)])
            : reading.Fault(
                0,
                $"{doubt}. Give it a header that names the columns source, target{(second.HasValues ? " and score" : "")}."
            );
    }

    /// <summary>The likely readings as a link list, of which the best scores 0.</summary>
    private static IEnumerable<Scored<Layout>> OfLinks(TableHeader header, SecondFile? second)
    {
        ReadOptions options = header.Table.Reading.Options;
        int Told(string? wanted, string flag) => wanted is null ? -1 : header.Find(wanted, flag);
        var layout = new Layout(header)
        {
            Time = Told(options.TimeColumn, "--time-column"),
            Label = Told(options.LabelColumn, "--label-column"),
        };
        if (options.Columns?.Select(column => Told(column, "--columns")).ToArray() is [var a, var b, ..] told)
        {
            int[] used = [.. told.Skip(a == b && Joined(header) is not null ? 1 : 0), layout.Time, layout.Label];
            return
                used.Where(place => place >= 0).CountBy(place => place).FirstOrDefault(one => one.Value > 1)
                    is { Value: > 1 } twice
                ? throw header.Table.Reading.Fault(
                    0,
                    $"the flags give column {header.Shown(twice.Key)} two meanings. Check --columns."
                )
                : [new(layout with { Source = a, Target = b, Weight = told.Length > 2 ? told[2] : -1 }, 0)];
        }

        Column[] free =
        [
            .. header.Columns.Where(column => column.Place != layout.Time && column.Place != layout.Label),
        ];
        IEnumerable<Scored<(int Source, int Target)>> pairs =
            Known(header, second) is var (source, target) && source != layout.Time && target != layout.Time
                ? [new((source, target), 0)]
            : free.Length > 1 ? Distinct(Relative(new EndsEvidence(header, free, second?.IsNode).Weigh()), free)
            : throw header.Table.Reading.Fault(0, "a link needs two columns of names. Check --delimiter.");
        return from pair in pairs
            let ends = new[] { header[pair.Value.Source], header[pair.Value.Target] }
            let others = free.Except(ends).ToArray()
            from rest in Relative(new WeightEvidence(header, ends, others, second).Weigh())
                .Where(rest => layout.Label < 0 || rest.Value.Label < 0)
                .DistinctBy(rest =>
                    (
                        options.IgnoresWeights ? 0 : rest.Value.Weight,
                        second is null || !second.HasValues ? rest.Value.Label : 0
                    )
                )
            select new Scored<Layout>(
                layout with
                {
                    Source = ends[0].Place,
                    Target = ends[1].Place,
                    Weight = rest.Value.Weight,
                    Label = Math.Max(layout.Label, rest.Value.Label),
                    Doubt = DoubtOf(header, ends[0], ends[1]),
                },
                pair.Score + rest.Score
            );
    }

    /// <summary>The ends that the header names, unless they plainly hold something else, as the years of a job do.</summary>
    private static (int Source, int Target)? Known(TableHeader header, SecondFile? second)
    {
        string[] names = header.Names ?? [];
        if (second is not null && header.Table.Reading.Options.NetworkEnds is var (first, other))
        {
            int Place(string name) => ColumnNames.IsPosition(name) ? -1 : ColumnNames.Find(names, name);
            if ((Place(first), Place(other)) is (>= 0 and var x, >= 0 and var y) && x != y)
            {
                return (x, y);
            }
        }

        if (KnownHeaders.Ends(names) is not var (source, target))
        {
            return Joined(header) is { } both ? (both, both) : null;
        }

        (Column a, Column b) = (header[source], header[target]);
        bool isOther =
            a.IsDates || a.IsCalendar || (a is { IsCutShort: false, Rows: > 20, Distinct: < 5 } && a.ShareIn(b) == 0);
        return isOther && names.Length > 2 && Math.Max(source, target) > 1 ? null : (source, target);
    }

    /// <summary>The column in which Cytoscape names a link "A (pp) B".</summary>
    private static int? Joined(TableHeader header) =>
        header.Names?.Contains("interaction", StringComparer.OrdinalIgnoreCase) == true
            ? header
                .Columns.FirstOrDefault(column =>
                    ColumnNames.Key(column.Name) is "name" or "sharedname"
                    && column.Cells[0].Contains(" (", StringComparison.Ordinal)
                )
                ?.Place
            : null;

    /// <summary>Ids and their names give the same network, so only the best pair of such columns stays.</summary>
    private static IEnumerable<Scored<(int Source, int Target)>> Distinct(
        IEnumerable<Scored<(int Source, int Target)>> pairs,
        Column[] free
    )
    {
        int First(int place) => Array.Find(free, Array.Find(free, column => column.Place == place)!.IsAliasOf)!.Place;
        return pairs
            .Take(20)
            .DistinctBy(pair =>
                (
                    Math.Min(First(pair.Value.Source), First(pair.Value.Target)),
                    First(pair.Value.Source) + First(pair.Value.Target)
                )
            )
            .Take(MostReadings);
    }

    private static IEnumerable<Scored<T>> Relative<T>(IEnumerable<Scored<T>> answers)
    {
        Scored<T>[] ranked = [.. answers.OrderByDescending(answer => answer.Score)];
        return ranked.Select(answer => answer with { Score = answer.Score - ranked[0].Score });
    }

    private static string? DoubtOf(TableHeader header, Column a, Column b)
    {
        (Column c, Column d) = (header[a.Place + 1], header[b.Place + 1]);
        bool layers =
            b.Place == a.Place + 2
            && c is { Distinct: > 1, Name: "" }
            && c.ShareIn(d) > 0.5
            && !c.HoldsFractions
            && !a.Determines(c);
        return KnownHeaders.Ends(header.Names ?? []) is not null ? null
            : (a.HoldsFractions || b.HoldsFractions) && a.ShareIn(b) < 0.3
                ? $"column {header.Shown((a.HoldsFractions ? a : b).Place)} holds fractions, which are hardly names of nodes"
            : layers ? $"columns {c.Place + 1} and {d.Place + 1} look like the nodes' layers, which would be merged"
            : null;
    }

    private static string DoubtBetween(Layout one, Layout other) =>
        "it is not clear "
        + (
            one.Shape != other.Shape ? "whether each row is a link"
            : one.Header != other.Header ? $"whether line {(one.Header.Row ?? other.Header.Row)!.Line} is a header"
            : (one.Source, one.Target) != (other.Source, other.Target) ? "which columns hold the nodes"
            : one.Label != other.Label
                ? $"whether column {one.Header.Shown(Math.Max(one.Label, other.Label))} says which rows are links"
            : "which column, if any, holds the weights"
        );

    private static TablePreview Preview(Layout best, IEnumerable<string> flags)
    {
        TableHeader header = best.Header;
        int[] places =
        [
            .. Enumerable.Range(0, Math.Max(header.Width, header.Rows.Take(5).Max(row => row.Cells.Length))).Take(200),
        ];
        return new TablePreview(
            [
                .. places.Select(place => new ColumnPreview(
                    header.NameOf(place),
                    best.RoleOf(place),
                    [.. header.Rows.Take(5).Select(row => row[place])]
                )),
            ],
            [.. flags]
        );
    }
}
