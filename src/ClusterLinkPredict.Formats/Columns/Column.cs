using System.Globalization;
using System.Text;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;
using ClusterLinkPredict.Formats.Times;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>What one column holds in the sampled rows, and how it compares with another. It decides nothing.</summary>
internal sealed class Column
{
    private readonly Dictionary<string, int> counts = [];
    private readonly Dictionary<Column, bool> determined = [];

    /// <summary>The cells that are numbers, in the rows' order. It is empty unless the column is numeric.</summary>
    private readonly double[] numbers;

    /// <param name="isPartial">Whether the table has more rows than these.</param>
    public Column(IReadOnlyList<SampleRow> rows, int place, string name = "", bool isPartial = false)
    {
        (Place, Name, Cells) = (place, name, [.. rows.Select(row => IsGap(row[place]) ? "" : row[place])]);
        string[] filled = Array.FindAll(Cells, cell => cell != "");
        Array.ForEach(filled, cell => counts[cell] = counts.GetValueOrDefault(cell) + 1);
        numbers = Array.FindAll(Array.ConvertAll(filled, NumberOf), double.IsFinite);
        IsNumeric = filled.Length > 0 && 2 * filled.Count(WeightParser.IsNumber) >= filled.Length;
        numbers = IsNumeric ? numbers : [];
        IsWhole = numbers.Length > 0 && Array.TrueForAll(numbers, double.IsInteger);
        IsWords =
            !IsNumeric
            && 2 * filled.Count(cell => char.IsLetter(cell.TrimStart('#', '@', '/').FirstOrDefault())) > filled.Length;
        IsDates =
            !IsNumeric
            && Nearly(filled.Take(50), cell =>
                TimeParser.IsDate(cell) || TimeOnly.TryParseExact(cell, ["H:mm", "H:mm:ss"], out _)
            );
        IsUnixTimes = Nearly(numbers, TimeParser.IsUnixTime);
        NeverFalls =
            numbers.Length > 1 && Enumerable.Range(1, numbers.Length - 1).All(row => numbers[row - 1] <= numbers[row]);
        IsCutShort =
            isPartial && 2 * Distinct >= Enumerable.Range(1, Rows - 1).Count(row => Cells[row - 1] != Cells[row]);
        (Least, Greatest) = numbers.Length > 0 ? (numbers.Min(), numbers.Max()) : (0, 0);
        (Gaps, Zeros) = (1 - ((double)filled.Length / Rows), (double)numbers.AsSpan().Count(0d) / Rows);
    }

    public int Place { get; }

    /// <summary>The header's name for it, which is empty where there is none.</summary>
    public string Name { get; }

    /// <summary>By row. A missing value, such as NA, is empty here.</summary>
    public string[] Cells { get; }

    public IEnumerable<string> Values => counts.Keys;

    public int Rows => Cells.Length;

    public int Distinct => counts.Count;

    /// <summary>The share of the rows that have no value.</summary>
    public double Gaps { get; }

    /// <summary>The share of the rows that have the number 0.</summary>
    public double Zeros { get; }

    public double Least { get; }

    public double Greatest { get; }

    /// <summary>Whether at least half of the values are numbers.</summary>
    public bool IsNumeric { get; }

    public bool IsWhole { get; }

    public bool HoldsFractions => numbers.Length > 0 && !IsWhole;

    /// <summary>Whether it is text that cannot be a spoilt weight, as 5kg and $3 can.</summary>
    public bool IsWords { get; }

    public bool IsDates { get; }

    public bool IsUnixTimes { get; }

    /// <summary>Whether it holds years, or days written as 20200131.</summary>
    public bool IsCalendar =>
        IsWhole && Rows > 2 && ((Least >= 1900 && Greatest <= 2040) || Nearly(Values.Take(50), IsDay));

    public bool LooksLikeTime => IsDates || IsUnixTimes || IsCalendar;

    public bool NeverFalls { get; }

    /// <summary>Whether the table is sorted by it, so that the sample has only its first values.</summary>
    public bool IsCutShort { get; }

    /// <summary>Whether each of several rows has a value of its own.</summary>
    public bool IsKey => Rows >= 8 && Distinct == Rows;

    public bool IsCounter => IsWhole && NeverFalls && Rows > 2 && Distinct == Rows && Greatest - Least < 1.5 * Rows;

