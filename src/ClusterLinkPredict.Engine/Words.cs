using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine;

/// <summary>The small phrases that messages and reports share.</summary>
internal static class Words
{
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>Gives "a", "a and b" or "a, b and c", or "a, b and 7 others" for more than the most.</summary>
    public static string List(IEnumerable<string> items, int most = int.MaxValue)
    {
        string[] all = [.. items];
        all = all.Length > most ? [.. all[..(most - 1)], Count(all.Length - most + 1, "other")] : all;
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>Cuts text to this many characters, for a place that cannot wrap.</summary>
    public static string Shorten(string text, int most) =>
        text.EnumerateRunes().Count() <= most ? text : $"{string.Concat(text.EnumerateRunes().Take(most - 1))}…";

    /// <summary>Counts the letters to add, drop or replace, as Levenshtein does.</summary>
    public static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, replaced));
            }
        }

        return row[^1];
    }

    public static string Time(DateTimeOffset time) => $"{time.UtcDateTime:yyyy-MM-dd HH:mm} UTC";

    public static string Duration(double time) =>
        (long)Math.Ceiling(time) switch
        {
            < 60 and var seconds => $"{seconds} s",
            < 3600 and var seconds => $"{seconds / 60} min {seconds % 60} s",
            var seconds => $"{seconds / 3600} h {seconds / 60 % 60} min",
        };

    public static string Lower(Enum value) => value.ToString().ToLowerInvariant();

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Spaced(string snakeCase) => snakeCase.Replace('_', ' ');

    public static string HeldOut(SweepSettings settings) =>
        (settings.Hide == Hide.Weights ? "weights only, " : "") + settings.Trial switch
        {
            Trial.Later => "tested on later links",
            Trial.Time => $"newest {Share(settings)} held out",
            _ => settings.HasGivenTestLinks ? "given test links" : $"{Share(settings)} held out",
        };

    /// <param name="version">It is null for a sweep of format 1.</param>
    public static string Computed(string? version) =>
        version is null ? "an early version of linkpredict, which did not record its number" : $"linkpredict {version}";

    public static string Candidates(SweepSettings settings) =>
        settings.NegativesHash is null ? "against all pairs" : "against given negatives";

    private static string Share(SweepSettings settings) => $"{(decimal)settings.TestFraction * 100:0.########}%";

    /// <summary>The sentence on what each kind of evidence added. It is null where there is none.</summary>
    public static string? Helped(IEnumerable<KeyValuePair<string, double>> gains) =>
        string.Join(", ", gains.Select(gain => $"{gain.Key} {Math.Round(gain.Value, 3) + 0.0:F3}")) is [_, ..] list
            ? $"What helped, as the average precision that held-out links lose when it is shuffled: {list}."
            : null;
}
