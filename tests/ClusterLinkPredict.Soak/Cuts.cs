using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// Faults of single links, in every pairing of roles. Each may cost one node: the worker, where one end is a worker.
/// At its full length a cut must cost that node, and the others must go on while it lasts.
/// </summary>
internal static class Cuts
{
    private const string Coordinator = "coordinator",
        Worker = "worker";

    private const int Longest = 60,
        Target = 45;

    /// <summary>TCP waits ever longer to send again, so a silence can outlast its cut by this much unnoticed.</summary>
    private static readonly TimeSpan Aftermath = TimeSpan.FromSeconds(4);

    /// <summary>The other worker still reaches it, and passes on its word that the coordinators are gone.</summary>
    public static Fault WorkerFromCoordinators { get; } =
        new("cut: a worker from all coordinators", Longest, Target, (cluster, length, random) =>
        {
            SupervisedNode worker = Pick(cluster, Worker, random)[0];
            var coordinators = cluster.Rig.Nodes.Where(node => node.IsCoordinator).Select(node => node.Host);
            Endure(cluster, length, [worker], () => Between(cluster.Rig.Network, worker.Host, coordinators));
        });

    public static IReadOnlyList<Fault> All { get; } =
    [
        WorkerFromCoordinators,
        Link(Coordinator, Coordinator, isOneWay: false),
        Link(Coordinator, Worker, isOneWay: false),
        Link(Worker, Worker, isOneWay: false),
        Link(Coordinator, Coordinator, isOneWay: true),
        Link(Coordinator, Worker, isOneWay: true),
        Link(Worker, Coordinator, isOneWay: true),
        Link(Worker, Worker, isOneWay: true),
        new("cut: a coordinator from the database", Longest, Target, (cluster, length, _) =>
        {
            (Rig rig, SupervisedNode holder) = (cluster.Rig, cluster.Holder());
            Endure(cluster, length, [holder], () => Between(rig.Network, holder.Host, rig.Databases.Hosts));
        }),
        new("cut: a worker from the database", Longest, Target, (cluster, length, random) =>
        {
            (Rig rig, SupervisedNode worker) = (cluster.Rig, Pick(cluster, Worker, random)[0]);
            Endure(cluster, length, [], () => Between(rig.Network, worker.Host, rig.Databases.Hosts));
        }),
    ];

    /// <summary>Drops all that passes either way, and returns what heals it.</summary>
    public static Action Between(TestNetwork network, TestHost one, IEnumerable<TestHost> others) =>
        others.Select(other => network.Drop(one, other) + network.Drop(other, one)).Aggregate((a, b) => a + b);

    /// <summary>A one-way cut stops the connections that one end opens, or else all that it sends.</summary>
    private static Fault Link(string from, string to, bool isOneWay) =>
        new($"cut: {from} {(isOneWay ? "to" : "and")} {to}", Longest, Target, (cluster, length, random) =>
        {
            SupervisedNode a = Pick(cluster, from, random)[0];
            SupervisedNode b = Pick(cluster, to, random).First(node => node != a);
            TestNetwork network = cluster.Rig.Network;
            Action Cut() =>
                !isOneWay ? Between(network, a.Host, [b.Host])
                : length.TotalSeconds >= Longest || random.Next(2) == 0 ? network.Block(a.Host, b.Host, 4053)
                : network.Drop(a.Host, b.Host);
            Endure(cluster, length, from == to ? [a, b] : [from == Worker ? a : b], Cut);
        });

    private static SupervisedNode[] Pick(BusyCluster cluster, string role, Random random) =>
        [.. cluster.Rig.Nodes.Where(node => node.IsCoordinator == (role == Coordinator)).OrderBy(_ => random.Next())];

    /// <param name="mayGo">One of these may be lost, and no other node.</param>
    /// <param name="cut">Returns what heals it.</param>
    private static void Endure(BusyCluster cluster, TimeSpan length, SupervisedNode[] mayGo, Func<Action> cut)
    {
        Rig rig = cluster.Rig;
        var exits = rig.Nodes.ToDictionary(node => node, node => node.OwnExits.Length);
        SupervisedNode[] Gone() => [.. rig.Nodes.Where(node => node.OwnExits.Length > exits[node])];
        bool HasAdapted() =>
            (mayGo is [] || Gone() is not []) && cluster.Jobs.Skip(1).All(job => !job.IsOutstanding || job.HasEnded);

        cluster.SubmitAtTheLastMoment();
        Action heal = cut();
        Array.ForEach(mayGo, node => node.IsAway = true);
        bool gotOver = cluster.Endure(length, HasAdapted);
        heal();
        cluster.Endure(gotOver || length < Aftermath ? TimeSpan.Zero : Aftermath);
        Array.ForEach(mayGo, node => node.IsAway = false);
        Broken.Unless(gotOver || length.TotalSeconds < Longest, "The cluster did not get over a lasting cut.");
        rig.WaitUntilWhole();
        Broken.Unless(
            Gone().Length <= 1 && Gone().All(mayGo.Contains),
            $"The cut cost {string.Join(" and ", Gone().Select(node => node.Address))}."
        );
    }
}
