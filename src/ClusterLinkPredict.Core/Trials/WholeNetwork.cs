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
        byName = CanonicalForm.Inverse(network.Places);
    }

    public TrainingNetwork Training { get; }

    public Network Network => Training.Network;

    public int[] Places => Network.Places;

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

    /// <summary>
    /// The weight of a route's step, in the file's units. In a directed network a step to a target follows its arrow,
    /// and a step to a source goes against it.
    /// </summary>
    public double FileWeight(int from, int to)
    {
        bool turns = Network.IsOfSecondSide(from) == Network.IsOfSecondSide(to);
        return Network.FileWeights[Network.FindLink(turns ? Network.Twin(from) : from, to)];
    }

    /// <summary>Whether a route's step to this node goes against an arrow.</summary>
    public bool IsAgainstArrow(int to) => Network.IsDirected && !Network.IsOfSecondSide(to);
}
