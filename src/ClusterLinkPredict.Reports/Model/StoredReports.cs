using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Gathers a report from what a store or a cluster holds, for the status page and the command alike.</summary>
internal static class StoredReports
{
    /// <param name="ids">Each names a batch or a sweep.</param>
    /// <exception cref="OperationException">One names neither.</exception>
    public static async Task<Report> LoadAsync(
        IJobOperations jobs,
        IEnumerable<string> ids,
        CancellationToken cancellation
    )
    {
        List<Batch> batches = [];
        List<ReportEntry> entries = [];
        List<ReportedPrediction> predictions = [];
        Dictionary<(string, Protocol), Topology> topologies = [];

        async Task AddAsync(BatchEntry entry, JobStatus? job)
        {
            try
            {
                if (job is null)
                {
                    entries.Add(new ReportEntry(entry));
                }
                else if (job.Settings is SweepSettings settings)
                {
                    SweepResults results = await jobs.ResultsAsync(job.Id, cancellation);
                    (string, Protocol) network = (job.Network.Hash, settings.Protocol);
                    topologies[network] = topologies.GetValueOrDefault(network)
                        ?? await jobs.TopologyAsync(job.Id, cancellation);
                    entries.Add(new ReportEntry(entry, results, topologies[network]));
                }
                else
                {
                    Prediction? found =
                        job.Phase == JobPhase.Completed ? await jobs.PredictionAsync(job.Id, cancellation) : null;
                    predictions.Add(new ReportedPrediction(job.Id, entry.Name, job.Phase, job.Failure, found));
                }
            }
            catch (OperationException damaged) when (damaged.Refusal == Refusal.Conflict && entry.Source != "")
            {
                entries.Add(new ReportEntry(entry with { Problem = damaged.Message }));
            }
        }

        foreach (string id in ids)
        {
            switch (await jobs.FindAsync(id, cancellation))
            {
                case JobStatus { Settings: SweepSettings } sweep:
                    await AddAsync(ReportEntry.Alone(sweep), sweep);
                    break;
                case BatchStatus batch:
                    batches.Add(batch.Batch);
                    foreach ((BatchEntry entry, JobStatus? job) in batch.Entries)
                    {
                        await AddAsync(entry, job);
                    }

                    break;
                default:
                    string advice = $"'linkpredict prediction results {id}' gives them.";
                    throw new InputException($"{id} is a prediction, which has links and no figures. {advice}");
            }
        }

        Report report = Report.Of(entries, [.. batches.DistinctBy(batch => batch.Id)], JobSettings.BuildVersion);
        return report with { Predictions = [.. predictions] };
    }
}
