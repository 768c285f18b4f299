using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Dispatch.SysMsg;
using Akka.Remote.Serialization;
using Akka.Serialization;

namespace ClusterLinkPredict.Cluster.Wire;

// Two of Akka's serializers that a cluster needs also carry exceptions, which they build from a type that the sender
// names. These keep their ids and bytes, and read only the messages that hold none.

/// <summary>Death watch, without remote supervision.</summary>
internal sealed class WatchSerializer(ExtendedActorSystem system) : Serializer(system)
{
    private readonly SystemMessageSerializer akka = new(system);

    public override int Identifier => akka.Identifier;

    public override bool IncludeManifest => true;

    public override byte[] ToBinary(object obj) => akka.ToBinary(obj);

    public override object FromBinary(byte[] bytes, Type type) =>
        type == typeof(Watch)
        || type == typeof(Unwatch)
        || type == typeof(DeathWatchNotification)
        || type == typeof(Terminate)
            ? akka.FromBinary(bytes, type)
            : throw new SerializationException("Of Akka's system messages, only those of death watch are accepted.");
}

/// <summary>Actor references, heartbeats and the like, without <see cref="Status.Failure"/>.</summary>
internal sealed class SignalSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private readonly MiscMessageSerializer akka = new(system);

    public override int Identifier => akka.Identifier;

    public override string Manifest(object o) => akka.Manifest(o);

    public override byte[] ToBinary(object obj) => akka.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        manifest == akka.Manifest(new Status.Failure(null))
            ? throw new SerializationException("An exception from another node is not accepted.")
            : akka.FromBinary(bytes, manifest);
}
