using Akka.Actor;
using Akka.Cluster;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>The other coordinator nodes, which hear of each change before its user does.</summary>
internal sealed class Witnesses(Func<Task<NodeActors>> actors)
{
    private const string LostBatch = "The database lost this batch in a failover. Submit its file again.";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private HashSet<int> met = [];

    /// <summary>Signs the change, and returns once another node has it, or none has answered in time.</summary>
    public async Task TellAsync(Acknowledged change)
    {
        NodeActors started = await actors();
        change.By = started.Cluster.SelfUniqueAddress.Uid;
        Task Ask(Member other) => JobAnnouncer.At(started.System, other.Address).Ask(InAFrame(change), Patience);
        Task[] receipts = [.. Others(started.Cluster).Select(Ask)];
        await (receipts is [] ? Task.CompletedTask : Task.WhenAny(receipts));
    }

    /// <summary>Tells these changes to the nodes that have joined since the last call, and gives all uids.</summary>
    public async Task<HashSet<int>> MeetAsync(IEnumerable<Acknowledged> changes)
    {
        NodeActors started = await actors();
        Member[] others = [.. Others(started.Cluster)];
        foreach (Member newcomer in others.Where(other => !met.Contains(other.UniqueAddress.Uid)))
        {
            ActorSelection announcer = JobAnnouncer.At(started.System, newcomer.Address);
            changes.ToList().ForEach(change => announcer.Tell(InAFrame(change)));
        }

        return met = [.. others.Select(other => other.UniqueAddress.Uid)];
    }

    private static IEnumerable<Member> Others(Akka.Cluster.Cluster cluster) =>
        cluster.State.Members.Where(member =>
            member.HasRole(NodeRoles.Coordinator)
            && member.Status != MemberStatus.Down
            && member.UniqueAddress != cluster.SelfUniqueAddress
        );

    /// <summary>A batch that is too large for a message cannot be redone, so its witnesses report its loss.</summary>
    private static Acknowledged InAFrame(Acknowledged change)
    {
        if (change.Batch.Length <= WireSerializer.MostPayload)
        {
            return change;
        }

        Batch batch = CheckedBytes.Batch(change.Batch.ToByteArray())!;
        batch = batch with { Entries = [new BatchEntry(batch.Name, "", null, null, null, LostBatch)], Starts = null };
        return new Acknowledged(change) { Batch = ByteString.CopyFrom(CheckedBytes.Of(batch)) };
    }
}
