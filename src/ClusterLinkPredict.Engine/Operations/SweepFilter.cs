using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>Which sweeps to list. A list costs by its length, so ask for no more than will be used.</summary>
internal sealed record SweepFilter
{
    /// <summary>All but the predictions that have ended.</summary>
    public static SweepFilter All { get; } = new();

    /// <summary>Predictions, and no other sweeps.</summary>
    public bool Predictions { get; init; }

    /// <summary>Only those of these that are stored.</summary>
    public IReadOnlyCollection<string>? Ids { get; private init; }

    /// <summary>All that have not ended, and of the others this many, those that changed last.</summary>
    public int? LastEnded { get; private init; }

    public static SweepFilter Of(IEnumerable<string> ids) => new() { Ids = [.. ids.Distinct()] };

    public static SweepFilter Of(IEnumerable<Batch> batches) =>
        Of(batches.SelectMany(batch => batch.Entries).Select(entry => entry.SweepId).OfType<string>());

    public static SweepFilter Recent(int lastEnded) =>
        lastEnded < 0
            ? throw new InputException("The number of ended sweeps to list must be 0 or more.")
            : new() { LastEnded = lastEnded };
}

internal static class UnfilteredListing
{
    public static Task<IReadOnlyList<SweepStatus>> ListAsync(
        this ISweepOperations sweeps,
        CancellationToken cancellation
    ) => sweeps.ListAsync(SweepFilter.All, cancellation);

    public static Task<IReadOnlyList<Batch>> ListBatchesAsync(
        this ISweepOperations sweeps,
        CancellationToken cancellation
    ) => sweeps.ListBatchesAsync(int.MaxValue, cancellation);
}
