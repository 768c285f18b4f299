using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>Gathers a report from what a store or a cluster holds, for the status page and the command alike.</summary>
internal static class StoredReports
{
    public static string Version => Revisions.Version;

    /// <param name="ids">Each names a batch or a sweep.</param>
    /// <exception cref="OperationException">One names neither.</exception>
    public static async Task<Report> LoadAsync(
        ISweepOperations sweeps,
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        IReadOnlyList<Batch> stored = await sweeps.ListBatchesAsync(cancellation);
        string[] asked = [.. ids];
        SweepFilter ofBatches = SweepFilter.Of(asked.Select(id => Find(stored, id)).OfType<Batch>());
        var statuses = await sweeps.ListAsync(SweepFilter.Of([.. asked, .. ofBatches.Ids!]), cancellation);
        List<Batch> batches = [];
        List<(BatchEntry Entry, SweepStatus? Sweep)> wanted = [];
        foreach (string id in asked)
        {
            if (statuses.FirstOrDefault(sweep => sweep.Id == id) is { } sweep)
            {
                PredictionJob.RequireFigures(sweep);
                wanted.Add((new BatchEntry(sweep.Network.Name, "", null, null, sweep.Id, null), sweep));
                continue;
            }

            batches.Add(
                Find(stored, id)
                    ?? throw new OperationException(
                        Refusal.NotFound,
                        $"There is no sweep or batch '{id}'. "
                            + "'linkpredict sweep list' and 'linkpredict batch list' show what there is."
                    )
            );
            if (batches[^1].Entries is [{ Problem: Batch.Damage }])
            {
                throw new OperationException(Refusal.Conflict, $"Batch '{id}' cannot be read. {Batch.Damage}");
            }

            wanted.AddRange(BatchStatus.Of(batches[^1], statuses).Entries);
        }

        List<ReportEntry> entries = [];
        Dictionary<(string, Protocol), Topology> topologies = [];
        foreach ((BatchEntry entry, SweepStatus? sweep) in wanted)
        {
            if (sweep is null)
            {
                entries.Add(ReportEntry.WithoutSweep(entry));
                continue;
            }

            (string, Protocol) network = (sweep.Network.Hash, sweep.Settings.Protocol);
            topologies[network] = topologies.GetValueOrDefault(network)
                ?? await sweeps.TopologyAsync(sweep.Id, cancellation);
            entries.Add(ReportEntry.Of(entry, await sweeps.ResultsAsync(sweep.Id, cancellation), topologies[network]));
        }

        return Report.Of(entries, batches.DistinctBy(batch => batch.Id).ToImmutableArray(), Version);
    }

    /// <summary>The batch with this id, or else the latest of this name.</summary>
    public static Batch? Find(IReadOnlyList<Batch> batches, string idOrName) =>
        batches.FirstOrDefault(batch => batch.Id == idOrName)
        ?? batches.Where(batch => batch.Name == idOrName).MaxBy(batch => batch.SubmittedAt);
}
