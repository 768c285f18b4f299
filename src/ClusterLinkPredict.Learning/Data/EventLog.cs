using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// The events on a graph's links. Its clock counts the links that have appeared so far, so the unit of time decides
/// nothing, and a quiet month is no longer than a busy day.
/// </summary>
internal sealed class EventLog
{
    /// <summary>Each has its link's place in <see cref="Links"/>, and the clock once its time has passed.</summary>
    private readonly List<PastEvent> events = [];

    public EventLog(ImmutableArray<LinkEvent> all, Graph graph)
    {
        var numbers = new OrderedDictionary<NodePair, int>();
        int secondSide = graph.NodeCount - graph.NamedNodes;
        for (int next = 0; next < all.Length;)
        {
            (double time, int first) = (all[next].Time, events.Count);
            for (; next < all.Length && all[next].Time == time; next++)
            {
                var link = NodePair.Of(graph.NodeAt(all[next].Source), graph.NodeAt(secondSide + all[next].Target));
                bool isFirst = graph.AreLinked(link.Source, link.Target) && numbers.TryAdd(link, numbers.Count);
                if (numbers.TryGetValue(link, out int number))
                {
                    events.Add(new PastEvent(number, 0, isFirst));
                }
            }

            for (int i = first; i < events.Count; i++)
            {
                events[i] = events[i] with { Clock = numbers.Count };
            }
        }

        Links = [.. numbers.Keys.Zip(events.Where(one => one.IsFirst).Select(one => one.Clock))];
    }

    /// <summary>The links in the order that they appeared, each with the clock at that time.</summary>
    public (NodePair Pair, int Clock)[] Links { get; }

    /// <summary>The clock's last reading that is no later than this. Links of one time are never parted.</summary>
    public int CutAt(int clock)
    {
        while (clock > 0 && Links[clock - 1].Clock > clock)
        {
            clock--;
        }

        return clock;
    }

    /// <param name="own">It turns a link into one of the graph that the past is for.</param>
    public Past Past(Func<NodePair, NodePair> own, int cut) =>
        new([.. Links.Take(cut).Select(link => own(link.Pair))], [.. events.TakeWhile(one => one.Clock <= cut)], true);

    /// <summary>The whole log, less the events of the links that a graph made from this one's has hidden.</summary>
    public Past Among(Graph rest)
    {
        NodePair[] links = Array.ConvertAll(Links, link => rest.PairOf(link.Pair));
        bool[] isKept = Array.ConvertAll(links, link => rest.AreLinked(link.Source, link.Target));
        return new(links, [.. events.Where(one => isKept[one.Link])], SeeksNext: false);
    }
}
