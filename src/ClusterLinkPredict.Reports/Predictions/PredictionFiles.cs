using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>A prediction as files for a supplement, or for other tools. Each has the columns of CSV, by rank.</summary>
internal static class PredictionFiles
{
    private const string Rank = "rank";

    /// <summary>The rank comes first. A link has one in its own node's list, or else by its place.</summary>
    public static ReportTable Ranked(ReportTable data)
    {
        int own = Array.FindIndex(data.Columns, column => column.Text == Rank);
        int score = Array.FindIndex(data.Columns, column => column.Text == "score");
        object?[] Row(object?[] row, int place) =>
            [own >= 0 ? row[own] : row[score] is null ? null : place + 1, .. row.Where((_, column) => column != own)];
        return new([Rank, .. data.Columns.Where(column => column.Text != Rank)], data.Rows.Select(Row));
    }

    public static void WriteWorkbook(ReportTable ranked, Stream stream) =>
        new WorkbookWriter("links", [.. ranked.Columns.Select(column => column.Text)]).Write(ranked.Rows, stream);

    /// <summary>
    /// The predicted links, their nodes' known neighbours, and the known links among all of those. A pair that two
    /// nodes' lists hold is one edge, as the first of them has it.
    /// </summary>
    public static void WriteGraph(ReportTable ranked, PredictionInput input, Stream stream)
    {
        RequireMissingLinks(input);
        (Network network, string[] columns) = (input.Network, Array.ConvertAll(ranked.Columns, column => column.Text));
        var predicted = Predicted(ranked, input);
        (var isEnd, var types) = (new bool[network.NodeCount], new string?[columns.Length]);
        foreach ((int source, int target, object?[] row) in predicted)
        {
            isEnd[source] = isEnd[target] = isEnd[network.Twin(source)] = isEnd[network.Twin(target)] = true;
            for (int column = 0; column < row.Length; column++)
            {
                types[column] ??= TypeOf(row[column]);
            }
        }

        bool[] isShown = [.. isEnd];
        foreach (Link link in network.Links().Where(link => isEnd[link.Source] || isEnd[link.Target]))
        {
            isShown[link.Source] = isShown[link.Target] = true;
            isShown[network.Twin(link.Source)] = isShown[network.Twin(link.Target)] = true;
        }

        bool IsOwn(string name) => name is not ("source" or "target" or "source_name" or "target_name" or "weight");
        int[] kept = [.. Enumerable.Range(0, columns.Length).Where(n => types[n] is not null && IsOwn(columns[n]))];
        int weight = Array.IndexOf(columns, "weight");
        object?[] Values(object?[] row) => ["predicted", row[weight], .. kept.Select(column => row[column])];
        var known =
            from link in network.Links()
            where isShown[link.Source] && isShown[link.Target]
            select (link.Source, link.Target, new object?[] { "known", network.FileWeights[link.Number] });
        var edges = predicted.DistinctBy(link => NodePair.Of(link.Source, link.Target))
            .Select(link => (link.Source, link.Target, Values(link.Row)));
        var nodes =
            from node in Enumerable.Range(0, network.NamedNodes)
            where isShown[node]
            let label = input.Question.ShownNames?[node] ?? network.Names[node]
            select (node, new object?[] { label, isEnd[node] ? "endpoint" : "neighbour" });
        GraphKey[] ofEdges =
            [new("kind", "string"), new("weight", "double"), .. kept.Select(n => new GraphKey(columns[n], types[n]!))];
        new GraphMlWriter(network, [new("label", "string"), new("role", "string")], ofEdges)
            .Write(nodes, edges.Concat(known), stream);
    }

    /// <exception cref="InputException">The prediction fills weights.</exception>
    public static void RequireMissingLinks(PredictionInput input)
    {
        if (input.Settings.Fill)
        {
            throw new InputException("--fill has no missing link to draw. Save it as .csv, .tsv, .xlsx or .json.");
        }
    }

    /// <summary>The rows that have a rank, with their nodes.</summary>
    private static IEnumerable<(int Source, int Target, object?[] Row)> Predicted(
        ReportTable ranked,
        PredictionInput input
    )
    {
        var ends = new LinkEnds(input);
        int source = Array.FindIndex(ranked.Columns, column => column.Text == "source");
        foreach (object?[] row in ranked.Rows.Where(row => row[0] is not null))
        {
            (int? first, int? second) = ends.Next((string)row[source]!, (string)row[source + 1]!, (int?)row[0]);
            yield return (first!.Value, second!.Value, row);
        }
    }

    private static string? TypeOf(object? value) =>
        value switch
        {
            null => null,
            int => "int",
            double => "double",
            _ => "string",
        };
}
