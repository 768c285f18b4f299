using ClusterLinkPredict.Learning.Features;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// A graph's nodes as the user knows them. A directed graph has two nodes for each subject, and any other has one.
/// </summary>
internal sealed class Subjects
{
    private readonly Graph whole;
    private readonly int[] ofNode;

    public Subjects(Graph graph)
    {
        (whole, Graph) = (graph, graph.IsDirected ? graph.Undirected() : graph);
        ofNode = Array.ConvertAll(graph.Places, place => Graph.NodeAt(place % graph.NamedNodes));
    }

    /// <summary>Its nodes are the subjects, and its links have no arrows.</summary>
    public Graph Graph { get; }

    public int Count => Graph.NodeCount;

    public int this[int node] => ofNode[node];

    /// <summary>Puts a column of the network's data in the subjects' order.</summary>
    public T[] Gather<T>(T[] byPlace) => Array.ConvertAll(Graph.Places, place => byPlace[place]);

    /// <summary>The nodes of the subject at a place.</summary>
    public int[] NodesAt(int place) => [whole.NodeAt(place), whole.Twin(whole.NodeAt(place))];
}
