using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// What a directed graph says beyond its two sides of sources and targets: the reverse link, the routes through a node
/// in either role, and the network without its arrows.
/// </summary>
internal sealed class Arrows : Evidence
{
    private readonly Graph graph;
    private readonly Subjects subjects;
    private readonly PreparedGraph undirected;
    private readonly Role<float>[] roles;

    /// <summary>By node, 1 ÷ its subject's links in and out.</summary>
    private readonly float[] shares;

    /// <summary>They turn the undirected prior and a reverse link into parts of the prior.</summary>
    private readonly float perUndirected,
        perReverse;

    /// <param name="reach">How far the walks without arrows go.</param>
    public Arrows(Graph graph, Subjects subjects, Reach reach, Threads threads)
        : base("direction", Floats.CountOf<Features>())
    {
        (this.graph, this.subjects) = (graph, subjects);
        undirected = new PreparedGraph(subjects.Graph, reach with { WholeRows = true }, threads);
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        roles = Array.ConvertAll(nodes, RoleOf);
        shares = Array.ConvertAll(nodes, x => Floats.Ratio(1, graph.Degree(x) + graph.Degree(graph.Twin(x))));

        // Where links are mostly returned, most of the missing ones answer a link that is not.
        int unanswered = (2 * subjects.Graph.LinkCount) - graph.LinkCount;
        float answered = 1 - Floats.Ratio(unanswered, graph.LinkCount);
        (perUndirected, perReverse) = (PriorMass * (1 - answered) / 2, Floats.Ratio(PriorMass * answered, unanswered));
    }

    public override float PriorMass => 1;

    public override EvidenceBlock Open() => new Block(this);

    /// <summary>A route along the arrows, or a link back, is no walk of three between the two sides.</summary>
    public override IEnumerable<int> Suggestions(int x)
    {
        int[] back = [.. graph.NeighboursOf(graph.Twin(x))];
        int[] onward = [.. graph.NeighboursOf(x)];
        return back.Select(graph.Twin).Concat(onward.SelectMany(z => graph.NeighboursOf(graph.Twin(z)).ToArray()));
    }

    public override string? Phrase(int x, int y) =>
        graph.AreLinked(graph.Twin(x), graph.Twin(y)) ? "the reverse link" : null;

    private Role<float> RoleOf(int x)
    {
        int twin = graph.Twin(x),
            returned = graph.NeighboursOf(x).ToArray().Count(y => graph.AreLinked(twin, graph.Twin(y)));
        ref NodeBasics<float> plain = ref undirected.Nodes.Basics[subjects[x]];
        return new Role<float>
        {
            OtherWay = graph.Degree(twin),
            Returned = (returned + 0.5f) / (graph.Degree(twin) + 1),
            Clustering = plain.Clustering,
            ComponentSize = plain.ComponentSize,
        };
    }

    /// <summary>What is known of a node beside its own links. The last two ignore arrows.</summary>
    private struct Role<T>
    {
        /// <summary>A source's links in or a target's links out, and the share of those that are returned.</summary>
        public T OtherWay, Returned;

        public T Clustering, ComponentSize;
    }

    private struct Features
    {
        public Sixteen Reverse;

        /// <summary>These are RA over the four ways that a route's two arrows can point.</summary>
        public Sixteen Along, Against, SharedByRow, SharedByColumn;

        /// <summary>These are the screen's features of those names, without arrows.</summary>
        public Sixteen CN, L3, After4Steps, After5Steps, AfterMostSteps, SameComponent;

        public Role<Sixteen> X, Y;
    }

    private sealed class Block(Arrows arrows) : EvidenceBlock
    {
        private readonly Graph graph = arrows.graph;
        private readonly WalkBlock plain = new(arrows.undirected);

        /// <summary>By node, a bit for each row that is linked to it, in the row's own role and its other.</summary>
        private readonly ushort[] own = new ushort[arrows.graph.NodeCount],
            other = new ushort[arrows.graph.NodeCount];

        /// <summary>By node, its twin.</summary>
        private readonly int[] twins = [.. Enumerable.Range(0, arrows.graph.NodeCount).Select(arrows.graph.Twin)];
        private int[] loaded = [];
        private Role<Sixteen> ofRows;

        public override void Load(ReadOnlySpan<int> rows)
        {
            Flip();
            loaded = [.. rows];
            Flip();
            plain.Load(Array.ConvertAll(loaded, x => arrows.subjects[x]));
            for (int lane = 0; lane < rows.Length; lane++)
            {
                Floats.SetLane(ref ofRows, lane, arrows.roles[rows[lane]]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Sixteen Prior(int y)
        {
            plain.Begin(arrows.subjects[y]);
            Sixteen ofReverse = Vector512.Create(arrows.perReverse) & Floats.LanesOf(other[y]);
            return Floats.MultiplyAdd(arrows.perUndirected, plain.Prior, ofReverse);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Describe(int y, Span<Sixteen> features)
        {
            ref Features f = ref Floats.Named<Features>(features);
            (f.Along, f.SharedByColumn) = Routes(y);
            (f.SharedByRow, f.Against) = Routes(twins[y]);
            plain.Finish(arrows.subjects[y]);
            ref ScreenFeatures without = ref plain.Named;
            (f.Reverse, f.CN, f.L3) = (Sixteen.One & Floats.LanesOf(other[y]), without.CN, without.L3);
            (f.After4Steps, f.After5Steps) = (without.After4Steps, without.After5Steps);
            (f.AfterMostSteps, f.SameComponent, f.X) = (without.AfterMostSteps, without.SameComponent, ofRows);
            Floats.SetLanes(ref f.Y, ref arrows.roles[y]);
        }

        /// <summary>Sums over the neighbours of y that a row is linked to in its own role, and in its other.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private (Sixteen Own, Sixteen Other) Routes(int y)
        {
            Sixteen first = default,
                second = default;
            foreach (int z in graph.NeighboursOf(y))
            {
                if ((own[z] | other[z]) != 0)
                {
                    var share = Vector512.Create(arrows.shares[z]);
                    first += share & Floats.LanesOf(own[z]);
                    second += share & Floats.LanesOf(other[z]);
                }
            }

            return (first, second);
        }

        private void Flip()
        {
            for (int lane = 0; lane < loaded.Length; lane++)
            {
                Flip(own, loaded[lane], lane);
                Flip(other, twins[loaded[lane]], lane);
            }
        }

        private void Flip(ushort[] marks, int x, int lane)
        {
            foreach (int z in graph.NeighboursOf(x))
            {
                marks[z] ^= (ushort)(1 << lane);
                marks[twins[z]] ^= (ushort)(1 << lane);
            }
        }
    }
}
