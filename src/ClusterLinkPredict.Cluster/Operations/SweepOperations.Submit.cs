using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Operations;

// How a sweep gets in: checked, refused if it cannot fit or the queue is full, stored, and then journaled.
internal sealed partial class SweepOperations
{
    public async Task<bool> HasAsync(string hash, CancellationToken cancellation) =>
        IsHash(hash) && await Store.Blobs.HasAsync(hash, cancellation);

    public Task StoreAsync(string hash, Stream content, CancellationToken cancellation) =>
        Writable.UploadAsync(hash, content, cancellation);

    public Task StoreAsync(Func<Action<long>, Network> read, CancellationToken cancellation) =>
        Writable.UploadAsync(read, cancellation);

    public async Task<Network> NetworkAsync(string hash, CancellationToken cancellation) =>
        await HasAsync(hash, cancellation)
            ? await Store.GetAsync<Network>(hash, cancellation)
            : throw new OperationException(Refusal.NotFound, "The network has not been uploaded.");

    public async Task<SweepStatus> SubmitAsync(StoredSweepRequest request, CancellationToken cancellation)
    {
        if (!await HasAllAsync(request.NetworkHash, request.Settings, cancellation))
        {
            throw new OperationException(
                Refusal.NotFound,
                "The sweep's network, test links or negatives have not been uploaded."
            );
        }

        SweepInput input = await Store.InputAsync(request.NetworkHash, request.Settings, cancellation);
        if (input.Settings.Indices.IsEmpty)
        {
            input = input with { Settings = input.Settings with { Indices = IndexCatalog.DefaultFor(input.Network) } };
        }

        return await SubmitAsync(
            new SweepRequest(request.NetworkName, input, request.Partitions, request.Fresh),
            cancellation
        );
    }

    public async Task<SweepStatus> SubmitAsync(SweepRequest request, CancellationToken cancellation)
    {
        SweepInput input = request.Input;
        input.Validate(node.MostRepetitions);
        SweepValidator.RequireRequest(request.NetworkName, request.Partitions);
        string revision = Revisions.Of(input.Settings);
        SweepStatus? stored = (await ListAsync(SweepFilter.Of([input.Id]), cancellation)).MaxBy(sweep =>
            sweep.CompletedRepetitions
        );
        string id = stored?.Id ?? input.Id;
        NetworkSummary network = input.Summary(request.NetworkName);
        var status = new SweepStatus(id, SweepPhase.Queued, network, input.Settings, 0, DateTimeOffset.UtcNow);
        var submitted = new SweepHead(status with { Revision = revision }, request.Partitions);
        if (stored?.Phase == SweepPhase.Completed && stored.Revision == revision && !request.Fresh)
        {
            // Entering it again renames its network, and mends what is damaged.
            stored = await StatusAsync(id, cancellation);
            bool isWhole =
                stored.Phase == SweepPhase.Completed && await HasAllAsync(network.Hash, input.Settings, cancellation);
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

    private async Task<bool> HasAllAsync(string network, SweepSettings settings, CancellationToken cancellation) =>
        (await Task.WhenAll(settings.Uploads.Prepend(network).Select(hash => HasAsync(hash, cancellation)))).All(has =>
            has
        );

    /// <summary>Its blobs are kept again afterwards, because a delete that ran meanwhile may have freed them.</summary>
    private async Task<SweepStatus> EnterAsync(
        SweepRequest request,
        SweepHead submitted,
        CancellationToken cancellation
    )
    {
        await Writable.HoldAsync(submitted.Status.Id, [.. request.Input.Uploads], cancellation);
        var command = new SweepCommand
        {
            SweepId = submitted.Status.Id,
            Verb = Verb.Submit,
            Submitted = submitted.ToStored(),
            Fresh = request.Fresh,
        };
        SweepAnswer answer = await CommandAsync(command, cancellation);
        await Writable.HoldAsync(submitted.Status.Id, [.. request.Input.Uploads], CancellationToken.None);
        return answer.Head.ToHead().Status;
    }

    /// <summary>From this node's cache, if the database has forgotten the uploads too.</summary>
    private async Task KeepAgainAsync(SweepStatus sweep)
    {
        try
        {
            SweepInput input = await Store.InputAsync(sweep.Network.Hash, sweep.Settings, CancellationToken.None);
            await Writable.HoldAsync(sweep.Id, [.. input.Uploads], CancellationToken.None);
        }
        catch (OperationException gone) when (gone.Refusal == Refusal.NotFound)
        {
            // The sweep is stored all the same. It then fails, and tells its user to submit it again.
        }
    }
}
