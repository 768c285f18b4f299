using Akka.Actor;
using Akka.Actor.Dsl;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote.Transport;

namespace ClusterLinkPredict.Cluster.Hosting;

/// <summary>
/// Akka's TCP transport shuts its actor system down when an outgoing TLS handshake fails, even if the peer merely died
/// halfway through, so one node's death could stop others. This gives it an empty actor system of its own, where that
/// shutdown does nothing.
/// </summary>
internal sealed class IsolatedTcpTransport : Transport
{
    /// <summary>
    /// The class is internal, so it is made by name, as Akka makes it from its own default settings. A test pins that.
    /// </summary>
    public const string AkkasClass = "Akka.Remote.Transport.DotNetty.TcpTransport,Akka.Remote";

    private const string Inert = """
        akka { loggers = [], stdout-loglevel = OFF, log-dead-letters = off, scheduler.tick-duration = 100ms }
        akka.coordinated-shutdown {
          terminate-actor-system = off
          run-by-actor-system-terminate = off
          run-by-clr-shutdown-hook = off
        }
        """;

    private readonly ActorSystem own;
    private readonly Transport tcp;

    public IsolatedTcpTransport(ActorSystem system, Config config)
    {
        own = ActorSystem.Create(
            system.Name,
            system.Settings.Setup.And(BootstrapSetup.Create().WithConfig(ConfigurationFactory.ParseString(Inert)))
        );
        IActorRef relay = own.ActorOf(actor => actor.ReceiveAny((line, _) => system.EventStream.Publish(line)));
        own.EventStream.Subscribe<LogEvent>(relay);
        tcp = (Transport)Activator.CreateInstance(Type.GetType(AkkasClass, throwOnError: true)!, own, config)!;
        (System, Config) = (system, config);
        (SchemeIdentifier, MaximumPayloadBytes) = (tcp.SchemeIdentifier, tcp.MaximumPayloadBytes);
    }

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => tcp.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) => tcp.Associate(remoteAddress);

    public override async Task<bool> Shutdown()
    {
        bool clean = await tcp.Shutdown();
        await own.Terminate();
        return clean;
    }
}
