using System.Collections.Immutable;
using Akka.Actor;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using Settings = ClusterLinkPredict.Configuration.Settings;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>
/// A node's place in a cluster, checked before anything starts. It is given to Akka as HOCON. Akka.Hosting's typed
/// options would tie the actor system to a generic host's start and stop, while a node starts its actors only once its
/// database is open, and a command only if it has work for them.
/// </summary>
internal sealed class NodeOptions
{
    private readonly ImmutableArray<(string Host, int Port)> seeds;
    private readonly ImmutableArray<string> roles;
    private readonly (string Host, int Port) listen,
        bind;

    /// <exception cref="InputException">
    /// The settings are wrong, or would leave the node open to its network.
    /// </exception>
    public NodeOptions(Settings settings, Action<string>? warn = null)
    {
        const string Form = "HOST:PORT, such as 10.0.0.5:4053";
        listen = Hosts.Parse(settings.Text("node.listen")) ?? throw settings.Invalid("node.listen", Form);
        bind = settings.Optional("node.bind") is not { } given
            ? listen
            : Hosts.Parse(given)
                ?? Hosts.Parse($"{given}:{listen.Port}")
                ?? throw settings.Invalid("node.bind", "HOST or HOST:PORT");
        (string, int) Seed(string text) =>
            Hosts.Parse(text) is { Port: > 0 } found
                ? found
                : throw settings.Invalid("node.join", $"`database`, or a list of {Form}");
        JoinsByDatabase = settings.List("node.join") is ["database"];
        seeds = JoinsByDatabase ? [] : [.. settings.List("node.join").Select(Seed)];
        roles = [.. settings.List("node.roles").Select(role => role.ToLowerInvariant()).Distinct()];
        Require(
            !roles.IsEmpty && roles.All(role => role is NodeRoles.Coordinator or NodeRoles.Worker),
            settings.Invalid("node.roles", "coordinator, worker, or both").Message
        );
        Require(
            listen.Host is not ("0.0.0.0" or "[::]"),
            "--listen is the address at which other nodes reach this one, so it cannot be 0.0.0.0. "
                + "Set node.bind to that instead."
        );
        Require(
            IsCoordinator || !StandsAlone,
            "A node that is only a worker cannot form a cluster. Name the coordinators with --join."
        );
        Require(
            (seeds.IsEmpty && !JoinsByDatabase) || settings.Optional("database") is not null,
            "A node that joins others needs their PostgreSQL database. Name it with --database."
        );
        Tls = NodeTls.From(settings, warn);
        Require(
            Tls is not null || Hosts.IsLoopback(bind.Host) || settings.Switch("node.trusted-network"),
            $"A node on {bind.Host} needs mutual TLS, or anyone who can reach it controls it. "
                + "Set node.tls.certificate, node.tls.key and node.tls.authority, "
                + "or node.trusted-network = true if the network is trusted."
        );

        // The margin lets a downed node stop before its jobs start elsewhere.
        long timeout = (long)settings.Duration("node.failure-timeout").TotalMilliseconds;
        FailureTicks = (int)Math.Clamp(Math.Ceiling(timeout / WorkRules.Tick.TotalMilliseconds), 3, 1_000_000);
        Config = settings.Akka.WithFallback(
            ConfigurationFactory.ParseString(
                $$"""
                {{NodeActors.Conf("member.conf")}}
                akka.remote.dot-netty.tcp {
                  public-hostname = {{NodeActors.Quoted(listen.Host)}}
                  public-port = {{listen.Port}}
                  hostname = {{NodeActors.Quoted(bind.Host == "localhost" ? "127.0.0.1" : bind.Host.Trim('[', ']'))}}
                  port = {{bind.Port}}
                  enable-ssl = {{(Tls is null ? "off" : "on")}}
                }
                akka.cluster {
                  roles = [{{string.Join(',', roles)}}]
                  failure-detector.acceptable-heartbeat-pause = {{timeout}}ms
                  down-removal-margin = {{timeout / 2}}ms
                }
                """
            )
        );
    }

    public Config Config { get; }

    public DotNettySslSetup? Tls { get; }

    public int FailureTicks { get; }

    public bool IsCoordinator => roles.Contains(NodeRoles.Coordinator);

    public bool IsWorker => roles.Contains(NodeRoles.Worker);

    /// <summary>It finds the coordinators by their claims on the database, and has no seeds.</summary>
    public bool JoinsByDatabase { get; }

    /// <summary>It names no node but itself, and so forms a cluster at once.</summary>
    public bool StandsAlone => !JoinsByDatabase && seeds.All(seed => seed == listen);

    public string Bound => $"{bind.Host}:{bind.Port}";

    /// <summary>Akka lets the first seed form a cluster, so a worker is never its own.</summary>
    public ImmutableList<Address> SeedsOf(Address self) =>
        [
            .. seeds
                .Select(seed => self.WithHost(seed.Host).WithPort(seed.Port))
                .Where(seed => IsCoordinator || seed != self)
                .Distinct(),
        ];

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new InputException(message);
        }
    }
}
