using System.Globalization;
using System.Text;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;
using ClusterLinkPredict.Formats.Times;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>What one column holds in the sampled rows, and how it compares with another. It decides nothing.</summary>
/// <param name="name">The header's name for it, if there is one.</param>
/// <param name="isPartial">Whether the table has more rows than these.</param>
internal sealed class Column(IReadOnlyList<SampleRow> rows, int place, string name = "", bool isPartial = false)
{
    private readonly Dictionary<Column, bool> determined = [];
    private readonly bool?[] named = new bool?[Enum.GetValues<Role>().Length];
    private bool? isWhole,
        isWords,
        neverFalls,
        isCutShort;

    public int Place => place;

    public string Name => name;

    public int Rows => rows.Count;

    /// <summary>By row. A missing value, such as NA, is empty here.</summary>
    public string[] Cells { get; } = [.. rows.Select(row => WeightParser.IsGap(row[place]) ? "" : row[place])];

    public string[] Filled => field ??= Array.FindAll(Cells, cell => cell != "");

    /// <summary>The distinct values, with the number of rows that have each.</summary>
    public Dictionary<string, int> Values => field ??= Filled.CountBy(cell => cell).ToDictionary();

    public int Distinct => Values.Count;

    /// <summary>The share of the rows that have no value.</summary>
    public double Gaps => 1 - ((double)Filled.Length / Rows);

    /// <summary>In the rows' order. There are none unless at least half of the values are numbers.</summary>
    public double[] Numbers =>
        field ??= Share(Filled, WeightParser.IsNumber) < 0.5 ? [] : [.. Filled.Select(NumberOf).Where(double.IsFinite)];

    public bool IsNumeric => Numbers.Length > 0;

    public bool IsWhole => isWhole ??= IsNumeric && Array.TrueForAll(Numbers, double.IsInteger);

    public bool HoldsFractions => IsNumeric && !IsWhole;

    /// <summary>Whether it is text that cannot be a spoilt weight, as 5kg and $3 can.</summary>
    public bool IsWords =>
        isWords ??= Share(Filled, cell => char.IsLetter(cell.TrimStart('#', '@', '/').FirstOrDefault())) > 0.5;

    public bool IsDates =>
        !IsNumeric && Share(Filled, cell => TimeParser.IsDate(cell) || cell is [_, _, ':', _, _, ..], 20) >= 0.9;

    public bool IsUnixTimes => Share(Numbers, TimeParser.IsUnixTime) >= 0.9;

    /// <summary>Whether it holds years, or days written as 20200131.</summary>
    public bool IsCalendar =>
        Rows > 2 && IsWhole && Array.TrueForAll(Numbers, day => (day > 1e7 ? day / 1e4 : day) is >= 1900 and < 2041);

    public bool LooksLikeTime => IsDates || IsUnixTimes || IsCalendar;

    public bool NeverFalls =>
        neverFalls ??= Numbers.Length > 1 && !Numbers.Skip(1).Where((next, at) => next < Numbers[at]).Any();

    /// <summary>Whether the table is sorted by it, so that the sample has only its first values.</summary>
    public bool IsCutShort =>
        isCutShort ??= isPartial && Cells.Skip(1).Where((cell, at) => cell != Cells[at]).Count() <= 2 * Distinct;

    /// <summary>Whether each of several rows has a value of its own.</summary>
    public bool IsKey => Rows >= 8 && Distinct == Rows;

    public bool IsCounter =>
        Rows > 2 && Distinct == Rows && IsWhole && NeverFalls && Numbers[^1] - Numbers[0] < 1.5 * Rows;

    /// <summary>Whether it says yes or no. A few spoilt cells are faults, but another number shows classes.</summary>
    public bool IsYesOrNo =>
        Distinct < 10
        && Share(Filled, cell => Says(Encoding.UTF8.GetBytes(cell)) is not null) > 0.5
        && Array.TrueForAll(Numbers, number => number is 0 or 1 or -1);

    /// <returns>Null where the cell says neither yes nor no.</returns>
    public static bool? Says(ReadOnlySpan<byte> cell) =>
        Encoding.UTF8.GetString(cell[..Math.Min(cell.Length, 40)]).ToLowerInvariant() switch
        {
            "1" or "true" or "t" or "yes" or "y" or "pos" or "positive" => true,
            "0" or "false" or "f" or "no" or "n" or "neg" or "negative" => false,
            var text => NumberOf(text) is var number && number is 1 or 0 or -1 ? number == 1 : null,
        };

    /// <summary>A cell's number, or NaN. A lone comma marks decimals, and others mark thousands.</summary>
    public static double NumberOf(string cell)
    {
        bool hasDecimalComma = cell.AsSpan().Count(',') == 1 && cell.LastIndexOf(',') > cell.LastIndexOf('.');
        cell = hasDecimalComma ? cell.Replace(".", "").Replace(',', '.') : cell;
        return double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
    }

    public bool IsNamed(Role role) => named[(int)role] ??= name != "" && KnownHeaders.Has(name, role);

    /// <summary>The share of this column's distinct values that the other has too.</summary>
    public double ShareIn(Column other) => (double)Values.Keys.Count(other.Values.ContainsKey) / Math.Max(1, Distinct);

    /// <summary>How many rows would have the same value in both columns, were they unrelated.</summary>
    public double MeetingsByChance(Column other) =>
        Values.Sum(value => (double)value.Value * other.Values.GetValueOrDefault(value.Key)) / Rows;

    /// <summary>Whether two columns of whole numbers are spread as two draws from one set of ids would be.</summary>
    public bool IsSpreadLike(Column other)
    {
        if (IsCutShort || other.IsCutShort || Rows < 10)
        {
            return Rows < 10 || (IsCutShort ? 1 : -1) * Numbers.Max().CompareTo(other.Numbers.Max()) <= 0;
        }

        // Where a list puts the lower id first, its first column trails the second by half of the rows.
        (double[] mine, double[] theirs) = ([.. Numbers.Order()], [.. other.Numbers.Order()]);
        static bool Trails(double[] a, double[] b) =>
            Enumerable.Range(1, 29).Any(percent => a[a.Length * (percent + 70) / 100] < b[b.Length * percent / 100]);
        bool asMany = Math.Max(Distinct, other.Distinct) <= 5 * Math.Min(Distinct, other.Distinct);
        return asMany && !Trails(mine, theirs) && !Trails(theirs, mine);
    }

    /// <summary>Whether a value here nearly always comes with the same value there, beyond chance.</summary>
    public bool Determines(Column other)
    {
        if (determined.TryGetValue(other, out bool known))
        {
            return known;
        }

        (Dictionary<string, string> first, string[] theirs) = ([], other.Cells);
        bool IsAgain(int row) => Cells[row] != "" && theirs[row] != "" && !first.TryAdd(Cells[row], theirs[row]);
        int[] again = [.. Enumerable.Range(0, Rows).Where(IsAgain)];
        int unlike = again.Count(row => first[Cells[row]] != theirs[row]);
        double byChance = again.Length * (1 - (other.MeetingsByChance(other) / other.Filled.Length / (1 - other.Gaps)));
        return determined[other] = byChance >= 3 && unlike <= byChance / 20;
    }

    /// <summary>Whether the two name the same things, as an id and its symbol do.</summary>
    public bool IsAliasOf(Column other) => this == other || (Determines(other) && other.Determines(this));

    /// <summary>The share of the first few values of which something holds.</summary>
    private static double Share<T>(T[] all, Func<T, bool> holds, int most = 200) =>
        (double)all.Take(most).Count(holds) / Math.Clamp(all.Length, 1, most);
}
