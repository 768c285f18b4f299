using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Operations;

// How a sweep gets in: checked, refused if it cannot fit or the queue is full, stored, and then journaled.
internal sealed partial class JobOperations
{
    /// <summary>Every event and message about a job holds its arguments, so longer ones are not kept.</summary>
    private const int MostArguments = 2000;

    public async Task<bool> HasAsync(string hash, CancellationToken cancellation) =>
        IsHash(hash) && await Store.Blobs.HasAsync(hash, cancellation);

    public Task StoreAsync(string hash, Stream content, CancellationToken cancellation) =>
        Writable.UploadAsync(hash, content, cancellation);

    public Task<T> ReadAsync<T>(Func<Action<long>, T> read, CancellationToken cancellation) =>
        Store.ReadAsync(read, cancellation);

    public Task StoreAsync(IHashed upload, CancellationToken cancellation) => Writable.AddAsync(upload, cancellation);

    public async Task<IHashed> GetAsync(string hash, CancellationToken cancellation) =>
        await HasAsync(hash, cancellation)
            ? await Store.GetAsync(hash, cancellation)
            : throw new OperationException(Refusal.NotFound, "The network, or another file, has not been uploaded.");

    public async Task<JobStatus> SubmitAsync(Submission request, CancellationToken cancellation)
    {
        IJobInput input = Plan.Settled(request.Input, admission.WorkerMemory);
        input.Validate(node.MostRepetitions);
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
        JobStatus? stored = (await ListAsync(JobFilter.Of([status.Id]), cancellation)).MaxBy(job =>
            job.CompletedRepetitions
        );
        (string id, string? revision, NetworkSummary network) = (
            stored?.Id ?? status.Id,
            status.Revision,
            status.Network
        );
        string? reuses = request.Fresh ? null : await ReusableAsync(status, cancellation);
        var submitted = new JobHead(status with { Id = id }, reuses is null ? request.Partitions : 1)
        {
            Reuses = reuses,
        };
        if (stored?.Phase == JobPhase.Completed && stored.Revision == revision && !request.Fresh)
        {
            // Entering it again renames its network, and mends what is damaged.
            stored = await StatusAsync(id, cancellation);
            bool isWhole =
                stored.Phase == JobPhase.Completed && await HasAllAsync(network.Hash, input.Settings, cancellation);
            return isWhole && (stored.Network == network || Store.Database.IsReadOnly)
                ? stored
                : await EnterAsync(request, submitted, cancellation);
        }

        admission.RequireMemory(submitted);
        return await admission.WithinQueueAsync(
            Store,
            id,
            () => EnterAsync(request, submitted, cancellation),
            cancellation
        );
    }

    private static bool IsHash(string text) => text.Length == 64 && text.All(char.IsAsciiHexDigitLower);

    private async Task<bool> HasAllAsync(string network, JobSettings settings, CancellationToken cancellation) =>
        (await Task.WhenAll(settings.Uploads.Prepend(network).Select(hash => HasAsync(hash, cancellation)))).All(has =>
            has
        );

    /// <summary>A completed sweep that has the figures of this one's own indices, so that only its methods are new.</summary>
    private async Task<string?> ReusableAsync(JobStatus job, CancellationToken cancellation)
    {
        static object Own(JobStatus job) =>
            (job.Network.Hash, job.Revision, (SweepSettings)job.Settings with { Methods = [], ScoresHash = null });

        var sweeps = job.Settings is SweepSettings { Methods.IsEmpty: false }
            ? await ListAsync(new JobFilter { Kind = JobKind.Sweep }, cancellation)
            : [];
        return sweeps
            .LastOrDefault(other =>
                other.Phase == JobPhase.Completed && other.Id != job.Id && Own(other).Equals(Own(job))
            )
            ?.Id;
    }

    /// <summary>Its blobs are kept again afterwards, because a delete that ran meanwhile may have freed them.</summary>
    private async Task<JobStatus> EnterAsync(Submission request, JobHead submitted, CancellationToken cancellation)
    {
        await Writable.HoldAsync(submitted.Status.Id, [.. request.Input.Uploads], cancellation);
        var command = new JobCommand
        {
            JobId = submitted.Status.Id,
            Verb = Verb.Submit,
            Submitted = submitted.ToStored(),
            Fresh = request.Fresh,
        };
        JobAnswer answer = await CommandAsync(command, cancellation);
        await Writable.HoldAsync(submitted.Status.Id, [.. request.Input.Uploads], CancellationToken.None);
        return answer.Head.ToHead().Status;
    }

    /// <summary>From this node's cache, if the database has forgotten the uploads too.</summary>
    private async Task KeepAgainAsync(JobStatus sweep)
    {
        try
        {
            IJobInput input = await Store.InputAsync(sweep, CancellationToken.None);
            await Writable.HoldAsync(sweep.Id, [.. input.Uploads], CancellationToken.None);
        }
        catch (OperationException gone) when (gone.Refusal == Refusal.NotFound)
        {
            // The sweep is stored all the same. It then fails, and tells its user to submit it again.
        }
    }
}
