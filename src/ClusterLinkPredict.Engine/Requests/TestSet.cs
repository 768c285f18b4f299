using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>A sweep's network with its test links, as the request's files give them.</summary>
/// <param name="Known">The network as its file has it.</param>
/// <param name="Network">The training and the test links together.</param>
/// <param name="TestLinks">It is null where no file gives them.</param>
internal sealed record TestSet(LoadedNetwork Known, Network Network, TestLinks? TestLinks = null, Trial? Kind = null)
{
    public static TestSet Read(SweepRequest request, int repetition, RequestContext context)
    {
        request = request with
        {
            Network = request.Network.Of(repetition),
            TestLinks = request.TestLinks?.Of(repetition),
            Later = request.Later?.Of(repetition),
        };
        ReadOptions reading = request.Reading;
        if (request.TimeColumn is { } column)
        {
            TimedNetwork timed = request.Network.Read(context, (location, files) =>
                NetworkFile.ReadTimed(location, column, request.Settings.TestFraction, reading, files)
            );
            context.Notice(timed.Past.Notice);
            return OfNewLinks(request, NodeSources.Join(request, timed.Past, context), timed.Later, context);
        }

        LoadedNetwork known = request.ReadNetwork(context);
        if (request.Later is { } release)
        {
            LaterLinks later = release.Read(context, (location, files) =>
                NetworkFile.ReadLater(location, known.Network, known.ForSecondFile(reading), files)
            );
            return OfNewLinks(request, known, later, context);
        }

        TestLinks? given = request.TestLinks?.Read(context, (location, files) =>
            NodePairs.ReadTestLinks(location, known.Network, known.ForSecondFile(reading), files)
        );
        return new TestSet(known, known.Network, given);
    }

    /// <summary>Makes test links of the later links that are new and join known nodes, and counts the rest.</summary>
    private static TestSet OfNewLinks(SweepRequest asked, LoadedNetwork known, LaterLinks later, RequestContext context)
    {
        (Trial trial, string source, string remedy) = asked.Later is { } file
            ? (Trial.Later, file.Location, "Check that it is the newer file, and that both name their nodes alike.")
            : (Trial.Time, "the rows after the cut", "Raise --test-fraction, lower --cut, or check --time-column.");
        context.Notice(later.Notice);
        var nodes = new NodeLookup(known.Network, asked.Reading.IgnoreCase);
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
            + $"and lacks a node of {unknown:N0}."
            + nodes.FirstMismatch(later.Links.SelectMany(link => new[] { link.First, link.Second }).Distinct());
        if (added.Count == 0)
        {
            throw new InputException($"There is no link to test on. {counts} {remedy}");
        }

        context.Notice($"Testing on {Words.Count(added.Count, "new link")}. {counts}");
        (Network whole, TestLinks testLinks) = NewLinks.Join(known.Network, added);
        return new TestSet(known, whole, testLinks, trial);
    }
}
