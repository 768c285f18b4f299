using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Trials;

/// <summary>Trains on one release of a network, and tests on the links that the next one adds.</summary>
internal sealed class LaterFileTrial()
    : TrialFlag("later", File, "Train on all of NETWORK, and test on the links that this later release adds.")
{
    public override bool RefusesTestFraction => true;

    public override TestSet Read(string given, SweepPlan plan, Invocation run, Func<LoadedNetwork> network)
    {
        LoadedNetwork known = network();
        LaterLinks later = NetworkFile.ReadLater(given, known.Network, plan.Reading, NetworkOptions.Context(run));
        var test = new LaterTest(given, "Check that it is the newer file, and that both name their nodes alike.");
        return test.Of(known, later, plan, run) with { Trial = Trial.Later };
    }
}
