using ClusterLinkPredict.Soak;

namespace ClusterLinkPredict.Process.Tests.Faults;

/// <summary>
/// One cluster of real processes meets each fault in mid-sweep, and each sweep must match an embedded run to the bit.
/// The soak command times the recoveries, and has the faults that take long: a freeze, failovers, DNS and cuts.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class FaultTests(FaultTests.SharedCluster shared) : IClassFixture<FaultTests.SharedCluster>, IDisposable
{
    private static readonly TimeSpan UntilRemoved = TimeSpan.FromMinutes(3);

    private readonly BusyCluster cluster = shared.Cluster;

    [Fact]
    public void A_killed_worker_that_comes_back_at_once_loses_nothing() => Survives(Fault.KillWorker, TimeSpan.Zero);

    [Fact]
    public void A_sweep_moves_when_its_coordinators_node_is_killed() => Survives(Fault.KillHolder, UntilRemoved);

    [Fact]
    public void Sweeps_go_on_unasked_after_every_node_is_killed() => Survives(Fault.KillAll, TimeSpan.Zero);

    [Fact]
    public void A_crash_of_the_database_loses_nothing() => Survives(Fault.DatabaseDown, TimeSpan.FromSeconds(3));

    [Fact]
    public void A_rolling_restart_loses_nothing() => Survives(Fault.RollingRestart, TimeSpan.Zero);

    [Fact]
    public void A_node_that_is_cut_off_exits_non_zero_and_joins_again_once_healed()
    {
        int Exits() => cluster.Rig.Nodes.Sum(node => node.OwnExits.Count(code => code == 1));
        int before = Exits();
        Survives(Fault.Partition, UntilRemoved);
        Assert.True(Exits() > before);
        Assert.Contains(cluster.Rig.Nodes, node => node.Log.Contains("This node was downed"));
    }

    [Fact]
    public void A_worker_that_only_another_worker_reaches_goes_alone() =>
        Survives(Cuts.WorkerFromCoordinators, UntilRemoved);

    public void Dispose() => TestContext.Current.TestOutputHelper?.WriteLine(cluster.Rig.Logs);

    private void Survives(Fault fault, TimeSpan length)
    {
        int before = cluster.Checked;
        fault.Inject(cluster, length, new Random(1));
        cluster.Finish();
        Assert.True(cluster.Checked > before);
    }

    /// <summary>It starts when the first test asks, so that a missing program skips the tests.</summary>
    public sealed class SharedCluster : IDisposable
    {
        private readonly Lazy<BusyCluster> cluster = new(() => new BusyCluster(Repository.Command, repetitions: 100));

        internal BusyCluster Cluster => cluster.Value;

        public void Dispose()
        {
            if (cluster.IsValueCreated)
            {
                Cluster.Dispose();
            }
        }
    }
}
