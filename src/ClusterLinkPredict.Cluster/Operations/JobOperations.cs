using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>
/// The operations of a node, embedded or not. This part reads, which it does from the store; changes go through the
/// job's coordinator.
/// </summary>
internal sealed partial class JobOperations(
    NodeParts node,
    Func<Task<NodeActors>> actors,
    int mostQueued = int.MaxValue
) : IJobOperations, IUploadOperations
{
    private readonly CommandSender commands = new(node, actors);
    private readonly Admission admission = new(node, mostQueued);
    private readonly RecentChanges? recent = node.IsEmbedded ? null : new(node, actors);

    /// <summary>It is null for an operator.</summary>
    private string? user;

    /// <summary>Hears of each job that is submitted or resumed here.</summary>
    public Action<string>? Asked { get; init; }

    private Store Store =>
        node.Store.Id is null
            ? throw Refusal.Unavailable.Because("The node is waiting for its database.")
            : node.Store;

    /// <summary>The same node's operations, for the user of a named token.</summary>
    public JobOperations For(string? name)
    {
        var theirs = (JobOperations)MemberwiseClone();
        theirs.user = name;
        return theirs;
    }

    public async Task<IReadOnlyList<JobStatus>> ListAsync(JobFilter filter, CancellationToken cancellation) =>
        [.. (await Store.Journal.HeadsAsync(filter, cancellation)).Select(head => WithTimeLeft(head.SeenBy(user)))];

    /// <summary>A job is reported as completed only once all its results are seen to be stored.</summary>
    public async Task<JobStatus> StatusAsync(string id, CancellationToken cancellation)
    {
        JobHead head = await HeadAsync(id, cancellation);
        return head.Status.Phase == JobPhase.Completed
            ? await BorneOutAsync(head, (await Store.Journal.StateAsync(id, cancellation)).Head, cancellation)
            : WithTimeLeft(head.SeenBy(user));
    }

    public async IAsyncEnumerable<JobStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        JobStatus? last = null;
        for (int polls = 0; last?.HasEnded != true; polls++)
        {
            // Quickly at first, since a small job is over in a moment.
            await Task.Delay(last is null ? 0 : Math.Clamp(polls / 2, 10, 200), cancellation);
            commands.RequireJournal();
            if (await StatusAsync(id, cancellation) is var status && status != last)
            {
                yield return last = status;
            }
        }
    }

    public async Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation)
    {
        (JobStatus status, var results) = await StoredAsync(id, JobKind.Sweep, cancellation);
        return new SweepResults(status, results);
    }

    public async Task<Prediction> PredictionAsync(string id, CancellationToken cancellation)
    {
        (JobStatus status, var results) = await StoredAsync(id, JobKind.Prediction, cancellation);
        if (status.Phase != JobPhase.Completed)
        {
            string cause = $"Prediction {id} has no links: its status is {Words.Lower(status.Phase)}. {status.Failure}";
            throw Refusal.Conflict.Because(cause.TrimEnd());
        }

        var origin = PredictionOrigin.Of(status.Network, (PredictionSettings)status.Settings, status.ComputedBy);
        if (results[^1].Output?.Answer is { } answer)
        {
            MemoryShare.Current?.Keep(id, (answer.Links as Wire.PackedLinks)?.Bytes ?? 0);
            return answer with { Provenance = origin };
        }

        // Format 2 stored only the ranking.
        var input = (PredictionInput)await Store.InputAsync(status, cancellation);
        var weigh = new WeighStage(input.Size, input.Settings, input.Settings.Index);
        var work = new StageWork(input, results, [], new PartitionScorer(), 1, _ => { }, cancellation);
        await TakeAsync(weigh.Bytes(threads: 1), weigh.Name, cancellation);
        return await OwnThread.Run(() => weigh.Run(work)[0].Output!.Answer! with { Provenance = origin }, cancellation);
    }

    public Task<IJobInput> InputAsync(JobStatus job, CancellationToken cancellation) =>
        Store.InputAsync(job, cancellation);

    public async Task<Topology> TopologyAsync(string id, CancellationToken cancellation)
    {
        using MemoryShare? step = MemoryShare.Current?.EnterStep();
        IJobInput input = await Store.InputAsync((await HeadAsync(id, cancellation)).Status, cancellation);
        await TakeAsync(2 * input.Network.Bytes, "Measuring the network", cancellation);
        (Network network, Protocol protocol) = input is SweepInput sweep
            ? (sweep.GivenNetwork(), sweep.Settings.Protocol)
            : (input.Network, default);
        return await OwnThread.Run(() => Topology.Of(network, protocol, cancellation), cancellation);
    }

    private static Task TakeAsync(long bytes, string work, CancellationToken cancellation) =>
        MemoryShare.Current?.TakeAsync(bytes, work, cancellation) ?? Task.CompletedTask;

    private async Task<(JobStatus, ImmutableArray<RepetitionResult>)> StoredAsync(
        string id,
        JobKind kind,
        CancellationToken cancellation
    )
    {
        JobHead head = await HeadAsync(id, cancellation);
        if (head.Status.Settings.Kind != kind)
        {
            string noun = head.Status.Noun;
            throw new InputException(
                $"{id} is a {noun}, and no {Words.Lower(kind)}. 'linkpredict {noun} results {id}' shows what it has."
            );
        }

        if (kind == JobKind.Sweep)
        {
            int finished = Math.Max(head.Status.CompletedRepetitions, head.Kept?.CompletedRepetitions ?? 0);
            long each = Plan.Of(head.Status).Stages.Sum(stage => stage.Results.Bytes / stage.Repetitions);
            await TakeAsync(each * finished, "Reading the results", cancellation);
        }

        var (counted, results) = await Store.Journal.ResultsAsync(id, cancellation)
            ?? throw OperationException.NoJob(id);
        return (await BorneOutAsync(head, counted, cancellation), results);
    }

    /// <summary>The plan's estimate, at the job's speed so far and with its share of threads, and its wait.</summary>
    private JobStatus WithTimeLeft(JobStatus job)
    {
        if (job.Phase is not (JobPhase.Queued or JobPhase.Running))
        {
            return job;
        }

        job = job with { WaitsFor = node.Workload.WaitOf(job, node.IsEmbedded) };
        int threads = node.Workload.Threads;
        if (threads == 0)
        {
            return job;
        }

        Plan plan = Plan.Of(job);
        double done = plan.SecondsAfter(0) - plan.SecondsAfter(job.CompletedRepetitions);
        double slowness = job.ProcessorSeconds is { } spent && done > 0 ? spent / done : 1;
        double share = (double)threads / Math.Max(1, node.Workload.Jobs.Length);
        return job with { SecondsLeft = Math.Ceiling(slowness * Workload.SecondsLeft(job) / share) };
    }

    /// <summary>A job that was lately submitted here is stored again before it is said to be missing.</summary>
    private async Task<JobHead> HeadAsync(string id, CancellationToken cancellation)
    {
        if (id.Length == 0 || !id.All(char.IsAsciiHexDigitLower))
        {
            throw OperationException.NoJob(id);
        }

        JobHead? head = await Store.Journal.HeadAsync(id, cancellation);
        if (head is null && recent is not null)
        {
            await recent.CheckAsync(id).WaitAsync(cancellation);
            head = await Store.Journal.HeadAsync(id, cancellation);
        }

        return head ?? throw OperationException.NoJob(id);
    }

    /// <summary>Reopens a job whose last event says that it is completed, if results of it are missing.</summary>
    /// <param name="counted">The head as all the job's events bear it out.</param>
    private async Task<JobStatus> BorneOutAsync(JobHead stated, JobHead? counted, CancellationToken cancellation)
    {
        JobStatus status = stated.Named(counted?.Status ?? throw OperationException.NoJob(stated.Status.Id), user);
        if (stated.Status.Phase != JobPhase.Completed || !counted.IsActive || counted.Run != stated.Run)
        {
            return status;
        }

        string lost =
            $"The database has lost {status.Repetitions - status.CompletedRepetitions:N0} of the repetitions "
            + $"of {status.Noun} {status.Id}.";
        if (status.Revision != status.Settings.Revision)
        {
            // Going on would discard the others, which another revision computed, so that is left to the user.
            return status with
            {
                Phase = JobPhase.Failed,
                Failure = $"{lost} '{status.Noun} resume' computes them all again.",
            };
        }

        node.Telemetry.NodeTrouble($"{lost} They are computed again.");
        await CommandAsync(new() { JobId = status.Id, Verb = Wire.Verb.Resume }, cancellation);
        return status;
    }
}
