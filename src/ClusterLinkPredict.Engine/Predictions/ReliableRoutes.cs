using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// Finds a pair's most reliable routes, which are a reason for it under any index. Among equals the shorter comes
/// first, then the one through nodes with fewer links, since a hub is near everything, and then the earlier names.
/// </summary>
internal sealed class ReliableRoutes
{
    private const int None = -1;

    private readonly WholeNetwork whole;
    private readonly TrainingNetwork known;
    private readonly int most;

    /// <summary>Brings raw weights over 1 down to at most 1, so that a further step never helps a route.</summary>
    private readonly double scale;

    /// <summary>By node, the largest weight of its links.</summary>
    private readonly double[] heaviest;

    /// <summary>By node, the weight of its link to the far end of the present pair, or <see cref="None"/>.</summary>
    private readonly double[] toFarEnd;

    /// <summary>The best comes first.</summary>
    private readonly List<Candidate> kept = [];

    public ReliableRoutes(WholeNetwork whole, int most)
    {
        (this.whole, known, this.most) = (whole, whole.Training, most);
        (heaviest, toFarEnd) = (new double[known.NodeCount], new double[known.NodeCount]);
        Array.Fill(toFarEnd, None);
        for (int node = 0; node < known.NodeCount; node++)
        {
            foreach (double weight in known.WeightsOf(node))
            {
                heaviest[node] = Math.Max(heaviest[node], weight);
            }
        }

        scale = 1 / Math.Max(1, heaviest.Max());
    }

    /// <summary>Gives an unlinked pair's routes, best first, each with its nodes from the source on.</summary>
    public (int[] Via, double Reliability)[] Between(int source, int target)
    {
        bool turned = known.Degree(source) > known.Degree(target);
        (int near, int far) = turned ? (target, source) : (source, target);
        for (int i = 0; i < known.Degree(far); i++)
        {
            toFarEnd[known.NeighboursOf(far)[i]] = scale * known.WeightsOf(far)[i];
        }

        kept.Clear();
        Search(near, scale * heaviest[far]);
        foreach (int node in known.NeighboursOf(far))
        {
            toFarEnd[node] = None;
        }

        return [.. kept.Select(route => (route.Via(turned), route.Reliability))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int near, double heaviestLastStep)
    {
        ReadOnlySpan<int> firsts = known.NeighboursOf(near);
        ReadOnlySpan<double> firstWeights = known.WeightsOf(near);
        for (int i = 0; i < firsts.Length; i++)
        {
            if (toFarEnd[firsts[i]] != None)
            {
                Consider(scale * firstWeights[i] * toFarEnd[firsts[i]], firsts[i], None);
            }
        }

        // The routes of two steps are known by now, and usually rule out most of the longer ones.
        for (int i = 0; i < firsts.Length; i++)
        {
            (int first, double weight) = (firsts[i], scale * firstWeights[i]);
            double best = weight * (scale * heaviest[first]) * heaviestLastStep;
            if (kept.Count == most && !Beats(new Candidate(best, first, 0, Degrees: 0), kept[^1]))
            {
                continue;
            }

            ReadOnlySpan<int> seconds = known.NeighboursOf(first);
            ReadOnlySpan<double> secondWeights = known.WeightsOf(first);
            for (int j = 0; j < seconds.Length; j++)
            {
                if (toFarEnd[seconds[j]] != None)
                {
                    Consider(weight * (scale * secondWeights[j]) * toFarEnd[seconds[j]], first, seconds[j]);
                }
            }
        }
    }

    private void Consider(double reliability, int first, int second)
    {
        long degrees = (long)known.Degree(first) * (second == None ? 1 : known.Degree(second));
        var route = new Candidate(reliability, first, second, degrees);
        int place = kept.Count;
        while (place > 0 && Beats(route, kept[place - 1]))
        {
            place--;
        }

        if (place < most)
        {
            kept.Insert(place, route);
            kept.RemoveRange(Math.Min(most, kept.Count), Math.Max(0, kept.Count - most));
        }
    }

    private bool Beats(Candidate a, Candidate b) =>
        a.Reliability != b.Reliability ? a.Reliability > b.Reliability
        : (a.Second == None) != (b.Second == None) ? a.Second == None
        : a.Degrees != b.Degrees ? a.Degrees < b.Degrees
        : a.First != b.First ? whole.Places[a.First] < whole.Places[b.First]
        : whole.Places[a.Second] < whole.Places[b.Second];

    /// <param name="Second">It is <see cref="None"/> in a route of two steps.</param>
    /// <param name="Degrees">The product of the degrees of the nodes that it passes.</param>
    private readonly record struct Candidate(double Reliability, int First, int Second, long Degrees)
    {
        public int[] Via(bool turned) =>
            Second == None ? [First]
            : turned ? [Second, First]
            : [First, Second];
    }
}
