using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Weighs the other columns of a link list as its weight, and as the label that says which rows are links. Having
/// neither scores 0.
/// </summary>
/// <param name="others">The columns that are neither an end nor named by a flag.</param>
internal sealed partial class WeightEvidence(TableHeader header, Column[] ends, Column[] others, SecondFile? second)
{
    private const double Never = double.NegativeInfinity;

    private readonly ReadOptions options = header.Table.Input.Options;
    private readonly bool hasHeader = header.Names is not null;
    private readonly int lastEnd = ends.Max(end => end.Place);

    /// <summary>The best first. Where any column is in doubt as the weight, so is having none.</summary>
    public IEnumerable<Scored<(int Weight, int Label)>> Weigh()
    {
        Scored<int>[] labels = [new(-1, 0), .. others.Select(c => new Scored<int>(c.Place, AsLabel(c)))];
        Scored<int>[] weights = [.. others.Select(c => new Scored<int>(c.Place, AsWeight(c)))];
        bool isInDoubt = weights.Ranked().ElementAtOrDefault(1)?.Score > -Scored.Margin;
        double none =
            second?.HasValues == true ? Never
            : options.AsksForWeights ? -4
            : Math.Max(0, isInDoubt ? weights.Max(one => one.Score) - 2 : 0);
        return Scored.Ranked(
            from label in labels
            from weight in weights.Append(new(-1, none))
            select new Scored<(int, int)>((weight.Value, label.Value), weight.Score + label.Score)
        );
    }

    /// <summary>Whether a column holds times, by its name or its content, or by rising before a link's ends.</summary>
    public static bool IsTime(Column c, int source = 0) =>
        c.IsDates
        || c.IsCalendar
        || (c.IsNumeric && c.IsNamed(Role.Time))
        || (c.IsUnixTimes && (c.NeverFalls || c is { Name: "", IsWhole: true }))
        || (c is { NeverFalls: true, Distinct: > 2 } && ColumnNames.WordsOf(c.Name) is [.., "time"])
        || (c.Place < source && c is { Name: "", NeverFalls: true, IsCounter: false, Distinct: > 1 });

    /// <summary>Whether a table without a header is STRING's, by two ids such as 9606.ENSP00000000233.</summary>
    public static bool HasStringIds(TableHeader header) =>
        header.Names is null && header.Rows[0].Cells.Take(2).All(StringId().IsMatch);

    /// <summary>Beside a weight or a time, a label may as well give each link's class.</summary>
    private double AsLabel(Column c)
    {
        bool isPlaced = hasHeader ? c.IsNamed(Role.Label) : c.Place == lastEnd + 1 && !c.IsNumeric;
        bool isConstant = c.Distinct == 1 && !c.IsCutShort;
        return !isPlaced || !c.IsYesOrNo || isConstant || options.LabelColumn is not null ? Never
            : second is null && others.Any(other => KnownHeaders.IsSurelyWeight(other.Name) || IsTime(other)) ? 0
            : Scored.Sure;
    }

    private double AsWeight(Column c)
    {
        // Where the rows are longer than the header, its last name stands for all the rest.
        bool isList = header.UsualWidth > header.Width && c.Place == header.Width - 1,
            isTold = options.AsksForWeights || second?.HasValues == true;
        return second?.RulesOut?.Invoke(ends[0], ends[1], c) == true ? Never
            : KnownHeaders.IsSurelyWeight(c.Name) || (c.IsNumeric && KnownHeaders.IsWeight(c.Name))
                ? (5 * Scored.Sure) - (Scored.Margin * KnownHeaders.WeightRank(c.Name))
            : HasStringIds(header) ? (c.IsNumeric && c.Place == header.Width - 1 ? Scored.Sure : Never)
            : c.IsNumeric && c.IsNamed(Role.Cost)
                ? (options.Weights == WeightRule.Inverse ? 6 * Scored.Sure : isTold ? -1 : Never)
            : hasHeader && (c.Name == "" || isList || KnownHeaders.IsBookkeeping(c.Name)) ? Never
            : c.IsNamed(Role.Label) && c.IsYesOrNo ? Never
            : ByContent(c);
    }

    /// <summary>A weight is not a time, a counter, a code or a constant, and usually it follows the ends.</summary>
    private double ByContent(Column c)
    {
        bool IsPassed(Column other) => other.Distinct == 0 || IsCode(other) || IsTime(other);
        bool follows = others.All(other => other.Place < lastEnd || other.Place >= c.Place || IsPassed(other)),
            isPlaced = (follows && c.Place > lastEnd) || (hasHeader && others.Length == 1),
            isUsual = isPlaced && !hasHeader && !others.Any(other => other.Place < lastEnd && other.HoldsFractions),
            isNamed = c.IsNamed(Role.Count) || ColumnNames.WordsOf(c.Name).Any(KnownHeaders.IsWeight);
        if (!c.IsNumeric)
        {
            // Spoilt weights must be refused, and NetworkX's dictionaries opened.
            bool isSpoilt = (c.Place == 2 && c is { IsWords: false, IsDates: false }) || c.Cells[0].StartsWith('{');
            return isUsual && isSpoilt && c.Distinct > 0 ? 3 : Never;
        }

        (double least, double greatest) = (c.Numbers.Min(), c.Numbers.Max());
        bool isLikeCodes = c.IsWhole && least >= 1e5 && greatest < 10 * least,
            isHarmless = least == 1 || (isUsual && others.Length == 1 && least < 100),
            countsRows = c.IsCounter && !isUsual; // In the weight's own place, a counter is only in doubt.
        return IsTime(c, ends[0].Place) || countsRows || IsCode(c) || (c.Gaps > 0.5 && !isUsual) ? -6.5
            : c is { Distinct: 1, Rows: > 2 } ? (!isPlaced || least == 0 ? -3 : isHarmless ? 3 : c.IsCutShort ? 0 : -3)
            : c is { IsWhole: true, NeverFalls: true, Distinct: >= 8 } ? (c.Place == lastEnd + 1 ? -0.5 : -4)
            : c.IsYesOrNo || isLikeCodes ? (isUsual && c.IsYesOrNo ? 3 : hasHeader || isPlaced ? -0.5 : -3)
            : (c.HoldsFractions ? 3.5 : isPlaced ? 3 : hasHeader ? 1 : 0.4) + (isUsual || isNamed ? 3 : 0);
    }

    /// <summary>A code goes with an end, or with some column of words, and is no measure of the pair.</summary>
    private bool IsCode(Column c) =>
        !c.HoldsFractions
        && (ends.Any(end => end.Determines(c)) || others.Any(it => it.IsWords && it != c && c.IsAliasOf(it)));

    [GeneratedRegex(@"\A[0-9]{3,}\.[A-Za-z]\S{3,}\z")]
    private static partial Regex StringId();
}
