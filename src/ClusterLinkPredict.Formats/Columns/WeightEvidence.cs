using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Weighs the other columns of a link list as its weight, and as the label that says which rows are links. Having
/// neither scores 0.
/// </summary>
/// <param name="others">The columns that are neither an end nor named by a flag.</param>
internal sealed class WeightEvidence(TableHeader header, Column[] ends, Column[] others, SecondFile? second)
{
    private const double Never = double.NegativeInfinity;

    private readonly ReadOptions options = header.Table.Reading.Options;

    public IEnumerable<Scored<(int Weight, int Label)>> Weigh() =>
        from label in others.Select(column => new Scored<int>(column.Place, AsLabel(column))).Prepend(new(-1, 0))
        where label.Score > Never
        from weight in others
            .Where(column => column.Place != label.Value && AsLabel(column) == Never)
            .Select(column => new Scored<int>(column.Place, AsWeight(column)))
            .Prepend(
                new(
                    -1,
                    second?.HasValues == true ? Never
                        : options.AsksForWeights ? -4
                        : 0
                )
            )
        where weight.Score > Never
        select new Scored<(int, int)>((weight.Value, label.Value), weight.Score + label.Score);

    /// <summary>Whether a column holds times, by its name or, without one, by its content.</summary>
    public static bool IsTime(Column c, int source = 0) =>
        c.IsNamed(Role.Time)
            ? c.IsNumeric || c.IsDates
            : c.IsDates
                || c.IsCalendar
                || (c.IsUnixTimes && (c.NeverFalls || (c.Name == "" && c.IsWhole)))
                || (c is { NeverFalls: true, Distinct: > 2 } && ColumnNames.WordsOf(c.Name) is [.., "time"])
                || (c is { NeverFalls: true, IsCounter: false, Distinct: > 1, Name: "" } && c.Place < source);

    /// <summary>Beside a weight or a time, a label may as well give each link's class.</summary>
    private double AsLabel(Column c)
    {
        bool mayBe = header.Names is null
            ? c.Place == ends.Max(end => end.Place) + 1 && !c.IsNumeric
            : c.IsNamed(Role.Label);
        if (!mayBe || !c.IsYesOrNo || (c.Distinct == 1 && header.Table.SampleIsAll))
        {
            return Never;
        }

        bool mayBeClass =
            second is null && others.Any(other => KnownHeaders.IsSurelyWeight(other.Name) || IsTime(other));
        return mayBeClass ? 0 : Scored.Sure;
    }

    private double AsWeight(Column c)
    {
        bool hasHeader = header.Names is not null;
        if (second?.RulesOut?.Invoke(ends[0], ends[1], c) == true)
        {
            return Never;
        }

        if (!hasHeader && KnownHeaders.AreStringIds(header.Rows[0].Cells))
        {
            return c.Place == header.Width - 1 && c.IsNumeric ? Scored.Sure : Never;
        }

        if (KnownHeaders.IsSurelyWeight(c.Name) || (c.IsNumeric && KnownHeaders.IsWeight(c.Name)))
        {
            return (5 * Scored.Sure) - (Scored.Margin * KnownHeaders.WeightRank(c.Name));
        }

        if (c.IsNumeric && c.IsNamed(Role.Cost))
        {
            return options.Weights == WeightRule.Inverse ? 6 * Scored.Sure
                : options.AsksForWeights || second?.HasValues == true ? -1
                : Never;
        }

        // Without a header, the place after the ends is the weight's, even where it holds something spoilt.
        int last = ends.Max(end => end.Place);
        bool follows =
            c.Place > last
            && others.All(other => other.Place < last || other.Place >= c.Place || IsCode(other) || IsTime(other));
        if (!c.IsNumeric)
        {
            bool spoilt = c.Place == 2 || c.Values.Any(value => value[0] == '{');
            return !hasHeader && follows && spoilt && c is { IsWords: false, IsDates: false, Distinct: > 0 }
                ? 3
                : Never;
        }

        // Where the rows are longer than the header, its last name stands for all the rest.
        bool isList = header.UsualWidth > header.Width && c.Place == header.Width - 1;
        if (
            hasHeader
            && (c.Name == "" || isList || KnownHeaders.IsBookkeeping(c.Name) || (c.IsNamed(Role.Label) && c.IsYesOrNo))
        )
        {
            return Never;
        }

        double ordinary =
            c.HoldsFractions ? 3.5
            : hasHeader || follows ? 3
            : 0.4;
        return IsTime(c, ends[0].Place) ? -6
            : c.IsCounter || IsCode(c) || (c.Gaps > 0.5 && (hasHeader || !follows)) ? -7
            : c is { Distinct: 1, Rows: > 2 } ? AsConstant(c, follows)
            : c.IsWhole && c.IsUnixTimes ? -1
            : c is { IsWhole: true, NeverFalls: true, Distinct: >= 10 }
                ? (follows && !others.Any(other => other.Place > last && other.Place < c.Place) ? 0 : -4)
            : c.IsYesOrNo
                ? (
                    hasHeader ? 1
                    : follows ? 3
                    : -4
                )
            : c.IsWhole && c.Least >= 1e5 && c.Greatest < 10 * c.Least ? (hasHeader || follows ? 1 : -3)
            : ordinary
                + (follows && !hasHeader ? 3 : 0)
                + (ColumnNames.WordsOf(c.Name).Any(KnownHeaders.IsWeight) || c.IsNamed(Role.Count) ? 3 : 0);
    }

    /// <summary>One number in every row is a weight only in its usual place, or if later rows may have others.</summary>
    private double AsConstant(Column c, bool follows) =>
        !follows || c.Zeros > 0 ? -3
        : c.Least == 1 || (header.Names is null && others.Length == 1) ? 3
        : header.Table.SampleIsAll ? -3
        : 0;

    /// <summary>A code goes with an end, or with some column of words, and is no measure of the pair.</summary>
    private bool IsCode(Column c) =>
        !c.HoldsFractions
        && (
            ends.Any(end => end.Determines(c)) || others.Any(other => other != c && other.IsWords && other.IsAliasOf(c))
        );
}
