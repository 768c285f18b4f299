using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.LinkTables;

/// <summary>An adjacency list: a node and then its neighbours in each row, as NetworkX and LightGCN write it.</summary>
internal static class AdjacencyReader
{
    public static void Read(Table table, NetworkBuilder network)
    {
        Input input = table.Input;
        input.Traits.Insert(0, "adjacency list");
        (network.Sides.AreColumns, bool twoSided) = (true, input.Options.TwoSided == true);
        table.StartAt(input.Options.Header == true ? 1 : 0);
        while (table.Next())
        {
            for (int node = network.Nodes.Of(table[0]), column = 1; column < table.Count; column++)
            {
                network.Link(node, network.Nodes.Of(table[column], twoSided), []);
            }
        }
    }
}
