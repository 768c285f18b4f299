using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.NodeFiles;

/// <summary>What one file says of the nodes, before it is joined to the network.</summary>
/// <param name="Columns">They have an entry for each of the rows.</param>
internal sealed record NodeFile(NodeRows Rows, IReadOnlyList<NodeColumn> Columns)
{
    /// <summary>Reads a table, or the nodes' attributes in a graph file.</summary>
    public static NodeFile ReadAttributes(string path, LoadedNetwork loaded, ReadOptions options, ReadContext context)
    {
        using var input = new Input(path, OptionsOf(options), context);
        Source source = Source.Open(input);
        NetworkFormat format = NetworkFormat.Of(source);
        if (format.Name is "graphml" or "gexf" or "gml")
        {
            input.Options = input.Options with { NodeAttributes = ["all"], Weights = WeightRule.None };
            return OfGraph(path, NetworkFile.Read(source, format), loaded, options, context);
        }

        if (format.IsBinary && !format.IsTable)
        {
            throw input.Fault(0, "this is a matrix, and --node-data takes a table. Give it to --node-features.");
        }

        TableFile.RefuseOthers(source);
        var rows = new NodeRows(loaded, input);
        return new NodeFile(rows, AttributeTable.Read(TableFile.Open(source), rows));
    }

    /// <param name="graph">It was read with its attributes.</param>
    public static NodeFile OfGraph(
        string location,
        LoadedNetwork graph,
        LoadedNetwork loaded,
        ReadOptions options,
        ReadContext context
    )
    {
        using var input = new Input(location, OptionsOf(options) with { Header = true }, context) { LineWord = "node" };
        IEnumerable<string[]> table = graph.Attributes
            ?? throw input.Fault(0, "the nodes have no attributes here. Give a table of them to --node-data.");
        var rows = new NodeRows(loaded, input);
        return new NodeFile(rows, AttributeTable.Read(new RowTable(input, table, firstLine: 0), rows));
    }

    public static NodeFile ReadFeatures(string path, LoadedNetwork loaded, ReadOptions options, ReadContext context)
    {
        using var input = new Input(path, OptionsOf(options), context);
        var rows = new NodeRows(loaded, input);
        return new NodeFile(rows, [new FeatureFile(rows, input).Read(Source.Open(input))]);
    }

    private static ReadOptions OptionsOf(ReadOptions network) =>
        network.Shared() with
        {
            IgnoreCase = network.IgnoreCase,
            Decimal = network.Decimal,
            NodeAttributes = network.NodeAttributes,
        };
}
