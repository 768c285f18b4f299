using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Operations;

// How a sweep gets in: checked, refused if it cannot fit or the queue is full, stored, and then journaled.
internal sealed partial class SweepOperations
{
    private const int LongestName = 255;

    private int entering;

    public async Task<bool> HasAsync(string hash, CancellationToken cancellation) =>
        IsHash(hash) && await Store.Blobs.HasAsync(hash, cancellation);

    public Task StoreAsync(string hash, Stream content, CancellationToken cancellation) =>
        Writable.UploadAsync(hash, content, cancellation);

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
        SweepHead submitted = HeadOf(request);
        SweepHead? stored = await Store.Sweeps.HeadAsync(submitted.Status.Id, cancellation);
        if (stored?.Status.Phase == SweepPhase.Completed && !request.Fresh)
        {
            return SweepRules.Submit(stored, submitted, fresh: false) == stored
                ? stored.Status
                : await EnterAsync(request, submitted, cancellation);
        }

        if (largestMemory() is > 0 and var memory && MemoryBudget.ThreadsFor(submitted.Status, 1, memory) == 0)
        {
            throw new OperationException(Refusal.TooLarge, MemoryBudget.Refusal(submitted.Status, memory));
        }

        return await WithinQueueAsync(
            submitted.Status.Id,
            () => EnterAsync(request, submitted, cancellation),
            cancellation
        );
    }

    private static bool IsHash(string text) => text.Length == 64 && text.All(char.IsAsciiHexDigitLower);

    private SweepHead HeadOf(SweepRequest request)
    {
        SweepInput input = request.Input;
        input.Validate(node.MostRepetitions);
        if (request.Partitions is < 1 or > Partition.MostPerRepetition)
        {
            throw new InputException(
                $"--partitions must be from 1 to {Partition.MostPerRepetition}, not {request.Partitions}."
            );
        }

        if (request.NetworkName.Length > LongestName)
        {
            throw new InputException($"A network's name has at most {LongestName} characters.");
        }

        NetworkSummary summary = input.Summary(request.NetworkName);
        return new SweepHead(
            new SweepStatus(input.Id, SweepPhase.Queued, summary, input.Settings, 0, DateTimeOffset.UtcNow),
            request.Partitions
        );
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
        SweepAnswer answer = await AskAsync(command, cancellation);
        await KeepAsync(request.Input, submitted.Status, CancellationToken.None);
        await (request.Fresh ? Store.Sweeps.DropEarlierRunsAsync(command.SweepId, cancellation) : Task.CompletedTask);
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

    /// <summary>
    /// Counts the sweeps that are entering through this node too, so that a burst cannot pass the limit.
    /// </summary>
    private async Task<SweepStatus> WithinQueueAsync(
        string id,
        Func<Task<SweepStatus>> enter,
        CancellationToken cancellation
    )
    {
        int ahead = Interlocked.Increment(ref entering) - 1;
        try
        {
            List<SweepHead> active =
                mostQueued == int.MaxValue ? [] : await Store.Sweeps.HeadsAsync(activeOnly: true, cancellation);
            if (active.Count + ahead >= mostQueued && !active.Exists(head => head.Status.Id == id))
            {
                throw new OperationException(
                    Refusal.Busy,
                    $"The queue is full: the limit is {mostQueued:N0} sweeps queued or running (limits.queued-sweeps). "
                        + $"Wait for one to end, or cancel one."
                );
            }

            SweepStatus status = await enter();
            await AnnounceAsync();
            return status;
        }
        finally
        {
            Interlocked.Decrement(ref entering);
        }
    }
}
