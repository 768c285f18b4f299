using System.Globalization;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;
using ClusterLinkPredict.Formats.Times;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>What one column holds in the sampled rows, and how it compares with another.</summary>
internal sealed class ColumnContent
{
    /// <summary>Columns that would meet this often by chance fail to less than one time in a thousand.</summary>
    public const double ManyMeetings = 7;

    private readonly string[] filled;

    /// <summary>In the rows' order; empty unless every row has a number.</summary>
    private readonly double[] numbers;

    public ColumnContent(IReadOnlyList<SampleRow> rows, int column)
    {
        (Column, Cells) = (column, [.. rows.Select(row => row[column])]);
        filled = [.. Cells.Where(cell => cell.Length > 0)];
        Values = [.. filled];
        IsNumeric = filled.Length > 0 && 2 * filled.Count(WeightParser.IsNumber) >= filled.Length;
        numbers = IsNumeric ? Array.ConvertAll(Cells, NumberOf) : [];
        numbers = numbers.All(double.IsFinite) ? numbers : [];
        IsWhole = numbers.Length > 0 && numbers.All(double.IsInteger);
    }

    public int Column { get; }

    public string[] Cells { get; }

    public HashSet<string> Values { get; }

    public int Distinct => Values.Count;

    /// <summary>Whether at least half of the filled cells are numbers.</summary>
    public bool IsNumeric { get; }

    public bool IsWhole { get; }

    public bool IsText => filled.Length > 0 && !IsNumeric;

    public bool HoldsFractions => numbers.Length > 0 && !IsWhole;

    /// <summary>
    /// Text that cannot be a spoilt or missing weight, such as 5kg, $3, NaN or NetworkX's dictionary.
    /// </summary>
    public bool IsWords =>
        IsText
        && 2
            * filled.Count(cell =>
                char.IsLetter(cell[0]) && ColumnNames.Key(cell) is not ("na" or "nan" or "inf" or "null")
            )
            > filled.Length;

    public bool IsDates =>
        IsText
        && Nearly(filled.Take(50), cell =>
            TimeParser.IsDate(cell) || TimeOnly.TryParseExact(cell, ["H:mm", "H:mm:ss"], out _)
        );

    public bool IsUnixTimes => numbers.Length > 0 && Nearly(numbers, TimeParser.IsUnixTime);

    /// <summary>Years, or days written as 20200131. Ids can look the same, but weights hardly.</summary>
    public bool IsCalendarNumbers =>
        IsWhole
        && numbers.Length > 2
        && (
            numbers.All(year => year is >= 1900 and <= 2040)
            || Cells.All(cell =>
                DateOnly.TryParseExact(cell, "yyyyMMdd", out DateOnly day) && day.Year is >= 1900 and <= 2040
            )
        );

    public bool IsTime => IsUnixTimes || IsCalendarNumbers || IsDates;

    public bool NeverFalls => numbers.Length > 1 && numbers.Zip(numbers.Skip(1)).All(step => step.First <= step.Second);

    public double Least => numbers.Min();

    public double Greatest => numbers.Max();

    /// <summary>The largest whole number that divides every difference, such as 20 for a sensor's seconds.</summary>
    public double Step => numbers.Aggregate(0d, (step, number) => CommonDivisor(step, Math.Abs(number - numbers[0])));

    /// <summary>The share of this column's distinct numbers that lie outside a range.</summary>
    public double ShareOutside(double least, double greatest) =>
        numbers.Distinct().Average(number => number < least || number > greatest ? 1d : 0);

    /// <summary>The share of this column's distinct values that the other has too.</summary>
    public double ShareIn(ColumnContent other) => (double)Values.Count(other.Values.Contains) / Math.Max(1, Distinct);

    public bool Shares(ColumnContent other) => Values.Overlaps(other.Values);

    /// <summary>Whether the two could be drawn from one set of nodes.</summary>
    public bool IsLike(ColumnContent other) =>
        Shares(other)
        && (
            IsText
                ? other.IsText
                : IsWhole
                    && other.IsWhole
                    && (
                        Cells.Length < 10
                        || (
                            Distinct <= 5 * other.Distinct
                            && other.Distinct <= 5 * Distinct
                            && Gap(numbers, other.numbers) <= 0.7
                        )
                    )
        );

    /// <summary>The rows in which both columns have the same value.</summary>
    public int Meetings(ColumnContent other) => Cells.Zip(other.Cells).Count(row => row.First == row.Second);

    /// <summary>As <see cref="Meetings"/>, if the columns had nothing to do with each other.</summary>
    public double MeetingsByChance(ColumnContent other)
    {
        Dictionary<string, int> counts = other.Cells.CountBy(cell => cell).ToDictionary();
        return Cells.Sum(cell => (double)counts.GetValueOrDefault(cell)) / Cells.Length;
    }

    /// <summary>
    /// Two ends of links hardly ever have the same value in a row, whereas a node and a weight do so by chance.
    /// </summary>
    public bool Avoids(ColumnContent other) =>
        Meetings(other) is var meetings && (meetings == 0 || 8 * meetings <= MeetingsByChance(other));

    /// <summary>Whether a third of the rows or more repeat an earlier row's pair of values.</summary>
    public bool RepeatsWith(ColumnContent other) => 3 * Cells.Zip(other.Cells).Distinct().Count() < 2 * Cells.Length;

    private static double NumberOf(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    private static bool Nearly<T>(IEnumerable<T> all, Func<T, bool> holds) =>
        all.Average(one => holds(one) ? 1d : 0) >= 0.9;

    private static double CommonDivisor(double a, double b) =>
        b >= 1 && double.IsFinite(b) ? CommonDivisor(b, a % b) : a;

    /// <summary>
    /// The Kolmogorov–Smirnov distance. It is 0.5 between the ends of a list that puts the lower id first.
    /// </summary>
    private static double Gap(double[] first, double[] second) =>
        first
            .Select(number => (Number: number, Step: 1))
            .Concat(second.Select(number => (Number: number, Step: -1)))
            .AggregateBy(item => item.Number, 0, (sum, item) => sum + item.Step)
            .OrderBy(item => item.Key)
            .Aggregate((Lead: 0, Most: 0), (gap, item) =>
                (gap.Lead + item.Value, Math.Max(gap.Most, Math.Abs(gap.Lead + item.Value)))
            )
            .Most / (double)first.Length;
}
