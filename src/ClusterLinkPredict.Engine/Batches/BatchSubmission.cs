using System.Text.Json.Nodes;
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

        var starts = Submitted.ToDictionary(job => job.Id, StartOf);
        Batch run = RunOf(request.Name, command, entries) with { Starts = starts };
        await jobs.SaveBatchAsync(run, context.Files.Cancellation);
        return (await jobs.HistoryAsync(run.Run, most: 1, context.Files.Cancellation))[0];
    }

    /// <summary>
    /// Records a run that could not be submitted, where its name has earlier runs, so that none of those passes for the
    /// latest. A store that cannot be reached is left, since the first failure is the one to tell of.
    /// </summary>
    /// <param name="isGuess">Whether the file gave no name. The command's last run then knows it better.</param>
    public static async Task RecordFailureAsync(
        IJobOperations jobs,
        string name,
        string command,
        string problem,
        bool isGuess = false
    )
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        try
        {
            Batch last = (isGuess ? await LastByAsync(jobs, command, patience.Token) : null)
                ?? (await jobs.RunsAsync(name, most: 1, patience.Token))[0];
            string inOneLine = string.Join(' ', problem.Split('\n', StringSplitOptions.TrimEntries));
            var entry = new BatchEntry(last.Name, "", null, null, null, $"It was not submitted. {inOneLine}");
            await jobs.SaveBatchAsync(RunOf(last.Name, command, [entry]), patience.Token);
        }
        catch (Exception e) when (e is OperationException or OperationCanceledException)
        {
            // The name has no earlier run, or the store does not answer.
        }
    }

    /// <summary>The user's own last run by this command. Others may give the same one for a file of theirs.</summary>
    private static async Task<Batch?> LastByAsync(IJobOperations jobs, string command, CancellationToken cancellation)
    {
        var alike = (await jobs.ListBatchesAsync(int.MaxValue, cancellation)).Where(run => run.Command == command);
        foreach (string name in alike.Reverse().Select(run => run.Name).Distinct())
        {
            try
            {
                if (await jobs.RunsAsync(name, most: 1, cancellation) is [var own] && own.Command == command)
                {
                    return own;
                }
            }
            catch (OperationException others) when (others.Refusal == Refusal.NotFound)
            {
                // Only another user has that name.
            }
        }

        return null;
    }

    private static JobStart StartOf(JobStatus job) =>
        new(job.SubmittedAt, job.ProcessorSeconds ?? 0, IsReused: job.Phase == JobPhase.Completed);

    private static Batch RunOf(string name, string command, List<BatchEntry> all) =>
        new(IdOf(name, all), name, DateTimeOffset.UtcNow, command, JobSettings.BuildVersion, [.. all.Distinct()]);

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
