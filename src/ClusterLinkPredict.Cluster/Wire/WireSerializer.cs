using System.Runtime.Serialization;
using Akka;
using Akka.Actor;
using Akka.Serialization;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// The messages of messages.proto and nodes.proto, and events. A manifest is a name there, never a type to load.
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
            JobEvent { Head: null } => Deleted,
            JobEvent { Head.IsActive: true } => Active,
            JobEvent { Head.Status.Phase: JobPhase.Paused } => Paused,
            JobEvent change => change.Head.Status.Settings.Kind == JobKind.Sweep ? Ended : EndedPrediction,
            _ => message.GetType().Name,
        };

    public static IMessage Parse(byte[] bytes, string manifest) =>
        MessagesReflection.Descriptor.FindTypeByName<MessageDescriptor>(manifest)?.Parser.ParseFrom(bytes)
        ?? NodesReflection.Descriptor.FindTypeByName<MessageDescriptor>(manifest)?.Parser.ParseFrom(bytes)
        ?? throw new SerializationException("The message is of no kind that this version knows.");

    public override string Manifest(object o) => ManifestOf(o);

    public override byte[] ToBinary(object obj) =>
        obj is JobEvent change ? CheckedBytes.Of(change) : ((IMessage)obj).ToByteArray();

    /// <summary>A coordinator recovers without an event that is damaged, and so computes its results again.</summary>
    public override object FromBinary(byte[] bytes, string manifest) =>
        manifest is Active or Paused or Ended or EndedPrediction or Deleted
            ? CheckedBytes.Event(bytes) ?? (object)NotUsed.Instance
            : Parse(bytes, manifest);
}
