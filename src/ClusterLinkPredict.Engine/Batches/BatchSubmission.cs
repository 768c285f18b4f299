using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Requests;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>
/// Submits a batch's jobs and stores the batch. Doing it again is harmless: equal jobs, and equal batches, have
/// equal ids.
/// </summary>
internal sealed class BatchSubmission(IJobOperations jobs, RequestContext context)
{
    private readonly Queue<string> ahead = [];
    private readonly Dictionary<string, JobStatus> submitted = [];

    /// <param name="command">What the batch's report gives as the way to run it again.</param>
    public async Task<BatchStatus> SubmitAsync(BatchRequest request, string command, bool fresh)
    {
        List<BatchEntry> entries = [];
        foreach ((BatchEntry entry, Submission? submission) in BatchInputs.Read(request, context))
        {
            try
            {
                entries.Add(submission is null ? entry : await SubmitAsync(entry, submission, fresh));
            }
            catch (Exception refusal)
                when (refusal is InputException or OperationException { Refusal: Refusal.TooLarge or Refusal.Busy })
            {
                entries.Add(BatchInputs.LeaveOut(entry, refusal.Message, context));
            }
        }

        (string id, DateTimeOffset now) = (IdOf(request.Name, entries), DateTimeOffset.UtcNow);
        var batch = new Batch(id, request.Name, now, command, JobSettings.BuildVersion, [.. entries.Distinct()]);
        await jobs.SaveBatchAsync(batch, context.Files.Cancellation);
        return BatchStatus.Of(batch, submitted.Values);
    }

    /// <summary>A problem's wording is left out, because it holds paths from the working folder.</summary>
    private static string IdOf(string name, IEnumerable<BatchEntry> entries)
    {
        IEnumerable<string?> parts = entries.SelectMany(entry =>
            new[] { entry.Name, entry.Source, entry.FileHash, entry.Paper, entry.SweepId, entry.Flags }
                .Concat(entry.Require?.Select(required => $"{required} {required.Limit}") ?? [])
        );
        var texts = new JsonArray([name, JobSettings.BuildVersion, .. parts.Select(part => (JsonNode?)part)]);
        return JobSettings.IdOf(texts.ToJsonString());
    }

    /// <summary>A batch may be longer than the queue. Then it waits for its own jobs to make room.</summary>
    private async Task<BatchEntry> SubmitAsync(BatchEntry entry, Submission submission, bool fresh)
    {
        string id = submission.Input.Id;
        submission = submission with { Fresh = fresh || submission.Fresh };
        for (bool first = true; !submitted.ContainsKey(id); first = false)
        {
            try
            {
                submitted[id] = await jobs.SubmitAsync(submission, context.Files.Cancellation);
                ahead.Enqueue(submitted[id].Id);
            }
            catch (OperationException refusal) when (refusal.Refusal == Refusal.Busy && ahead.Count > 0)
            {
                if (first)
                {
                    context.Notice($"The queue is full. {submission.NetworkName} waits for an earlier job to end.");
                }

                await jobs.WatchAsync(ahead.Dequeue(), context.Files.Cancellation).LastAsync();
            }
        }

        return entry with { SweepId = submitted[id].Id };
    }
}
