using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Reports;

namespace ClusterLinkPredict.Cli.Trials;

/// <summary>Makes test links of the later links that are new and join known nodes, and counts the rest.</summary>
/// <param name="source">Where the later links come from, as a message names it.</param>
/// <param name="remedy">What to do where none is left.</param>
internal sealed class LaterTest(string source, string remedy)
{
    public TestSet Of(LoadedNetwork known, LaterLinks later, SweepPlan plan, Invocation run)
    {
        run.Notice(PlainText.OneLine(later.Notice));
        var nodes = new NodeLookup(known.Network, plan.Reading.IgnoreCase);
        Dictionary<NodePair, double> added = [];
        (int linked, int unknown) = (0, 0);
        foreach (NamedLink link in later.Links)
        {
            if (nodes.FindPair(link.First, link.Second) is not ({ } a, { } b))
            {
                unknown++;
            }
            else if (known.Network.FindLink(a, b) >= 0)
            {
                linked++;
            }
            else
            {
                added[NodePair.Of(a, b)] = link.FileWeight;
            }
        }

        string counts =
            $"Of {Words.Count(later.Links.Count, "link")} in {source}, the network has {linked:N0} already, "
            + $"and lacks a node of {unknown:N0}.";
        if (added.Count == 0)
        {
            throw new InputException($"There is no link to test on. {counts} {remedy}");
        }

        run.Notice(PlainText.OneLine($"Testing on {Words.Count(added.Count, "new link")}. {counts}"));
        (Network whole, TestLinks testLinks) = NewLinks.Join(known.Network, added);
        return new TestSet(known.Name, whole, testLinks);
    }
}
