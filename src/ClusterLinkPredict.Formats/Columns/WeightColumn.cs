using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Finds the column that says how strong each link is. Times, costs and labels are numbers that do not.
/// </summary>
internal sealed class WeightColumn(TableContent table, int source, int target)
{
    private readonly Reading reading = table.Reading;

    /// <summary>
    /// Whether the user has asked for something to be done with weights, and so means a cost to be one.
    /// </summary>
    public static bool TakesCosts(ReadOptions options) =>
        options.Weights is not (WeightRule.Auto or WeightRule.None) || options.MinWeight is not null;

    public static void NoteCost(string shown, bool used, Reading reading)
    {
        if (!used)
        {
            reading.Note(
                $"{shown} is smaller for stronger links, so it is not a weight (--weights inverse reads it as 1/w)"
            );
        }
        else if (reading.Options.Weights is not (WeightRule.Inverse or WeightRule.None))
        {
            reading.Note(
                $"warning: {shown} is read as a strength, though it looks like a cost (--weights inverse reads it as "
                    + "1/w)"
            );
        }
    }

    /// <summary>−1 where there is none. A name outweighs the content of a first column, and that a place.</summary>
    public int Find()
    {
        int first = table.With(Meaning.Weight);
        return table.Header.Names is not null ? (ByName() is >= 0 and var named ? named : first)
            : first >= 0 ? first
            : ByPlace();
    }

    private int ByName()
    {
        int[] others = Others(0);
        foreach (int column in others.Where(IsTime))
        {
            table.TakeAsTime(column);
        }

        int[] numeric =
        [
            .. Others(0).Where(column => table[column].IsNumeric && !ColumnNames.IsBookkeeping(table.Name(column))),
        ];
        int[] costs = [.. numeric.Where(column => table.Has(column, ColumnRole.Cost))];
        int[] known =
        [
            .. Others(0)
                .Where(column =>
                    ColumnNames.IsSurelyWeight(table.Name(column))
                    || (ColumnNames.IsWeight(table.Name(column)) && numeric.Contains(column))
                ),
        ];
        int best = known.Select(Rank).DefaultIfEmpty().Min();
        int weight =
            reading.Options.IgnoresWeights ? -1
            : costs.Length > 0 && reading.Options.Weights == WeightRule.Inverse ? costs[0]
            : known.Length > 0 ? Only([.. known.Where(column => Rank(column) == best)])
            : numeric.Except(costs).ToArray() is [var first, ..] unknown
                ? (first == Math.Max(source, target) + 1 ? first : Only(unknown))
            : costs.Length > 0 && TakesCosts(reading.Options) ? costs[0]
            : -1;
        if (costs is [var cost, ..] && (weight < 0 || weight == cost) && !reading.Options.IgnoresWeights)
        {
            NoteCost(table.Header.Shown(cost), used: weight == cost, reading);
        }

        return weight;
    }

    /// <summary>
    /// In a table with no header: the column after the ends. It may lie past the sampled rows' last, so that a weight
    /// further down is noticed.
    /// </summary>
    private int ByPlace()
    {
        int column = target + 1;
        for (; table.Meanings.ContainsKey(column) || table[column].IsTime; column++)
        {
            if (!table.Meanings.ContainsKey(column))
            {
                table.TakeAsTime(column);
            }
        }

        int[] rest = Others(column + 1);
        if (rest.FirstOrDefault(other => table[other].IsUnixTimes || table[other].IsDates) is > 0 and var time)
        {
            table.TakeAsTime(time);
        }

        // Lists of contacts follow the two people with a class or role for each.
        bool classes = source > 0 && table[column].IsLike(table[column + 1]);
        if (
            !classes
            && !table[column].IsWords
            && !(column > 2 && table[column].IsText && !table[column].Cells[0].StartsWith('{'))
        )
        {
            return column;
        }

        return rest.Where(other => table[other].HoldsFractions && !table[other].IsTime).ToArray() is [var only]
            ? only
            : -1;
    }

    private int[] Others(int from) =>
        [
            .. Enumerable
                .Range(0, Math.Min(table.Width, TableContent.MostColumns))
                .Skip(from)
                .Where(column => column != source && column != target && !table.Meanings.ContainsKey(column)),
        ];

    private int Rank(int column) => ColumnNames.WeightRank(table.Name(column));

    /// <summary>A contact_time may be how long a contact lasted, but then it would not rise from row to row.</summary>
    private bool IsTime(int column)
    {
        (string name, ColumnContent content) = (table.Name(column), table[column]);
        if (table.Has(column, ColumnRole.Time))
        {
            return content.IsNumeric || content.IsDates;
        }

        bool rises =
            ColumnRoles.WordsOf(name) is [.., "time" or "timestamp"] && content.NeverFalls && content.Distinct > 2;
        return !ColumnNames.IsWeight(name)
            && !ColumnNames.IsBookkeeping(name)
            && !table.Has(column, ColumnRole.Cost)
            && (rises || content.IsTime);
    }

    /// <summary>The column to suggest: one with a weight's word in its name, or else with fractions.</summary>
    private int Likeliest(int[] columns) =>
        columns.MaxBy(column =>
            (ColumnRoles.WordsOf(table.Name(column)).Any(ColumnNames.IsWeight), table[column].HoldsFractions)
        );

    private int Only(int[] columns) =>
        columns is [var only]
            ? only
            : throw reading.Fault(
                0,
                $"any of the columns {string.Join(", ", columns.Take(20).Select(table.Header.Shown))} could be the "
                    + $"weight. Choose one with {TableContent.Flag(source, target, Likeliest(columns))}, "
                    + $"or none with {TableContent.Flag(source, target)}."
            );
}
