using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>
/// A prediction's trial: every link trains and none is held out. It never changes, so all threads share one.
/// </summary>
internal sealed class WholeNetwork
{
    private static readonly ConditionalWeakTable<Network, WeakReference<WholeNetwork?>> InUse = [];

    private readonly int[] byName;

    private WholeNetwork(Network network)
    {
        Training = TrainingNetwork.Of(HoldOut.Of(network, []));
        byName = [.. Enumerable.Range(0, network.NodeCount)];
        string[] names = [.. network.Names];
        int firstSide = network.IsTwoSided ? network.FirstSideCount : names.Length;
        Array.Sort(names, byName, 0, firstSide, StringComparer.Ordinal);
        Array.Sort(names, byName, firstSide, names.Length - firstSide, StringComparer.Ordinal);
        Places = new int[names.Length];
        for (int place = 0; place < byName.Length; place++)
        {
            Places[byName[place]] = place;
        }
    }

    public TrainingNetwork Training { get; }

    public Network Network => Training.Network;

    /// <summary>By node, its place in the order of names (ordinal). A first side comes before a second.</summary>
    public int[] Places { get; }

    /// <summary>The one that another thread is using, if there is one. It is freed with its last user.</summary>
    public static WholeNetwork Of(Network network)
    {
        WeakReference<WholeNetwork?> shared = InUse.GetValue(network, _ => new(null));
        lock (shared)
        {
            if (!shared.TryGetTarget(out WholeNetwork? whole))
            {
                whole = new WholeNetwork(network);
                shared.SetTarget(whole);
            }

            return whole;
        }
    }

    public int NodeAt(int place) => byName[place];

    /// <summary>Of the link between two nodes, in the file's units.</summary>
    public double FileWeight(int a, int b) => Network.FileWeights[Network.FindLink(a, b)];

    /// <summary>The pairs that a node could be linked in, and is not.</summary>
    public NodePair[] CandidatesOf(int node) =>
        [
            .. Enumerable
                .Range(0, Network.NodeCount)
                .Select(other => NodePair.Of(node, other))
                .Where(pair =>
                    pair.Target >= Network.FirstPartner(pair.Source) && Network.FindLink(pair.Source, pair.Target) < 0
                ),
        ];
}
