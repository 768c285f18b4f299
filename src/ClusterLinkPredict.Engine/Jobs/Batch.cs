using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>A named set of submitted jobs. It is stored, so that it outlives the client that submitted it.</summary>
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
        "The stored batch is damaged, but its sweeps are not. Running its file again mends it, and 'batch delete' "
        + "removes it.";

    /// <summary>Why it cannot be stored, if it cannot.</summary>
    public string? Problem() =>
        Id.Length is 0 or > NetworkSummary.LongestName || Id.Any(char.IsControl)
            ? $"A batch's id is from 1 to {NetworkSummary.LongestName} printable characters."
        : Entries.IsDefault || Entries.Any(entry => entry is null || (entry.SweepId is null) == (entry.Problem is null))
            ? "Each entry of a batch has either a sweep_id or a problem."
        : Entries.Any(entry => entry.Require?.Contains(null) == true) ? "A requirement cannot be null."
        : null;
}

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
