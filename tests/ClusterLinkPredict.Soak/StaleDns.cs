using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// Restarts the coordinators as a StatefulSet does: last first, each at a new address, and the next once it is ready.
/// For a while one other coordinator still resolves its name to the old address, and for the first seed, both do.
/// </summary>
internal static class StaleDns
{
    public static void Restart(BusyCluster cluster, TimeSpan staleFor)
    {
        Rig rig = cluster.Rig;
        SupervisedNode[] coordinators = [.. rig.Nodes.Where(node => node.IsCoordinator)];
        int Exits() => rig.Nodes.Sum(node => node.OwnExits.Length);
        int Clusters() => rig.Nodes.Sum(node => node.Log.AsSpan().Count("forming a new cluster"));
        (int exits, int clusters) = (Exits(), Clusters());
        void Check()
        {
            Broken.Unless(Clusters() == clusters, "A second cluster formed while DNS was stale.");
            Broken.Unless(Exits() == exits, $"{Exits() - exits} nodes were downed while DNS was stale.");
        }

        cluster.SubmitAtTheLastMoment();
        foreach (SupervisedNode node in Enumerable.Reverse(coordinators))
        {
            TestHost[] others = [.. coordinators.Except([node]).Select(other => other.Host)];
            TestHost[] stale = node == coordinators[0] ? others : others[..1];
            cluster.MidSweep();
            Broken.Unless(node.Terminate() == 0, $"{node.Address} did not exit with 0 on SIGTERM.");
            rig.Network.Move(node.Host);
            foreach (TestHost host in rig.Network.Hosts.Except(stale))
            {
                rig.Network.Tell(host, node.Host);
            }

            // The time counts from when the node listens. Akka may say so before its log is passed on.
            int Starts() => node.Log.AsSpan().Count("The API is at");
            int starts = Starts();
            node.Restore();
            node.IsAway = true;
            Wait.Until(() => Starts() > starts, () => $"{node.Address} did not start.");
            cluster.Endure(staleFor);
            Check();
            Array.ForEach(stale, host => rig.Network.Tell(host, node.Host));
            Wait.Until(() => rig.IsReady(node), () => $"{node.Address} did not become ready.");
            node.IsAway = false;
        }

        rig.WaitUntilWhole();
        Check();
    }
}
