using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>A sweep's network with its test links, as the request's files give them.</summary>
/// <param name="Known">The network as its file has it.</param>
/// <param name="Network">The training and the test links together.</param>
/// <param name="TestLinks">Null where no file gives them.</param>
internal sealed record TestSet(LoadedNetwork Known, Network Network, TestLinks? TestLinks = null, Trial? Trial = null)
{
    public static TestSet Read(SweepRequest request, RequestContext context)
    {
        ReadOptions reading = request.Reading;
        if (request.Values.Text(JobOptions.TimeColumn) is { } column)
        {
            TimedNetwork timed = request.Network.Read(context, (location, files) =>
                NetworkFile.ReadTimed(location, column, request.Settings.TestFraction, reading, files)
            );
            context.Notice(timed.Past.Notice);
            const string Remedy = "Raise --test-fraction, or check --time-column.";
            TestSet newest = OfNewLinks(timed.Past, timed.Later, ("the rows after the cut", Remedy), reading, context);
            return newest with { Trial = Core.Trials.Trial.Time };
        }

        LoadedNetwork known = request.ReadNetwork(context);
        if (request.Later is { } release)
        {
            LaterLinks later = release.Read(context, (location, files) =>
                NetworkFile.ReadLater(location, known.Network, known.ForSecondFile(reading), files)
            );
            const string Remedy = "Check that it is the newer file, and that both name their nodes alike.";
            return OfNewLinks(known, later, (release.Location, Remedy), reading, context) with
            {
                Trial = Core.Trials.Trial.Later,
            };
        }

        TestLinks? given = request.TestLinks?.Read(context, (location, files) =>
            NodePairs.ReadTestLinks(location, known.Network, known.ForSecondFile(reading), files)
        );
        return new TestSet(known, known.Network, given);
    }

    /// <summary>Makes test links of the later links that are new and join known nodes, and counts the rest.</summary>
    /// <param name="origin">What a message calls the later links, and what to do where none is left.</param>
    private static TestSet OfNewLinks(
        LoadedNetwork known,
        LaterLinks later,
        (string Source, string Remedy) origin,
        ReadOptions reading,
        RequestContext context
    )
    {
        context.Notice(later.Notice);
        var nodes = new NodeLookup(known.Network, reading.IgnoreCase);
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
            $"Of {Words.Count(later.Links.Count, "link")} in {origin.Source}, the network has {linked:N0} already, "
            + $"and lacks a node of {unknown:N0}.";
        if (added.Count == 0)
        {
            throw new InputException($"There is no link to test on. {counts} {origin.Remedy}");
        }

        context.Notice($"Testing on {Words.Count(added.Count, "new link")}. {counts}");
        (Network whole, TestLinks testLinks) = NewLinks.Join(known.Network, added);
        return new TestSet(known, whole, testLinks);
    }
}
