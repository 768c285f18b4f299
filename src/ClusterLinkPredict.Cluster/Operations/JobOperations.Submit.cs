using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Operations;

// How a job gets in: checked, refused if it cannot fit or the queue is full, stored, and then journaled.
internal sealed partial class JobOperations
{
    /// <summary>Every event and message about a job holds its arguments, so longer ones are not kept.</summary>
    private const int MostArguments = 2000;

    public async Task<JobStatus> SubmitAsync(Submission request, CancellationToken cancellation)
    {
        IJobInput input = Plan.Settled(request.Input, admission.WorkerMemory);
        input.Validate(node.Limits.MostRepetitions);
        if (request.NetworkName.Length > NetworkSummary.LongestName)
        {
            throw new InputException($"A network's name has at most {NetworkSummary.LongestName} characters.");
        }

        var status = JobStatus.Queued(request.NetworkName, input, DateTimeOffset.UtcNow);
        string? arguments = request.Arguments is { } words ? ShellText.Of(words) : null;
        status = status with
        {
            Network = status.Network with { Arguments = arguments?.Length > MostArguments ? null : arguments },
        };
        var same = await Store.Journal.HeadsAsync(JobFilter.Of([status.Id]), cancellation);
        JobHead? head = same.MaxBy(job => job.Status.CompletedRepetitions);
        JobStatus? stored = head?.SeenBy(user);
        string id = stored?.Id ?? status.Id;
        string? reuses = request.Fresh ? null : await ReusableAsync(status, cancellation);
        var submitted = new JobHead(status with { Id = id }, reuses is null ? request.Partitions : 1)
        {
            Reuses = reuses,
        };
        Task<JobStatus> Enter() => EnterAsync(request, submitted, cancellation);
        if (stored?.Phase != JobPhase.Completed || stored.Revision != status.Revision || request.Fresh)
        {
            admission.RequireMemory(submitted);
            await (stored?.HasEnded == true ? SettleRunsOfAsync(id, cancellation) : Task.CompletedTask);
            return await admission.WithinQueueAsync(id, user, Enter, cancellation);
        }

        // Entering it again makes it the user's too, renames its network, and mends what is damaged.
        stored = await StatusAsync(id, cancellation);
        bool[] has = await Task.WhenAll(input.Uploads.Select(upload => HasAsync(upload.Hash, cancellation)));
        bool isWhole = stored.Phase == JobPhase.Completed && !has.Contains(false);
        bool isAsAsked = stored.Network == status.Network && head!.IsOwnedBy(user);
        if (!isWhole || !(isAsAsked || Store.Database.IsReadOnly))
        {
            return await Enter();
        }

        await IfWritableAsync(store => store.Jobs.TouchAsync(id, cancellation));
        Log($"reused {stored.Noun}", id);
        return stored;
    }

    /// <summary>A completed sweep that differs from this job only in its outside methods.</summary>
    private async Task<string?> ReusableAsync(JobStatus job, CancellationToken cancellation)
    {
        static object Own(JobStatus job) =>
            (job.Network.Hash, job.Revision, (SweepSettings)job.Settings with { Methods = [], ScoresHash = null });

        var sweeps = job.Settings is SweepSettings { Methods.IsEmpty: false }
            ? await ListAsync(new JobFilter { Kind = JobKind.Sweep }, cancellation)
            : [];
        var others = sweeps.Where(other => other.Phase == JobPhase.Completed && other.Id != job.Id);
        return others.LastOrDefault(other => Own(other).Equals(Own(job)))?.Id;
    }

    /// <summary>Its blobs are kept again afterwards, because a delete that ran meanwhile may have freed them.</summary>
    private async Task<JobStatus> EnterAsync(Submission request, JobHead submitted, CancellationToken cancellation)
    {
        string id = submitted.Status.Id;
        await Writable.HoldAsync(id, [.. request.Input.Uploads], user, cancellation);
        JobCommand command = CommandOf(id, Verb.Submit, user);
        (command.Submitted, command.Fresh) = (submitted.ToStored(), request.Fresh);
        JobAnswer answer = await CommandAsync(command, cancellation);
        await Writable.HoldAsync(id, [.. request.Input.Uploads], user, CancellationToken.None);
        Log($"submitted {(request.Fresh ? "a fresh run of " : "")}{submitted.Status.Noun}", id);
        return answer.Head.ToHead().SeenBy(user);
    }
}
