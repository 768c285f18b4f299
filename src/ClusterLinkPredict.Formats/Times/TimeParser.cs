using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Times;

/// <summary>
/// Reads a column of times: any numbers, or dates. What a cell means can depend on the others, so the times are known
/// only at the end. A date with no zone is in UTC.
/// </summary>
internal sealed partial class TimeParser(Input input)
{
    private const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;

    private readonly List<double> times = [];
    private readonly List<bool> isDate = [];

    // The other reading of each date that puts its year last; NaN where it has none.
    private readonly List<(int Row, double Time)> monthFirst = [];
    private (long Line, string Text)? doubtful,
        onlyDayFirst,
        onlyMonthFirst,
        otherNumber;

    /// <summary>Whether the times are Unix seconds. Known after <see cref="Finish"/>.</summary>
    private bool areMoments;

    public int Count => times.Count;

    public static bool IsDate(string cell) =>
        cell.Length is > 5 and < 60 && (YearLast().IsMatch(cell) || DateOf(cell) is not null);

    /// <summary>Seconds since 1970, or thousandths, millionths or billionths of them, from 1985 to 2049.</summary>
    public static bool IsUnixTime(double number) => Seconds(number) is >= 5e8 and < 2.5e9;

    public void Add(ReadOnlySpan<byte> cell)
    {
        bool number =
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double time)
            && double.IsFinite(time);
        if (number && time < 1e8 && !IsYear(time))
        {
            otherNumber ??= (input.Line, Encoding.UTF8.GetString(cell));
        }

        time = number ? time : Date(Encoding.UTF8.GetString(cell[..Math.Min(cell.Length, 100)]));
        times.Add(time);
        isDate.Add(!number);
    }

    /// <returns>By row, numbers in the order of the times.</returns>
    public IReadOnlyList<double> Finish()
    {
        SettleDayAndMonth();
        bool dates = isDate.Contains(true);
        if (dates && otherNumber is var (line, text))
        {
            throw input.Fault(
                line,
                $"the time {Input.Quote(text)} stands among dates, but is neither a year nor a Unix time. "
                    + "Write it as the others are."
            );
        }

        areMoments = dates || times.TrueForAll(IsUnixTime);
        for (int row = 0; row < times.Count && areMoments; row++)
        {
            times[row] = isDate[row] ? times[row] : MomentOf(times[row]);
        }

        return times;
    }

    /// <summary>Reads one more time, in the units of those that <see cref="Finish"/> gave.</summary>
    public double Like(string text)
    {
        double? number = WeightParser.Plain(text);
        return (areMoments ? DateOf(text) ?? (number is { } given ? MomentOf(given) : null) : number)
            ?? throw new InputException(
                $"--cut takes {(areMoments ? "a date such as 2020-01-31, or a Unix time" : "a number")}, as the "
                    + $"file's times are, not {Input.Quote(text)}."
            );
    }

    public string Show(double time) =>
        areMoments && Math.Abs(time) < 6e10
            ? DateTime
                .UnixEpoch.AddSeconds(time)
                .ToString(time % 86400 == 0 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture)
            : $"{time}";

    private static bool IsYear(double number) => number is >= 1000 and <= 9999 && double.IsInteger(number);

    private static double MomentOf(double number) =>
        IsYear(number) ? SecondsOf(new DateTimeOffset((int)number, 1, 1, 0, 0, 0, TimeSpan.Zero)) : Seconds(number);

    private static double Seconds(double number) =>
        number >= 1e17 ? number / 1e9
        : number >= 1e14 ? number / 1e6
        : number >= 1e11 ? number / 1e3
        : number;

    private static double SecondsOf(DateTimeOffset moment) => (moment - DateTimeOffset.UnixEpoch).TotalSeconds;

    /// <summary>A date that leaves no doubt: its year comes first, or its month is a word.</summary>
    private static double? DateOf(string text) =>
        PlainDate().IsMatch(text)
        && DateTimeOffset.TryParse(
            text.Replace(" UTC", "Z", StringComparison.Ordinal),
            CultureInfo.InvariantCulture,
            Utc,
            out DateTimeOffset moment
        )
            ? SecondsOf(moment)
            : null;

    private double Date(string text)
    {
        if (YearLast().Match(text) is not { Success: true, Groups: [_, var first, var second, var year, var rest] })
        {
            return DateOf(text) ?? throw Unreadable(text);
        }

        if (year.Length < 4)
        {
            throw input.Fault(
                $"the date {Input.Quote(text)} could be day-first, month-first or year-first. "
                    + "Write dates as 2020-01-31."
            );
        }

        double? byDay = DateOf($"{year}-{second}-{first}{rest}");
        double? byMonth = DateOf($"{year}-{first}-{second}{rest}");
        if (byDay is null && byMonth is null)
        {
            throw Unreadable(text);
        }

        onlyDayFirst ??= byMonth is null ? (input.Line, text) : null;
        onlyMonthFirst ??= byDay is null ? (input.Line, text) : null;
        doubtful ??= byDay != byMonth ? (input.Line, text) : null;
        monthFirst.Add((times.Count, byMonth ?? double.NaN));
        return byDay ?? double.NaN;
    }

    /// <summary>A day past 12 anywhere in the column says which comes first in all of it.</summary>
    private void SettleDayAndMonth()
    {
        if (onlyDayFirst is { } day && onlyMonthFirst is { } month)
        {
            throw input.Fault(
                day.Line,
                $"the date {Input.Quote(day.Text)} is day-first, but {Input.Quote(month.Text)} at "
                    + $"{input.LineWord} {month.Line} is month-first. "
                    + "Write dates as 2020-01-31."
            );
        }

        if ((onlyDayFirst ?? onlyMonthFirst) is { } settling)
        {
            string leading = onlyDayFirst is null ? "month" : "day";
            input.Note($"dates read {leading}-first, as {Input.Quote(settling.Text)} must be");
        }
        else if (doubtful is var (line, text))
        {
            throw input.Fault(
                line,
                $"the date {Input.Quote(text)} could be day-first or month-first. Write dates as 2020-01-31."
            );
        }

        if (onlyMonthFirst is not null)
        {
            monthFirst.ForEach(date => times[date.Row] = date.Time);
        }
    }

    private InputException Unreadable(string text) =>
        input.Fault(
            $"{(text.Length == 0 ? "the time is missing" : $"{Input.Quote(text)} is not a time")}. "
                + "Give a number or a date such as 2020-01-31, or check --time-column."
        );

    [GeneratedRegex(@"\A([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4}|[0-9]{2})((?:[ T].*)?)\z")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"\A[0-9]{4}(-[0-9]{2}\z|[-/.][0-9]{1,2}[-/.][0-9]{1,2})"
            + @"|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b.*\b[0-9]{4}\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PlainDate();
}
