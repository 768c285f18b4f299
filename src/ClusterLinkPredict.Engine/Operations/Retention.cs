using System.Globalization;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>What pruning removes. Work that has not ended stays, and so does all that a kept run needs.</summary>
/// <param name="OlderThan">A number and its unit, such as 30d.</param>
/// <param name="Keep">How many of the newest runs of each name stay, however old. Only those with jobs count.</param>
/// <param name="LoneJobs">Whether old sweeps and predictions that are in no batch go too.</param>
/// <param name="DryRun">Whether only to tell what would go.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed partial record Retention(string OlderThan, int Keep = 0, bool LoneJobs = false, bool DryRun = false)
{
    public const string Ages = "a number and one of s, m (minutes), h, d and w, such as 30d";

    /// <summary>A bare number is no age, since a wrong guess at its unit would delete results.</summary>
    public static TimeSpan? AgeOf(string text)
    {
        Match age = AgeText().Match(text);
        double Number() => double.Parse(age.Groups[1].Value, CultureInfo.InvariantCulture);
        return age.Groups[2].Value switch
        {
            "s" or "second" or "seconds" => TimeSpan.FromSeconds(Number()),
            "m" or "min" or "minute" or "minutes" => TimeSpan.FromMinutes(Number()),
            "h" or "hour" or "hours" => TimeSpan.FromHours(Number()),
            "d" or "day" or "days" => TimeSpan.FromDays(Number()),
            "w" or "week" or "weeks" => TimeSpan.FromDays(7 * Number()),
            _ => null,
        };
    }

    /// <exception cref="InputException">The age or the number to keep is wrong.</exception>
    public TimeSpan Age() =>
        Keep < 0
            ? throw new InputException("The number of runs to keep must be 0 or more.")
            : AgeOf(OlderThan) ?? throw new InputException($"An age is {Ages}, not {Input.Quote(OlderThan)}.");

    [GeneratedRegex(@"^([0-9]{1,6}(?:\.[0-9]+)?) ?([a-z]+)$")]
    private static partial Regex AgeText();
}

/// <summary>What pruning removed, or would remove.</summary>
/// <param name="Jobs">The ids of the sweeps and predictions.</param>
internal sealed record Pruned(bool DryRun, PrunedRun[] Runs, string[] Jobs);

internal sealed record PrunedRun(string Run, string Name, string? Owner, DateTimeOffset SubmittedAt)
{
    public static PrunedRun Of(Batch run) => new(run.Run, run.Name, run.Owner, run.SubmittedAt);
}