    /// <summary>Whether it says yes or no. A few spoilt cells are faults, but another number shows classes.</summary>
    public bool IsYesOrNo =>
        Distinct is > 0 and < 10
        && 2 * counts.Where(cell => Says(Encoding.UTF8.GetBytes(cell.Key)) is not null).Sum(cell => cell.Value) > Rows
        && Array.TrueForAll(numbers, number => number is 0 or 1 or -1);

    public static bool IsGap(string cell) => cell is "" or "NA" or "NaN" or "nan" or "N/A" or "NULL" or "-" or @"\N";

    /// <returns>Null where the cell says neither yes nor no.</returns>
    public static bool? Says(ReadOnlySpan<byte> cell) =>
        cell is [(byte)'0' or (byte)'1']
            ? cell[0] == '1'
            : Encoding.UTF8.GetString(cell[..Math.Min(cell.Length, 40)]).ToLowerInvariant() switch
            {
                "true" or "t" or "yes" or "y" or "pos" or "positive" => true,
                "false" or "f" or "no" or "n" or "neg" or "negative" => false,
                var text => NumberOf(text) is var number && number is 1 or 0 or -1 ? number == 1 : null,
            };

    public static double NumberOf(string cell) =>
        double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    public bool IsNamed(Role role) => Name != "" && KnownHeaders.Has(Name, role);

    /// <summary>The share of this column's distinct values that the other has too.</summary>
    public double ShareIn(Column other) => (double)Values.Count(other.counts.ContainsKey) / Math.Max(1, Distinct);

    /// <summary>The rows in which both have the same value, and how many there would be by chance.</summary>
    public (int Seen, double ByChance) Meetings(Column other) =>
        (
            Enumerable.Range(0, Rows).Count(row => Cells[row] != "" && Cells[row] == other.Cells[row]),
            counts.Sum(cell => (double)cell.Value * other.counts.GetValueOrDefault(cell.Key)) / Rows
        );

    /// <summary>Whether two columns of whole numbers are spread as two draws from one set of ids would be.</summary>
    public bool IsSpreadLike(Column other)
    {
        if (IsCutShort || other.IsCutShort || Rows < 10)
        {
            return IsCutShort ? Greatest <= other.Greatest : !other.IsCutShort || other.Greatest <= Greatest;
        }

        // This is the Kolmogorov–Smirnov distance, which is 0.5 where a list puts the lower id first.
        (double[] mine, double[] theirs) = ([.. numbers.Order()], [.. other.numbers.Order()]);
        bool Trails(double[] a, double[] b) =>
            Enumerable.Range(1, 29).Any(at => a[a.Length * (at + 70) / 100] < b[b.Length * at / 100]);
        return Distinct <= 5 * other.Distinct
            && other.Distinct <= 5 * Distinct
            && !Trails(mine, theirs)
            && !Trails(theirs, mine);
    }

    /// <summary>Whether a value here nearly always comes with the same value there, beyond chance.</summary>
    public bool Determines(Column other)
    {
        if (!determined.TryGetValue(other, out bool answer))
        {
            Dictionary<string, string> first = [];
            int[] again =
            [
                .. Enumerable
                    .Range(0, Rows)
                    .Where(row =>
                        Cells[row] != "" && other.Cells[row] != "" && !first.TryAdd(Cells[row], other.Cells[row])
                    ),
            ];
            double byChance =
                again.Length * (1 - other.counts.Sum(cell => Math.Pow(cell.Value / (Rows * (1 - other.Gaps)), 2)));
            int unlike = again.Count(row => first[Cells[row]] != other.Cells[row]);
            determined[other] = answer = byChance >= 3 && unlike <= byChance / 20;
        }

        return answer;
    }

    /// <summary>Whether the two name the same things, as an id and its symbol do.</summary>
    public bool IsAliasOf(Column other) => this == other || (Determines(other) && other.Determines(this));

    private static bool IsDay(string cell) =>
        DateOnly.TryParseExact(cell, "yyyyMMdd", out DateOnly day) && day.Year is >= 1900 and <= 2040;

    private static bool Nearly<T>(IEnumerable<T> all, Func<T, bool> holds) =>
        all.Select(one => holds(one) ? 1d : 0).DefaultIfEmpty().Average() >= 0.9;
}
