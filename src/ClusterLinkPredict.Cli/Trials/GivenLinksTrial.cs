using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Trials;

/// <summary>Holds out the links that a file lists.</summary>
internal sealed class GivenLinksTrial()
    : TrialFlag("test-links", File, "Run one repetition, holding out these links of NETWORK.")
{
    public override TestSet Read(string given, SweepPlan plan, Invocation run, Func<LoadedNetwork> network)
    {
        LoadedNetwork loaded = network();
        return new(
            loaded.Name,
            loaded.Network,
            NodePairs.ReadTestLinks(given, loaded.Network, plan.Reading, NetworkOptions.Context(run))
        );
    }
}
