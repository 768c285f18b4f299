using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// What a directed graph says beyond its two sides of sources and targets: the reverse link, the routes through a node
/// in either role, and the network without its arrows.
/// </summary>
internal sealed class Arrows : Evidence
{
    /// <summary>Each of a node's links suggests so many of the links that follow it.</summary>
    private const int MostOnward = 16;

    /// <param name="undirected">
    /// The graph of the subjects. A wide network goes without, since walks on it would cost more than all the rest.
    /// </param>
    public Arrows(Graph graph, (Subjects Subjects, PreparedGraph Prepared)? undirected)
        : base("direction", Floats.CountOf<Features>())
    {
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        (Graph, Undirected, Twins) = (graph, undirected, Array.ConvertAll(nodes, graph.Twin));
        int[] returned = Array.ConvertAll(nodes, ReturnedOf);
        Roles = Array.ConvertAll(nodes, x => RoleOf(x, returned[x]));
        Shares = Array.ConvertAll(nodes, x => Floats.Ratio(1, graph.Degree(x) + graph.Degree(Twins[x])));

        // Where links are mostly returned, most of the missing ones answer a link that is not.
        int unanswered = graph.LinkCount - (returned.Sum() / 2);
        float answered = 1 - Floats.Ratio(unanswered, graph.LinkCount);
        (PerUndirected, PerReverse) = (PriorMass * (1 - answered) / 2, Floats.Ratio(PriorMass * answered, unanswered));
        PerRoute = Floats.Ratio(PerUndirected, graph.LinkCount);
    }

    public Graph Graph { get; }

    public (Subjects Subjects, PreparedGraph Prepared)? Undirected { get; }

    public int[] Twins { get; }

    public Role<float>[] Roles { get; }

    /// <summary>By node, 1 ÷ its subject's links in and out.</summary>
    public float[] Shares { get; }

    /// <summary>It turns a reverse link into a part of the prior.</summary>
    public float PerReverse { get; }

    /// <summary>The rest is the undirected prior times this.</summary>
    public float PerUndirected { get; }

    /// <summary>Where there is no undirected prior, the rest is the sum of the four RA scores times this.</summary>
    public float PerRoute { get; }

    public override int OfEachEnd => Floats.CountOf<Role<Sixteen>>();

    public override float PriorMass => 1;

    public override EvidenceBlock Open() => new ArrowsByColumn(this);

    public override EvidenceBlock OpenByRow() => new ArrowsByRow(this);

    /// <summary>A route along the arrows, or a link back, is no walk of three between the two sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override IEnumerable<int> Suggestions(int x)
    {
        var nodes = new List<int>();
        foreach (int back in Graph.NeighboursOf(Twins[x]))
        {
            nodes.Add(Twins[back]);
        }

        foreach (int z in Graph.NeighboursOf(x))
        {
            nodes.AddRange(Graph.BestLinkedOf(Twins[z], MostOnward));
        }

        return nodes;
    }

    public override string? Phrase(int x, int y) => Graph.AreLinked(Twins[x], Twins[y]) ? "the reverse link" : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReturnedOf(int x)
    {
        int returned = 0;
        foreach (int y in Graph.NeighboursOf(x))
        {
            returned += Graph.AreLinked(Twins[x], Twins[y]) ? 1 : 0;
        }

        return returned;
    }

    private Role<float> RoleOf(int x, int returned)
    {
        NodeBasics<float> plain = Undirected is var (subjects, prepared) ? prepared.Nodes.Basics[subjects[x]] : default;
        return new Role<float>
        {
            OtherWay = Graph.Degree(Twins[x]),
            Returned = (returned + 0.5f) / (Graph.Degree(Twins[x]) + 1),
            Clustering = plain.Clustering,
            ComponentSize = plain.ComponentSize,
        };
    }

    /// <summary>What is known of a node beside its own links. The last two ignore arrows.</summary>
    public struct Role<T>
    {
        /// <summary>A source's links in or a target's links out, and the share of those that are returned.</summary>
        public T OtherWay, Returned;

        public T Clustering, ComponentSize;
    }

    public struct Features
    {
        public Sixteen Reverse;

        /// <summary>These are RA over the four ways that a route's two arrows can point.</summary>
        public Sixteen Along, Against, SharedByRow, SharedByColumn;

        /// <summary>These are the screen's features of those names, without arrows.</summary>
        public Sixteen CN, L3, After4Steps, After5Steps, AfterMostSteps, SameComponent;

        public Role<Sixteen> X, Y;
    }
}
