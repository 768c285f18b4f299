using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>A kind of fault, with how to cause and end it.</summary>
/// <param name="Longest">In seconds, how long it lasts at its full length.</param>
/// <param name="Target">In seconds, the longest that the sweep may pause.</param>
internal sealed record Fault(string Name, int Longest, int Target, Action<BusyCluster, TimeSpan, Random> Cause)
{
    public static Fault KillWorker { get; } =
        new("kill -9 of a worker", 45, 45, (cluster, length, random) =>
            Kill(cluster, Pick(random, cluster.Rig.Nodes.Where(node => node.IsWorker)), length)
        );

    public static Fault KillHolder { get; } = new("kill -9 of the coordinator's node", 45, 45, (cluster, length, _) =>
            Kill(cluster, cluster.Holder(), length)
        );

    /// <summary>No client asks anything until work has gone on.</summary>
    public static Fault KillAll { get; } = new("kill -9 of all nodes", 0, 45, (cluster, _, _) =>
        {
            cluster.SubmitAtTheLastMoment();
            cluster.Rig.Nodes.ForEach(node => node.Kill());
            cluster.Rig.Nodes.ForEach(node => node.Restore());
        });

    public static Fault Freeze { get; } = new("SIGSTOP, then SIGCONT", 60, 45, (cluster, length, random) =>
        {
            SupervisedNode victim = Victim(cluster, length, Freeze!, random);
            cluster.SubmitAtTheLastMoment();
            victim.Freeze();
            EndureLoss(cluster, victim, length);
            victim.Restore();
        });

    /// <summary>The pause counts from when the server is started again.</summary>
    public static Fault DatabaseDown { get; } = new("PostgreSQL down", 30, 45, (cluster, length, _) =>
        {
            cluster.SubmitAtTheLastMoment();
            cluster.Rig.Databases.Primary.Stop();
            Thread.Sleep(length);
            cluster.Progress.Reset();
            cluster.Rig.Databases.Primary.Start();
        });

    public static Fault Failover { get; } =
        new("failover that loses commits", 0, 45, (cluster, _, _) => FailOver(cluster, killsNode: false));

    public static Fault FailoverAndKill { get; } =
        new("failover, and kill -9 of the acknowledger", 0, 45, (cluster, _, _) => FailOver(cluster, killsNode: true));

    /// <summary>Both sides still reach the database, so both could write to it.</summary>
    public static Fault Partition { get; } = new("network partition", 45, 45, (cluster, length, random) =>
        {
            SupervisedNode victim = Victim(cluster, length, Partition!, random);
            cluster.SubmitAtTheLastMoment();
            var others = cluster.Rig.Nodes.Except([victim]).Select(other => other.Host);
            Action heal = Cuts.Between(cluster.Rig.Network, victim.Host, others);
            victim.IsAway = true;
            EndureLoss(cluster, victim, length);
            heal();
            victim.IsAway = false;
        });

    public static Fault RollingRestart { get; } = new("rolling restart by SIGTERM", 0, 10, (cluster, _, random) =>
        {
            cluster.SubmitAtTheLastMoment();
            foreach (SupervisedNode node in cluster.Rig.Nodes.OrderBy(_ => random.Next()))
            {
                cluster.MidSweep();
                Broken.Unless(node.Terminate() == 0, $"{node.Address} did not exit with 0 on SIGTERM.");
                node.Restore();
                cluster.Rig.WaitUntilWhole();
            }
        });

    public static Fault StaleNames { get; } = new("rolling restart under stale DNS", 30, 10, (cluster, length, _) =>
            StaleDns.Restart(cluster, length)
        );

    public static IReadOnlyList<Fault> All { get; } =
    [
        KillWorker,
        KillHolder,
        KillAll,
        Freeze,
        DatabaseDown,
        Failover,
        FailoverAndKill,
        Partition,
        RollingRestart,
        StaleNames,
        .. Cuts.All,
    ];

    /// <summary>
    /// Strikes in mid-sweep, waits for the cluster to recover, and returns the longest that the sweep paused.
    /// </summary>
    public TimeSpan Inject(BusyCluster cluster, TimeSpan length, Random random)
    {
        cluster.MidSweep();
        cluster.Progress.Reset();
        Cause(cluster, length, random);
        return cluster.Recover();
    }

    private static SupervisedNode Pick(Random random, IEnumerable<SupervisedNode> nodes) =>
        random.GetItems([.. nodes], 1)[0];

    /// <summary>At full length, the node whose loss costs most.</summary>
    private static SupervisedNode Victim(BusyCluster cluster, TimeSpan length, Fault fault, Random random) =>
        length.TotalSeconds >= fault.Longest ? cluster.Holder() : Pick(random, cluster.Rig.Nodes);

    private static void Kill(BusyCluster cluster, SupervisedNode victim, TimeSpan length)
    {
        cluster.SubmitAtTheLastMoment();
        victim.Kill();
        EndureLoss(cluster, victim, length);
        victim.Restore();
    }

    /// <summary>Ends early once the others have removed the node and gone on without it.</summary>
    private static void EndureLoss(BusyCluster cluster, SupervisedNode victim, TimeSpan length) =>
        cluster.Endure(length, () => cluster.Rig.HasRemoved(victim));

    /// <summary>The standby is asynchronous, and misses repetitions and a command that were acknowledged.</summary>
    private static void FailOver(BusyCluster cluster, bool killsNode)
    {
        (Databases databases, SupervisedNode acknowledger) = (cluster.Rig.Databases, cluster.Rig.Answering.First());

        // Uploads that are lost with the one node that has them can only be reported, so the standby gets them.
        CheckedJob forgotten = cluster.Next;
        forgotten.Submit();
        forgotten.Check();
        PostgresServer standby = databases.AddStandby();
        cluster.Finish();
        cluster.MidSweep();
        standby.StopFollowing(databases.Primary);
        Wait.Until(cluster.WorkGoesOn(), () => "The sweep did not go on.");
        forgotten.Submit();
        (killsNode ? acknowledger : null)?.Kill();
        Broken.Unless(databases.FailOver(standby) > 0, "The failover lost nothing, and so shows nothing.");
        (killsNode ? acknowledger : null)?.Restore();
        cluster.Finish();
    }
}
