using System.Collections;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// A ranking's pairs as links with names and weights. A link is made when it is read, so that a list for each of
/// millions of nodes takes a few numbers for each place.
/// </summary>
internal sealed class ListedLinks : IReadOnlyList<PredictedLink>
{
    private readonly Ranking ranking;
    private readonly WholeNetwork whole;
    private readonly PredictionInput input;
    private readonly Candidates candidates;
    private readonly HashSet<NodePair> given;

    /// <summary>A weight is NaN where there is none.</summary>
    private readonly (double Weight, double Low, double High)[] weights;

    private readonly int[] ranks;

    /// <summary>Pairs that score 0 come last, and are left out unless the question lists them.</summary>
    public ListedLinks(Ranking ranking, WholeNetwork whole, PredictionInput input)
    {
        (this.ranking, this.whole, this.input) = (ranking, whole, input);
        (candidates, given) = (input.Candidates, [.. input.Question.Pairs ?? []]);
        Count = input.Question.Pairs is null ? ranking.Pairs.Count(pair => pair.Score != 0) : ranking.Pairs.Length;
        (weights, ranks) = (new (double, double, double)[Count], new int[Count]);
        for (int place = 0; place < Count; place++)
        {
            bool goesOn = place > 0 && ranking.Pairs[place - 1].Earlier == ranking.Pairs[place].Earlier;
            ranks[place] = goesOn ? ranks[place - 1] + 1 : 1;
        }
    }

    public int Count { get; }

    /// <summary>Each link's place in its source's list, where each node has one.</summary>
    public IEnumerable<int> Ranks => ranks;

    public IEnumerable<ScoredPair> Pairs =>
        from pair in ranking.Pairs.Take(Count)
        select new ScoredPair(NodePair.Of(whole.NodeAt(pair.Earlier), whole.NodeAt(pair.Later)), pair.Score);

    public PredictedLink this[int index]
    {
        get
        {
            ((int source, int target), (double weight, double low, double high)) = (EndsAt(index), weights[index]);
            (string first, string second) = (input.Network.Names[source], input.Network.Names[target]);
            return new(first, second, ranking.Pairs[index].Score, IfAny(weight), IfAny(low), IfAny(high))
            {
                SourceName = input.Question.ShownNames?[source],
                TargetName = input.Question.ShownNames?[target],
                Status = input.Question.Pairs is null ? null : "predicted",
                Rank = ranking.IsPerNode ? ranks[index] : null,
                WeightInFile = input.Question.WeightInFile(NodePair.Of(source, target)),
            };
        }
    }

    /// <summary>A link's nodes, in the order in which they are shown.</summary>
    public (int Source, int Target) EndsAt(int place)
    {
        RankedPair pair = ranking.Pairs[place];
        (int earlier, int later) = (whole.NodeAt(pair.Earlier), whole.NodeAt(pair.Later));
        bool isAsked = given.Count == 0 ? candidates.MayList(earlier, later) : given.Contains(new(earlier, later));
        return ranking.IsPerNode || input.Network.HasSides || isAsked ? (earlier, later) : (later, earlier);
    }

    public void Weigh(int place, WeightEstimate? weight) =>
        weights[place] = (weight?.Weight ?? double.NaN, weight?.Low ?? double.NaN, weight?.High ?? double.NaN);

    public IEnumerator<PredictedLink> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static double? IfAny(double weight) => double.IsNaN(weight) ? null : weight;
}
