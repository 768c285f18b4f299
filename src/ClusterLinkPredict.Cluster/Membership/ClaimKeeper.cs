using Akka.Cluster;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>
/// Keeps a coordinator node's <see cref="DatabaseClaim"/> while it is a member, and stops the node if another cluster
/// has the database.
/// </summary>
internal sealed class ClaimKeeper(NodeParts node, Akka.Cluster.Cluster cluster)
{
    /// <summary>In renewals: once an hour.</summary>
    private const int CollectEvery = 1800;
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(2);

    /// <summary>
    /// The rows of a cluster that was killed lapse well within this many tries; those that outlast it are being
    /// renewed.
    /// </summary>
    private static readonly int MostRefusals = (int)(DatabaseClaim.Life / Renewal.TotalSeconds) + 4;

    private readonly DatabaseClaim claim = DatabaseClaim.Of(node, cluster);

    /// <summary>With those that have gone, whose rows may outlive them.</summary>
    private readonly HashSet<string> members = [];
    private int refusals;

    public bool IsHeld => claim.IsHeld;

    /// <summary>Why the claim is not held.</summary>
    public string? Trouble { get; private set; }

    public async Task RunAsync(CancellationToken stopping)
    {
        for (int round = 0; !stopping.IsCancellationRequested;)
        {
            MemberStatus status = cluster.SelfMember.Status;
            bool isMember = status is not (MemberStatus.Joining or MemberStatus.Down or MemberStatus.Removed);
            string? trouble = isMember ? await RenewAsync(collect: round++ % CollectEvery == 0, stopping) : null;
            if (trouble is not null && trouble != Trouble)
            {
                node.Telemetry.NodeTrouble(trouble);
            }

            Trouble = trouble;
            node.Telemetry.ShowCounters();
            await Task.Delay(isMember ? Renewal : Renewal / 40, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // If the database does not answer, the row lapses by itself.
        using var limit = new CancellationTokenSource(Renewal);
        await claim.ReleaseAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<string?> RenewAsync(bool collect, CancellationToken stopping)
    {
        try
        {
            var coordinators = cluster.State.Members.Where(member => member.HasRole(NodeRoles.Coordinator));
            members.UnionWith(coordinators.Select(member => DatabaseClaim.NameOf(member.UniqueAddress)));
            List<string> strangers = await claim.RenewAsync(members, stopping);
            refusals = strangers.Count == 0 ? 0 : refusals + 1;
            string others = string.Join(", ", strangers.Select(DatabaseClaim.AddressIn));
            if (refusals > MostRefusals)
            {
                node.Fatal.TrySetResult(
                    $"Another cluster ({others}) is using this store ({node.Store.Database.Name}). "
                        + "Join it with --join, or use another database."
                );
            }

            if (refusals > 0)
            {
                return $"Waiting for the claim of another cluster ({others}) on the store to lapse.";
            }

            await node.Store.Database.EndStalledTransactionsAsync(LongestStall, stopping);
            if (collect)
            {
                await node.Store.Jobs.CollectAsync(stopping);
            }

            return null;
        }
        catch (OperationException e)
        {
            return e.Message;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
