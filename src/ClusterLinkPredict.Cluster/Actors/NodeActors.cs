using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster.Sharding;
using Akka.Configuration;
using Akka.Event;
using Akka.Persistence;
using Akka.Persistence.Sql;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// A node's actor system and its three shard regions: the same for an embedded cluster and for a member of a real one.
/// </summary>
/// <param name="Announcer">Null on a node that is no coordinator.</param>
internal sealed record NodeActors(ActorSystem System, IActorRef Jobs, IActorRef? Announcer, IActorRef Log)
{
    public const string JobRegion = "sweeps",
        RepetitionRegion = "repetitions",
        WorkerRegion = "workers";

    private const int Shards = 32;

    public Akka.Cluster.Cluster Cluster => Akka.Cluster.Cluster.Get(System);

    /// <summary>One of this project's .conf files, which the build embeds.</summary>
    public static string Conf(string name)
    {
        using var reader = new StreamReader(typeof(NodeActors).Assembly.GetManifestResourceStream($"akka/{name}")!);
        return reader.ReadToEnd();
    }

    /// <summary>Text as a HOCON string.</summary>
    public static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' or < ' ' ? $"\\u{(int)c:x4}" : $"{c}"))}\"";

    /// <summary>The node has yet to join a cluster.</summary>
    public static NodeActors Start(NodeParts node, Config config, Setup? tls = null)
    {
        // SQLite blocks the thread that calls it, and the pool adds threads only slowly.
        ThreadPool.GetMinThreads(out int workerThreads, out int ioThreads);
        ThreadPool.SetMinThreads(Math.Max(workerThreads, 8), ioThreads);

        var setup = ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(Complete(config, node)));

        // An embedded cluster meets no other node, and working out the hash would slow its start.
        string systemName = node.IsEmbedded ? "linkpredict" : $"linkpredict-{WireVersion.Hash}";
        var system = ActorSystem.Create(systemName, tls is null ? setup : setup.And(tls));
        IActorRef log = system.ActorOf(Props.Create(() => new NodeLog(node.Telemetry)), "log");
        system.EventStream.Subscribe<LogEvent>(log);

        // On a node that is no coordinator, Akka starts a proxy.
        var sharding = ClusterSharding.Get(system);
        var onCoordinators = ClusterShardingSettings.Create(system).WithRole(NodeRoles.Coordinator);
        IActorRef Region(string name, Func<string, Props> entity, Func<object, string?> id) =>
            sharding.Start(name, entity, onCoordinators, HashCodeMessageExtractor.Create(Shards, id));

        var roles = Akka.Cluster.Cluster.Get(system).SelfRoles;
        IActorRef jobs = Region(JobRegion, id => Props.Create(() => new JobCoordinator(id, node)), JobOf);
        IActorRef repetitions = Region(
            RepetitionRegion,
            _ => Props.Create(() => new RepetitionCoordinator(node.Rules, node.Store.Memory, jobs)),
            message => message is Chunk c ? $"{c.JobId}-{c.Run}-{c.Lease.Repetition}-{c.Lease.Count}" : null
        );
        IActorRef? worker = roles.Contains(NodeRoles.Worker)
            ? WorkerPlacement.Start(system, Props.Create(() => new Worker(node, jobs, repetitions)))
            : null;
        IActorRef? announcer = roles.Contains(NodeRoles.Coordinator)
            ? system.ActorOf(Props.Create(() => new JobAnnouncer(node)), JobAnnouncer.Name)
            : null;
        system.ActorOf(Props.Create(() => new CapacityReporter(node, worker)), "capacity");
        return new NodeActors(system, jobs, announcer, log);
    }

    /// <summary>
    /// The journal's first use costs seconds of compiling, which would otherwise fall in the middle of taking over a
    /// lost node's jobs.
    /// </summary>
    public void WarmJournal() =>
        Persistence
            .Instance.Apply(System)
            .JournalFor("")
            .Tell(new ReplayMessages(1, long.MaxValue, 1, "warm-up", System.DeadLetters));

    private static Config Complete(Config config, NodeParts node) =>
        config
            .WithFallback(
                ConfigurationFactory.ParseString(
                    $$"""
                    {{Conf("akka.conf")}}
                    akka.persistence.journal.sql {
                      connection-string = {{Quoted(node.Store.Database.ConnectionString)}}
                      provider-name = "{{node.Store.Database.Dialect.Provider}}"
                    }
                    """
                )
            )
            .WithFallback(SqlPersistence.DefaultConfiguration)
            .WithFallback(ClusterSharding.DefaultConfig())
            .WithFallback(Akka.Cluster.Tools.Singleton.ClusterSingleton.DefaultConfig())
            .WithFallback(Akka.DistributedData.DistributedData.DefaultConfig());

    private static string? JobOf(object message) =>
        (message as Pull)?.JobId ?? (message as Chunk)?.JobId ?? (message as JobCommand)?.JobId;
}
