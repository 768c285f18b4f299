using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Engine.Jobs;

internal enum JobPhase
{
    Queued,
    Running,
    Paused,
    Completed,
    Cancelled,
    Failed,
}

/// <param name="Name">The file's name, without folder or extensions.</param>
/// <param name="Links">The network's own links, without those that a later file adds.</param>
/// <param name="FirstSideNodes">How many nodes are on the first side, where there are two.</param>
/// <param name="TestLinks">How many there are, where they are given and not drawn.</param>
internal sealed record NetworkSummary(
    string Name,
    string Hash,
    int Nodes,
    int Links,
    long TwoStepPaths,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? FirstSideNodes = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? TestLinks = null
)
{
    public const int LongestName = 255;

    /// <summary>The files and reading options that it was last submitted with, quoted for a shell.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Arguments { get; init; }

    /// <summary>What the file's header calls the first of two sides, where a prediction was read from it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? FirstSide { get; init; }

    /// <summary>What it calls the second.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SecondSide { get; init; }

    /// <summary>Whether its links are arrows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Directed { get; init; }

    /// <summary>Its nodes and links, in words.</summary>
    [JsonIgnore]
    public string Counts => $"{Nodes:N0} nodes, {Links:N0} {(Directed ? "directed links" : "links")}";

    /// <summary>The size of the events and node data that the job carries.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long DataBytes { get; init; }

    public static NetworkSummary Of(string name, Network network) =>
        new(name, network.Hash, network.NamedNodes, network.LinkCount, network.TwoStepPaths())
        {
            FirstSideNodes = network.IsTwoSided ? network.FirstSideCount : null,
            Directed = network.IsDirected,
            DataBytes = network.Data.Bytes,
        };

    /// <param name="links">They are the training and the test links together.</param>
    public NetworkSize SizeWith(int links, int testLinks) =>
        new(Directed ? 2 * Nodes : Nodes, links, TwoStepPaths, testLinks, Directed ? Nodes : FirstSideNodes ?? 0)
        {
            IsDirected = Directed,
            DataBytes = DataBytes,
        };
}

/// <summary>A sweep, a prediction or a batch, as far as it has come.</summary>
internal interface IStoredJob
{
    string Id { get; }

    JobPhase Phase { get; }

    /// <summary>The word for it in messages, which also names its group of commands.</summary>
    string Noun { get; }
}

/// <param name="Failure">The cause, where the job failed, or where computing a completed one afresh did.</param>
internal sealed record JobStatus(
    string Id,
    JobPhase Phase,
    NetworkSummary Network,
    JobSettings Settings,
    int CompletedRepetitions,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? EndedAt = null,
    string? Failure = null
) : IStoredJob
{
    /// <summary>See <see cref="JobSettings.Revision"/>. Format 1 did not record it.</summary>
    public string? Revision { get; init; }

    /// <summary>The versions of linkpredict that computed it. It is null before a result, and in format 1.</summary>
    public string? ComputedBy { get; init; }

    /// <summary>How many repetitions' worth of work is done on those that have not finished.</summary>
    public double InProgress { get; init; }

    /// <summary>The index that auto has chosen, once it has.</summary>
    public string? ChosenIndex { get; init; }

    /// <summary>The time that workers' threads have spent on it. Formats 1 and 2 did not record it.</summary>
    public double? ProcessorSeconds { get; init; }

    /// <summary>An estimate, for a job that is queued or running where there is a worker.</summary>
    public double? SecondsLeft { get; init; }

    /// <summary>What keeps a job that is queued or running from being worked on, such as "a worker to join".</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? WaitsFor { get; init; }

    /// <summary>The names of all who asked for it, parted by commas. It is null where only operators have.</summary>
    public string? Owner { get; init; }

    public string Noun => OptionValues.TextOf(Settings.Kind)!;

    public int Repetitions => Settings.AllRepetitions;

    public bool HasEnded => Phase is JobPhase.Completed or JobPhase.Cancelled or JobPhase.Failed;

    /// <summary>JSON would skip it anyway, but only after working out its types, which slows every start.</summary>
    [JsonIgnore]
    public NetworkSize Size => Settings.SizeOf(Network);

    /// <summary>A job that has only just been submitted.</summary>
    public static JobStatus Queued(string networkName, IJobInput input, DateTimeOffset now) =>
        new(input.Id, JobPhase.Queued, input.Summary(networkName), input.Settings, CompletedRepetitions: 0, now)
        {
            Revision = input.Settings.Revision,
        };
}
