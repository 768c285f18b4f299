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
            ? (await Store.InputAsync(hash, SweepSettings.Defaults, cancellation)).Network
            : throw new OperationException(Refusal.NotFound, "The network has not been uploaded.");

    public async Task<SweepStatus> SubmitAsync(StoredSweepRequest request, CancellationToken cancellation)
    {
        foreach (string hash in request.Settings.Uploads.Prepend(request.NetworkHash))
        {
            if (!await HasAsync(hash, cancellation))
            {
                throw new OperationException(
                    Refusal.NotFound,
                    "The sweep's network, test links or negatives have not been uploaded."
                );
            }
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
        (string id, SweepHead? stored) = await PlaceAsync(input.Id, revision, cancellation);
        NetworkSummary network = input.Summary(request.NetworkName);
        var status = new SweepStatus(id, SweepPhase.Queued, network, input.Settings, 0, DateTimeOffset.UtcNow);
        var submitted = new SweepHead(status with { Revision = revision }, request.Partitions);
        if (stored?.Status.Phase == SweepPhase.Completed && stored.Status.Revision == revision && !request.Fresh)
        {
            return stored.Status.Network == network
                ? await StatusAsync(id, cancellation)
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

    /// <summary>
    /// The id that a sweep gets, and what is stored there. Where its usual id holds the results of another revision,
    /// they stay, and it gets a second one.
    /// </summary>
    private async Task<(string Id, SweepHead? Stored)> PlaceAsync(
        string usualId,
        string revision,
        CancellationToken cancellation
    )
    {
        string secondId = Revisions.SecondId(usualId, revision);
        var stored = await Store.Journal.LastEventsAsync([usualId, secondId], cancellation);
        SweepHead? usual = stored.GetValueOrDefault(usualId)?.Head;
        SweepHead? second = stored.GetValueOrDefault(secondId)?.Head;
        bool isTaken = usual?.Status is { HasEnded: true, CompletedRepetitions: > 0 } old && old.Revision != revision;
        return second is not null || isTaken ? (secondId, second) : (usualId, usual);
    }

    /// <summary>Its blobs are kept again afterwards, because a delete that ran meanwhile may have freed them.</summary>
    private async Task<SweepStatus> EnterAsync(
        SweepRequest request,
        SweepHead submitted,
        CancellationToken cancellation
    )
    {
        await KeepAsync(request.Input, submitted.Status, cancellation);
        var command = new SweepCommand
        {
            SweepId = submitted.Status.Id,
            Verb = Verb.Submit,
            Submitted = submitted.ToStored(),
            Fresh = request.Fresh,
        };
        SweepAnswer answer = await CommandAsync(command, cancellation);
        await KeepAsync(request.Input, submitted.Status, CancellationToken.None);
        if (request.Fresh)
        {
            await Store.Sweeps.DropEarlierRunsAsync(command.SweepId, cancellation);
        }

        return answer.Head.ToHead().Status;
    }

    private async Task KeepAsync(SweepInput input, SweepStatus sweep, CancellationToken cancellation)
    {
        do
        {
            foreach (IHashed upload in input.Uploads)
            {
                await Writable.AddAsync(upload, cancellation);
            }
        } while (!await Store.Sweeps.RegisterAsync(sweep, cancellation));
    }

    /// <summary>From this node's cache, if the database has forgotten the uploads too.</summary>
    private async Task KeepAgainAsync(SweepStatus sweep)
    {
        try
        {
            SweepInput input = await Store.InputAsync(sweep.Network.Hash, sweep.Settings, CancellationToken.None);
            await KeepAsync(input, sweep, CancellationToken.None);
        }
        catch (OperationException gone) when (gone.Refusal == Refusal.NotFound)
        {
            // The sweep is stored all the same. It then fails, and tells its user to submit it again.
        }
    }
}
