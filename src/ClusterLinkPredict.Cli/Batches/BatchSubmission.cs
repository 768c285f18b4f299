using System.Security.Cryptography;
using System.Text.Json;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Server.StatusPage;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>
/// Submits a batch's sweeps and stores the batch. Doing it again is harmless: equal sweeps, and equal batches, have
/// equal ids.
/// </summary>
internal static class BatchSubmission
{
    /// <param name="verb">
    /// The subcommand, for the batch's record of its command. Where and how it ran is left out, since no result depends
    /// on it.
    /// </param>
    public static async Task<BatchStatus> SubmitAsync(
        Invocation run,
        ISweepOperations sweeps,
        BatchFile file,
        string verb,
        bool fresh
    )
    {
        List<BatchEntry> entries = [];

        // By the input's id, which is the sweep's unless an earlier format stored it under another.
        Dictionary<string, SweepStatus> submitted = [];
        Queue<string> ahead = [];
        foreach ((BatchEntry entry, SweepRequest? request) in BatchInputs.Read(run, file))
        {
            try
            {
                if (request is not null && !submitted.ContainsKey(request.Input.Id))
                {
                    SweepStatus status = await SubmitWhenThereIsRoomAsync(
                        run,
                        sweeps,
                        request with
                        {
                            Fresh = fresh || request.Fresh,
                        },
                        ahead
                    );
                    submitted[request.Input.Id] = status;
                    ahead.Enqueue(status.Id);
                }

                entries.Add(entry with { SweepId = request is null ? null : submitted[request.Input.Id].Id });
            }
            catch (Exception refusal)
                when (refusal is InputException or OperationException { Refusal: Refusal.TooLarge or Refusal.Busy })
            {
                entries.Add(BatchInputs.LeaveOut(run, entry, refusal.Message));
            }
        }

        string command = $"linkpredict batch {verb} {Commands.Quote(file.Path)}";
        var batch = new Batch(
            IdOf(file.Name, entries),
            file.Name,
            DateTimeOffset.UtcNow,
            command,
            StoredReports.Version,
            [.. entries.Distinct()]
        );
        await sweeps.SaveBatchAsync(batch, run.Cancellation);
        return BatchStatus.Of(batch, submitted.Values);
    }

    /// <summary>A batch may be longer than the queue. Then it waits for its own sweeps to make room.</summary>
    private static async Task<SweepStatus> SubmitWhenThereIsRoomAsync(
        Invocation run,
        ISweepOperations sweeps,
        SweepRequest request,
        Queue<string> ahead
    )
    {
        for (bool first = true; ; first = false)
        {
            try
            {
                return await sweeps.SubmitAsync(request, run.Cancellation);
            }
            catch (OperationException refusal) when (refusal.Refusal == Refusal.Busy && ahead.Count > 0)
            {
                if (first)
                {
                    run.Notice($"The queue is full. {request.NetworkName} waits for an earlier sweep to end.");
                }

                await foreach (SweepStatus _ in sweeps.WatchAsync(ahead.Dequeue(), run.Cancellation))
                {
                    // Only its end matters.
                }
            }
        }
    }

    /// <summary>A problem's wording is left out, because it holds paths from the working folder.</summary>
    private static string IdOf(string name, IEnumerable<BatchEntry> entries)
    {
        IEnumerable<string?> parts = entries.SelectMany(entry =>
            (string?[])[entry.Name, entry.Source, entry.FileHash, entry.Paper, entry.SweepId, entry.Flags]
        );
        return Convert.ToHexStringLower(
            SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes<string?[]>([name, StoredReports.Version, .. parts])),
            0,
            8
        );
    }
}
