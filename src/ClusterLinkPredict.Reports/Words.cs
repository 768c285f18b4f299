using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Reports;

/// <summary>The small phrases that reports share.</summary>
internal static class Words
{
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>Cut to this many characters, for a place that cannot wrap.</summary>
    public static string Shorten(string text, int most) =>
        text.EnumerateRunes().Count() <= most ? text : $"{string.Concat(text.EnumerateRunes().Take(most - 1))}…";

    public static string Time(DateTimeOffset time) => $"{time.UtcDateTime:yyyy-MM-dd HH:mm} UTC";

    public static string Lower(Enum value) => value.ToString().ToLowerInvariant();

    public static string HeldOut(SweepSettings settings) =>
        settings.TestLinksHash is null
            ? $"{(decimal)settings.TestFraction * 100:0.########}% held out"
            : "given test links";
}
