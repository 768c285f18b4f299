using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Finds a link's two ends where no header names them. They are the first two columns, unless a name or the content
/// shows that one of those is something else.
/// </summary>
internal sealed class EndColumns(TableContent table)
{
    private readonly Reading reading = table.Reading;

    public (int Source, int Target) Find()
    {
        int[] free = FreeColumns();
        if (free.Length > 2 && !table[free[2]].HoldsFractions && !IsPlain(free))
        {
            table.LookFurther();
        }

        GroupTable.Refuse(table, free);
        while (free.Length > 2 && new LeadingColumn(table, free).IsNoNode())
        {
            free = free[1..];
        }

        return free.Length > 2 && new MiddleColumn(table, free).IsNoNode() ? (free[0], free[2]) : (free[0], free[1]);
    }

    /// <summary>
    /// The commonest table, two columns of the same nodes and a number, needs no more rows to be known.
    /// </summary>
    private bool IsPlain(int[] free) =>
        free is [var a, var b, var c]
        && table[c].IsNumeric
        && table[a].Shares(table[b])
        && (table[a].IsText || (!table[a].NeverFalls && table[b].Distinct > table[c].Distinct));

    /// <summary>The columns that neither a name nor a flag has given another meaning. There are at least two.</summary>
    private int[] FreeColumns()
    {
        string[]? names = table.Header.Names;
        int width = names?.Length ?? Math.Max(table.Width, 2 + table.Meanings.Count);
        int[] free =
        [
            .. Enumerable
                .Range(0, Math.Min(width, TableContent.MostColumns))
                .Skip(names is null ? 0 : RowNames.Columns(names, table.Header.Rows))
                .Where(column => !ColumnNames.IsWeight(table.Name(column)) && !table.Meanings.ContainsKey(column)),
        ];
        int[] unnamed = [.. free.Where(column => !IsNamedOtherwise(column))];
        return unnamed.Length > 1 ? unnamed
            : free.Length > 1 ? free
            : throw reading.Fault(
                0,
                $"a link needs two columns of names, and the header has {Reading.List(names!)}. "
                    + "Check --delimiter, or choose with --columns."
            );
    }

    private bool IsNamedOtherwise(int column) =>
        table.Has(column, ColumnRole.Time)
        || table.Has(column, ColumnRole.Relation)
        || (table.Has(column, ColumnRole.Cost) && table[column].IsNumeric)
        || (column != 1 && LinkLabels.IsColumn(table, column));
}
