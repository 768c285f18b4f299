using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Walks;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// Finds a pair's best routes of two or three steps. Among equals the shorter comes first, then the one through nodes
/// with fewer links, since a hub is near everything, and then the earlier names. In a directed network a route
/// either follows every arrow, or turns as L3's do, x→u←v→y. A node on it is a target if it is reached along an arrow.
/// </summary>
internal sealed class BestRoutes
{
    private const int None = -1;

    private readonly WholeNetwork whole;
    private readonly TrainingNetwork known;
    private readonly int most;

    /// <summary>A route is worth the product of its links' weights, its inner nodes' scales and its factor.</summary>
    private readonly double[] weights, scales;
    private readonly double ofTwoSteps, ofThreeSteps;

    /// <summary>By node, the largest weight of its links.</summary>
    private readonly double[] heaviest;

    /// <summary>By node, the largest scale from it to its side's end. Degrees rise, so this falls fast.</summary>
    private readonly double[] largestScales;

    /// <summary>By node, what the step from it to the present pair's far end is worth, or <see cref="None"/>.</summary>
    private readonly double[] toFarEnd;

    /// <summary>The best comes first.</summary>
    private readonly List<Candidate> kept = [];

    /// <summary>Whether routes follow the arrows, for each search that is tried until one finds some.</summary>
    private readonly bool[] searches;

    private bool followsArrows;

    /// <param name="walk">The index whose terms the routes are. Without one, a route is worth its reliability.</param>
    /// <param name="onlyTurning">Whether the most reliable routes are sought only among those that turn.</param>
    public BestRoutes(WholeNetwork whole, int most, WalkIndex? walk = null, bool onlyTurning = false)
    {
        (this.whole, known, this.most) = (whole, whole.Training, most);
        (ofTwoSteps, ofThreeSteps) = (walk?.Factor(2) ?? 1, walk?.Factor(3) ?? 1);
        Walk step = walk?.Walk ?? new(WalkDivisor.One, Alpha: 1);
        searches =
            onlyTurning || !step.FollowsArrows(known.Candidates) ? [false]
            : walk is null ? [true, false]
            : [true];
        TrainingNetwork raised = known.RaisedTo(step.Alpha ?? 1);
        WalkMatrix? matrix = walk is null ? null : new(raised, step, vectorBits: 128);
        matrix?.Load();
        scales = matrix?.Scales ?? [.. Enumerable.Repeat(1.0, known.NodeCount)];

        // Reliability brings raw weights over 1 down to at most 1, so that a further step never helps a route.
        double scale = walk is null ? 1 / Math.Max(1, known.LargestWeight) : 1;
        weights = Array.ConvertAll(raised.Weights, weight => step.Alpha is null ? 1 : scale * weight);
        (heaviest, toFarEnd) = (new double[known.NodeCount], new double[known.NodeCount]);
        Array.Fill(toFarEnd, None);
        largestScales = new double[known.NodeCount + 1];
        for (int node = known.NodeCount - 1; node >= 0; node--)
        {
            double later = node + 1 == whole.Network.FirstSideCount ? 0 : largestScales[node + 1];
            largestScales[node] = Math.Max(scales[node], later);
            foreach (double weight in WeightsOf(node))
            {
                heaviest[node] = Math.Max(heaviest[node], weight);
            }
        }
    }

    private double Floor => kept.Count == most ? kept[^1].Worth : 0;

    /// <summary>Gives an unlinked pair's routes, best first, each with its nodes from the source on.</summary>
    public (int[] Via, double Worth)[] Between(int source, int target)
    {
        bool turned = known.Degree(source) > known.Degree(target);
        (int near, int far) = turned ? (target, source) : (source, target);
        double bestLastStep = 0;
        for (int i = 0; i < known.Degree(far); i++)
        {
            int node = known.NeighboursOf(far)[i];
            bestLastStep = Math.Max(bestLastStep, toFarEnd[node] = WeightsOf(far)[i] * scales[node]);
        }

        kept.Clear();
        for (int tried = 0; tried < searches.Length && kept.Count == 0; tried++)
        {
            followsArrows = searches[tried];
            Search(near, heaviest[far], bestLastStep);
        }

        foreach (int node in known.NeighboursOf(far))
        {
            toFarEnd[node] = None;
        }

        int AsReached(int node) => turned ? Onward(node) : node;
        return [.. kept.Select(route => (Array.ConvertAll(route.Via(turned), AsReached), route.Worth))];
    }

    /// <summary>The role in which a route leaves a node, given that in which it came.</summary>
    private int Onward(int node) => followsArrows ? known.Twin(node) : node;

    private ReadOnlySpan<double> WeightsOf(int node) => weights.AsSpan(known.Starts[node], known.Degree(node));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int near, double heaviestLastLink, double bestLastStep)
    {
        ReadOnlySpan<int> firsts = known.NeighboursOf(near);
        ReadOnlySpan<double> firstWeights = WeightsOf(near);
        for (int i = 0; i < firsts.Length && ofTwoSteps > 0; i++)
        {
            if (toFarEnd[Onward(firsts[i])] is not None and double last)
            {
                Consider(ofTwoSteps * firstWeights[i] * last, firsts[i], None);
            }
        }

        // The routes of two steps are known by now, and usually rule out most of the longer ones.
        for (int i = 0; i < firsts.Length && ofThreeSteps > 0; i++)
        {
            (int first, double start) = (firsts[i], ofThreeSteps * firstWeights[i] * scales[firsts[i]]);
            double bestTwo = start * heaviest[Onward(first)];
            if (kept.Count == most && !Beats(new Candidate(bestTwo * bestLastStep, first, 0, Degrees: 0), kept[^1]))
            {
                continue;
            }

            ReadOnlySpan<int> seconds = known.NeighboursOf(Onward(first));
            ReadOnlySpan<double> secondWeights = WeightsOf(Onward(first));
            double floor = Floor;
            for (int j = 0; j < seconds.Length; j++)
            {
                if (bestTwo * (heaviestLastLink * largestScales[seconds[j]]) < floor)
                {
                    break;
                }

                double last = toFarEnd[Onward(seconds[j])], worth = start * secondWeights[j] * last;
                if (worth >= floor && last != None)
                {
                    Consider(worth, first, seconds[j]);
                    floor = Floor;
                }
            }
        }
    }

    private void Consider(double worth, int first, int second)
    {
        long DegreeOf(int node) => known.Degree(node) + (followsArrows ? known.Degree(known.Twin(node)) : 0);
        long degrees = DegreeOf(first) * (second == None ? 1 : DegreeOf(second));
        var route = new Candidate(worth, first, second, degrees);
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
        a.Worth != b.Worth ? a.Worth > b.Worth
        : (a.Second == None) != (b.Second == None) ? a.Second == None
        : a.Degrees != b.Degrees ? a.Degrees < b.Degrees
        : a.First != b.First ? whole.Places[a.First] < whole.Places[b.First]
        : whole.Places[a.Second] < whole.Places[b.Second];

    /// <param name="Second">It is <see cref="None"/> in a route of two steps.</param>
    /// <param name="Degrees">The product of the degrees of the nodes that it passes.</param>
    private readonly record struct Candidate(double Worth, int First, int Second, long Degrees)
    {
        public int[] Via(bool turned) =>
            Second == None ? [First]
            : turned ? [Second, First]
            : [First, Second];
    }
}
