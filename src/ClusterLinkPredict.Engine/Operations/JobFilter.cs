using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>Which jobs to list. A list costs by its length, so ask for no more than will be used.</summary>
internal sealed record JobFilter
{
    /// <summary>Null stands for every kind.</summary>
    public JobKind? Kind { get; init; }

    /// <summary>Only those of these that are stored.</summary>
    public IReadOnlyCollection<string>? Ids { get; private init; }

    /// <summary>All that have not ended, and of the others this many, those that changed last.</summary>
    public int? LastEnded { get; private init; }

    public static JobFilter Of(IEnumerable<string> ids) => new() { Ids = [.. ids.Distinct()] };

    public static JobFilter Of(IEnumerable<Batch> batches) =>
        Of(batches.SelectMany(batch => batch.Entries).Select(entry => entry.SweepId).OfType<string>());

    public static JobFilter Recent(int lastEnded) =>
        lastEnded < 0
            ? throw new InputException("The number of ended jobs to list must be 0 or more.")
            : new() { LastEnded = lastEnded };
}
