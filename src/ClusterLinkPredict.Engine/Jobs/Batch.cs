using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;

namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>One run of a named set of jobs. It is stored, so that it outlives the client that submitted it.</summary>
/// <param name="Id">It follows from the name, the jobs and the owner, so runs of an unchanged batch share it.</param>
/// <param name="Command">The command line that made it, without secrets, for the report.</param>
/// <param name="Version">The version of linkpredict that made it.</param>
internal sealed record Batch(
    string Id,
    string Name,
    DateTimeOffset SubmittedAt,
    string Command,
    string Version,
    ImmutableArray<BatchEntry> Entries
)
{
    /// <summary>The problem of the one entry that is shown for a batch whose stored form fails its checksum.</summary>
    public const string Damage =
        "The record of this run is damaged, but its sweeps are not. Running its file again reuses them, and "
        + "'batch delete' removes it.";

    /// <summary>The id of this run alone.</summary>
    [AllowNull]
    public string Run
    {
        get => field ?? RunOf(Id, SubmittedAt);
        init;
    }

    /// <summary>The name of the token that submitted it. It is null for an operator.</summary>
    public string? Owner { get; init; }

    /// <summary>By id, how each job stood when the run took it up. Formats 1 and 2 did not record it.</summary>
    public IReadOnlyDictionary<string, JobStart>? Starts { get; init; }

    /// <summary>It is stored once nothing can change it, or before a later run takes the same jobs further.</summary>
    public RunOutcome? Outcome { get; init; }

    /// <summary>Its command is still submitting it, and will say so again before this time, or else has died.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? SubmittingUntil { get; init; }

    [JsonIgnore]
    public bool IsBeingSubmitted => SubmittingUntil > DateTimeOffset.UtcNow;

    /// <param name="batch">Its id, or its name for a run that is recorded before its jobs are known.</param>
    public static string RunOf(string batch, DateTimeOffset at) => JobSettings.IdOf($"{batch}\n{at.UtcTicks}");

    /// <summary>Parts NAME~2 into NAME and 2. Any other text is 0 runs back.</summary>
    public static (string Name, int Back) StepsBack(string name) =>
        name.LastIndexOf('~') is > 0 and var mark
        && int.TryParse(name.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int back)
            ? (name[..mark], back)
            : (name, 0);

    /// <summary>Why it cannot be stored, if it cannot.</summary>
    public string? Problem() =>
        Id.Length is 0 or > NetworkSummary.LongestName || Id.Any(char.IsControl)
            ? $"A batch's id is from 1 to {NetworkSummary.LongestName} printable characters."
        : Name.Contains('\0') ? "A batch's name cannot hold a NUL character."
        : Entries.IsDefault || Entries.Any(entry => entry is null || (entry.SweepId is null) == (entry.Problem is null))
            ? "Each entry of a batch has either a sweep_id or a problem."
        : Entries.Any(entry => entry.Require?.Contains(null) == true) ? "A requirement cannot be null."
        : null;
}

/// <param name="SubmittedAt">The job's own, which tells one computing of it from the next.</param>
/// <param name="IsReused">Whether it was completed already.</param>
internal readonly record struct JobStart(DateTimeOffset SubmittedAt, double ProcessorSeconds, bool IsReused);

/// <param name="ProcessorSeconds">What the run added to its jobs' time, so one that reused them all has none.</param>
/// <param name="Misses">A sentence for each floor or ceiling that a figure missed.</param>
internal sealed record RunOutcome(JobPhase Status, double ProcessorSeconds, ImmutableArray<string> Misses);

/// <summary>An entry of a batch has either a job, or the problem that kept it from being submitted.</summary>
/// <param name="Source">The network as the batch file names it.</param>
/// <param name="FileHash">SHA-256 of the file's bytes, where it could be read.</param>
/// <param name="Paper">Which of the paper's networks the batch says this is.</param>
/// <param name="SweepId">The id of a sweep or a prediction.</param>
/// <param name="Flags">
/// Its reading options and --test-links, quoted for a shell, so that a report can say how to repeat it.
/// </param>
internal sealed record BatchEntry(
    string Name,
    string Source,
    string? FileHash,
    string? Paper,
    string? SweepId,
    string? Problem,
    string Flags = ""
)
{
    /// <summary>What its sweep must reach for the batch to pass.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Requirement[]? Require { get; init; }
}
