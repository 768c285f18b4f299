using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>
/// Keeps one run of a batch on record from its start, so that however it ends no earlier run passes for the latest.
/// Each record takes the place of the one before.
/// </summary>
/// <param name="command">What the batch's report gives as the way to run it again.</param>
internal sealed class RunRecord(IJobOperations jobs, string command)
{
    private static readonly TimeSpan BetweenRenewals = TimeSpan.FromSeconds(5);

    private readonly DateTimeOffset began = DateTimeOffset.UtcNow;

    /// <summary>Records the run as being submitted. Unless that is renewed, it soon counts as failed.</summary>
    public Task BeginAsync(string name, CancellationToken cancellation)
    {
        Batch run = Failed(name, "Its command was killed, or lost its connection.");
        DateTimeOffset until = DateTimeOffset.UtcNow + (4 * BetweenRenewals);
        return jobs.SaveBatchAsync(run with { SubmittingUntil = until }, cancellation);
    }

    /// <summary>Renews what <see cref="BeginAsync"/> recorded until it is cancelled, and then ends quietly.</summary>
    public async Task RenewAsync(string name, CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(BetweenRenewals, cancellation);
                await BeginAsync(name, cancellation);
            }
            catch (Exception e) when (e is OperationException or OperationCanceledException)
            {
                // An outage that matters stops the submit too.
            }
        }
    }

    /// <summary>
    /// Records that it could not be submitted, where its name has runs. A store that cannot be reached is left, since
    /// the first failure is the one to tell of.
    /// </summary>
    /// <param name="isAlike">
    /// Where the name is only a guess, it picks the commands whose last run knows it better.
    /// </param>
    public async Task FailAsync(string name, string problem, Func<string, bool>? isAlike = null)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        try
        {
            Batch last = (isAlike is null ? null : await LastByAsync(isAlike, patience.Token))
                ?? (await jobs.RunsAsync(name, most: 1, patience.Token))[0];
            string inOneLine = string.Join(' ', problem.Split('\n', StringSplitOptions.TrimEntries));
            await jobs.SaveBatchAsync(Failed(last.Name, inOneLine), patience.Token);
        }
        catch (Exception e) when (e is OperationException or OperationCanceledException)
        {
            // The name has no earlier run, or the store does not answer.
        }
    }

    /// <summary>A problem's wording is left out of its id, because it holds paths from the working folder.</summary>
    public Batch Of(string name, List<BatchEntry> entries)
    {
        IEnumerable<string?> parts = entries.SelectMany(entry =>
            new[] { entry.Name, entry.Source, entry.FileHash, entry.Paper, entry.SweepId, entry.Flags }
                .Concat(entry.Require?.Select(required => $"{required} {required.Limit}") ?? [])
        );
        var texts = new JsonArray([name, JobSettings.BuildVersion, .. parts.Select(part => (JsonNode?)part)]);
        (string id, string run) = (JobSettings.IdOf(texts.ToJsonString()), Batch.RunOf(name, began));
        return new(id, name, began, command, JobSettings.BuildVersion, [.. entries.Distinct()]) { Run = run };
    }

    private Batch Failed(string name, string problem) =>
        Of(name, [new BatchEntry(name, "", null, null, null, $"It was not submitted. {problem}")]);

    /// <summary>The user's own last run by such a command. Others may give the same one for a file of theirs.</summary>
    private async Task<Batch?> LastByAsync(Func<string, bool> isAlike, CancellationToken cancellation)
    {
        var alike = (await jobs.ListBatchesAsync(int.MaxValue, cancellation)).Where(run => isAlike(run.Command));
        var likestFirst = alike.Reverse().OrderBy(run => run.Command != command);
        foreach (string name in likestFirst.Select(run => run.Name).Distinct())
        {
            try
            {
                if (await jobs.RunsAsync(name, most: 1, cancellation) is [var own] && isAlike(own.Command))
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
}
