using System.Runtime.Serialization;
using Akka;
using Akka.Actor;
using Akka.Serialization;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// Protobuf, for a fixed list of messages. A manifest is a key into that list, never the name of a type to load.
/// </summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>
    /// A journal row's manifest also says where its event leaves the job, so that SQL can pick jobs without
    /// parsing.
    /// </summary>
    public const string Active = "active",
        Paused = "paused",
        Ended = "inactive",
        EndedPrediction = "predicted",
        Deleted = "deleted";

    /// <summary>
    /// The most bytes of results or new leases in one message. That leaves room for a worker's list of its leases under
    /// Akka's frame of 128,000 bytes.
    /// </summary>
    public const int MostPayload = 64_000;

    public const int Id = 4053;

    public override int Identifier => Id;

    public static string ManifestOf(object message) =>
        message switch
        {
            StoredEvent { Head: null } => Deleted,
            StoredEvent { Head.Phase: (int)JobPhase.Queued or (int)JobPhase.Running } => Active,
            StoredEvent { Head.Phase: (int)JobPhase.Paused } => Paused,
            StoredEvent change => change.Head.Kind == (int)JobKind.Sweep ? Ended : EndedPrediction,
            _ => message.GetType().Name,
        };

    public static IMessage Parse(byte[] bytes, string manifest) => ParserOf(manifest).ParseFrom(bytes);

    public override string Manifest(object o) => ManifestOf(o);

    public override byte[] ToBinary(object obj) =>
        obj is StoredEvent change ? CheckedBytes.Of(change) : ((IMessage)obj).ToByteArray();

    /// <summary>A coordinator recovers without an event that is damaged, and so computes its results again.</summary>
    public override object FromBinary(byte[] bytes, string manifest) =>
        manifest is Active or Paused or Ended or EndedPrediction or Deleted
            ? CheckedBytes.Event(bytes) ?? (object)NotUsed.Instance
            : Parse(bytes, manifest);

    private static MessageParser ParserOf(string manifest) =>
        manifest switch
        {
            nameof(JobCommand) => JobCommand.Parser,
            nameof(JobAnswer) => JobAnswer.Parser,
            nameof(Pull) => Pull.Parser,
            nameof(Grant) => Grant.Parser,
            nameof(Chunk) => Chunk.Parser,
            nameof(Receipt) => Receipt.Parser,
            nameof(Presence) => Presence.Parser,
            nameof(ActiveJobs) => ActiveJobs.Parser,
            _ => throw new SerializationException("The message is of no kind that this version knows."),
        };
}
