using System.Diagnostics;
using Akka.Actor;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>
/// Brings a node into its cluster, once every coordinator that has a live claim on the database answers it. An answer
/// comes on a connection that the coordinator opens, so it proves that the coordinator has this node's present address.
/// A node that joined sooner could be downed for that silence, and a first seed that hears nobody would form a second
/// cluster.
/// </summary>
internal sealed class ClusterJoiner(NodeParts node, NodeOptions options, Akka.Cluster.Cluster cluster)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan UsualJoin = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Claims also lapse while the database is down. By this long after, the living have renewed theirs.
    /// </summary>
    private static readonly TimeSpan TimeToRenew = TimeSpan.FromSeconds(DatabaseClaim.Life + 3);

    private readonly DatabaseClaim claim = DatabaseClaim.Of(node, cluster);
    private readonly Stopwatch databaseUp = new();
    private readonly List<(Address To, Task Answer)> questions = [];
    private Address[] asked = [];
    private string? logged;
    private long troubleBegan;

    /// <summary>What the node is waiting for.</summary>
    public string? Trouble { get; private set; }

    public async Task RunAsync(CancellationToken stopping)
    {
        if (options.StandsAlone)
        {
            cluster.Join(cluster.SelfAddress);
            return;
        }

        while (!stopping.IsCancellationRequested && cluster.State.Members.IsEmpty)
        {
            try
            {
                if (await TryAsync(stopping))
                {
                    break;
                }
            }
            catch (OperationException e) when (e.Refusal == Refusal.Conflict)
            {
                node.Fatal.TrySetResult(e.Message);
                break;
            }
            catch (OperationException e)
            {
                databaseUp.Reset();
                Report($"Waiting for the database. {e.Message}");
            }
            catch (OperationCanceledException)
            {
                break;
            }

            await Task.Delay(Pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        Trouble = null;
    }

    /// <summary>True once this node has formed the cluster.</summary>
    private async Task<bool> TryAsync(CancellationToken stopping)
    {
        await DatabaseClaim.RequireOwnVersionAsync(node.Store.Database, stopping);
        var claims = await DatabaseClaim.ListAsync(node.Store.Database, stopping);
        databaseUp.Start();
        Address[] coordinators =
        [
            .. claims
                .Where(row => row.IsLive)
                .Select(row => Hosts.Parse(DatabaseClaim.AddressIn(row.Node)))
                .OfType<(string Host, int Port)>()
                .Select(found => cluster.SelfAddress.WithHost(found.Host).WithPort(found.Port))
                .Where(address => address != cluster.SelfAddress)
                .Distinct(),
        ];
        if (await SilentAsync(coordinators, stopping) is [_, ..] silent)
        {
            Report(
                $"Waiting for an answer from {string.Join(", ", silent.Select(Addresses.Text))}. If that lasts, check "
                    + "that each can reach this node's --listen address, and has a certificate from the same "
                    + "authority.",
                quietFor: AnswerTime
            );
            return false;
        }

        if (!options.JoinsByDatabase || coordinators.Length > 0)
        {
            JoinOnce(options.JoinsByDatabase ? coordinators : [.. options.SeedsOf(cluster.SelfAddress)]);
            return false;
        }

        // Of coordinators that start together, the database grants the claim to one.
        bool isFree = claims.Count == 0 || databaseUp.Elapsed > TimeToRenew;
        if (options.IsCoordinator && isFree && (await claim.RenewAsync(new HashSet<string>(), stopping)).Count == 0)
        {
            cluster.Join(cluster.SelfAddress);
            return true;
        }

        Report("Waiting for a coordinator to form the cluster.", UsualJoin);
        return false;
    }

    /// <summary>Asking again would interrupt a join that is under way.</summary>
    private void JoinOnce(Address[] seeds)
    {
        if (!seeds.SequenceEqual(asked))
        {
            cluster.JoinSeedNodes(asked = seeds);
        }

        Report(
            $"No seed ({string.Join(", ", seeds.Select(Addresses.Text))}) has let this node join yet. Only the first "
                + "can form a new cluster. If this lasts, check that it is running, that its --listen is spelled as in "
                + "--join, that it can reach this node's, and that both have certificates from one authority.",
            UsualJoin
        );
    }

    /// <summary>The first answer to a restarted node is often lost, so it asks again while it still waits.</summary>
    private async Task<Address[]> SilentAsync(Address[] coordinators, CancellationToken stopping)
    {
        Address[] Silent() =>
            [.. coordinators.Except(questions.Where(one => one.Answer.IsCompletedSuccessfully).Select(one => one.To))];
        Task Ask(Address address) => JobAnnouncer.At(cluster.System, address).ResolveOne(AnswerTime, stopping);

        questions.RemoveAll(one => one.Answer.IsFaulted);
        questions.AddRange(Silent().Select(address => (address, Ask(address))));
        await Task.WhenAny(Task.WhenAll(questions.Select(one => one.Answer)), Task.Delay(Pause, stopping));
        stopping.ThrowIfCancellationRequested();
        return Silent();
    }

    /// <summary>The log hears only of a wait that outlasts a first connection on a busy machine.</summary>
    private void Report(string trouble, TimeSpan quietFor = default)
    {
        if (trouble != Trouble)
        {
            (Trouble, troubleBegan) = (trouble, Stopwatch.GetTimestamp());
        }
        else if (trouble != logged && Stopwatch.GetElapsedTime(troubleBegan) >= quietFor)
        {
            node.Telemetry.NodeTrouble(logged = trouble);
        }
    }
}
