using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport;

namespace ClusterLinkPredict.Cluster.Hosting;

/// <summary>Gives the embedded cluster an address and no socket, so that no other user or host can reach it.</summary>
internal sealed class SocketlessTransport : Transport
{
    public SocketlessTransport(ActorSystem system, Config config) =>
        (System, Config, SchemeIdentifier, MaximumPayloadBytes) = (system, config, Address.Protocol, 128_000);

    public static Address Address { get; } = new("closed", "", "embedded", 1);

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() =>
        Task.FromResult((Address.WithSystem(System.Name), new TaskCompletionSource<IAssociationEventListener>()));

    public override bool IsResponsibleFor(Address remote) => true;

    public override Task<AssociationHandle> Associate(Address remoteAddress) =>
        Task.FromException<AssociationHandle>(new InvalidAssociationException("There are no other nodes."));

    public override Task<bool> Shutdown() => Task.FromResult(true);
}
