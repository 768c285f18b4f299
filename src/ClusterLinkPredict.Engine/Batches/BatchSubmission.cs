using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Requests;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>
/// Submits a batch's jobs and records the run. Equal jobs, and equal batches, have equal ids, so another run computes
/// only what is new.
/// </summary>
internal sealed class BatchSubmission(IJobOperations jobs, RequestContext context)
{
    private readonly Queue<string> ahead = [];
    private readonly Dictionary<string, JobStatus> submitted = [];

    /// <summary>How many repetitions of the submitted jobs an earlier run had finished.</summary>
    public int FinishedBefore => Submitted.Sum(job => job.CompletedRepetitions);

    private IEnumerable<JobStatus> Submitted => submitted.Values.DistinctBy(job => job.Id);

    public async Task<BatchStatus> SubmitAsync(BatchRequest request, RunRecord record, bool fresh)
    {
        CancellationToken cancellation = context.Files.Cancellation;
        await record.BeginAsync(request.Name, cancellation);
        using var done = new CancellationTokenSource();
        Task renewing = record.RenewAsync(request.Name, done.Token);
        List<BatchEntry> entries;
        try
        {
            entries = await SubmitAllAsync(request, fresh);
        }
        finally
        {
            await done.CancelAsync();
            await renewing;
        }

        Batch run = record.Of(request.Name, entries) with { Starts = Submitted.ToDictionary(job => job.Id, StartOf) };
        await jobs.SaveBatchAsync(run, cancellation);
        return (await jobs.HistoryAsync(run.Run, most: 1, cancellation))[0];
    }

    private async Task<List<BatchEntry>> SubmitAllAsync(BatchRequest request, bool fresh)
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

        return entries;
    }

    private static JobStart StartOf(JobStatus job) =>
        new(job.SubmittedAt, job.ProcessorSeconds ?? 0, IsReused: job.Phase == JobPhase.Completed);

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
