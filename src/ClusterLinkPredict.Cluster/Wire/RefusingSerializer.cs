using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// Takes the place of those of Akka's serializers, the JSON fallback among them, that no node needs and that build
/// types that a sender names.
/// </summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>Akka uses this one where the serializer that is replaced has settings.</summary>
    public RefusingSerializer(ExtendedActorSystem system, Akka.Configuration.Config _)
        : this(system) { }

    public override int Identifier => 4054;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} has no wire format.");

    public override object FromBinary(byte[] bytes, string manifest) =>
        throw new SerializationException("Only Protobuf messages are accepted.");
}
