using System.Globalization;
using System.Text;
using System.Text.Json;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>
/// A page's links, reasons and nodes, as blocks of JSON for prediction-data.js. Each block is made as it is written,
/// and a browser parses a block of reasons only to draw one of them.
/// </summary>
internal sealed class PageData(Prediction found, PredictionInput input, bool showsRoutes)
{
    private const int LinksPerBlock = 1000;

    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    private readonly Network network = input.Network;
    private readonly LinkEnds ends = new(input);
    private readonly Reasons reasons = new(input.Network, found.Index);
    private readonly HashSet<int> nodes = [];

    /// <summary>Names of --pairs that the network lacks. They are numbered after its nodes.</summary>
    private readonly OrderedDictionary<string, int> strangers = [];

    public IEnumerable<Html> Blocks(IEnumerable<(PredictedLink Link, int Rank)> links, CancellationToken cancellation)
    {
        foreach (var block in links.Chunk(LinksPerBlock))
        {
            var rows = Array.ConvertAll(block, each => Row(each.Link, each.Rank, cancellation));
            yield return Block("links", rows.Select(row => row.Cells));
            yield return Html.Trusted(Script("reasons", $"[{string.Join(',', rows.Select(row => row.Routes))}]"));
        }

        (int[] degrees, int[] ownDegrees) = (network.NamedDegrees(), network.Degrees());
        object?[] LinksOut(int node) => network.IsDirected ? [ownDegrees[node]] : [];
        var known = nodes.Select(node => Node(node, network.Names[node], degrees[node]).Concat(LinksOut(node)));
        foreach (var block in known.Concat(strangers.Select(each => Node(each.Value, each.Key))).Chunk(LinksPerBlock))
        {
            yield return Block("nodes", block);
        }

        yield return Block("about", new
        {
            index = found.Index,
            showsRoutes,
            parts = Words.Lower(Reasons.PartsOf(found.Index)),
            network = found.Provenance!.NetworkName,
            sides = network.IsTwoSided ? found.Provenance.Sides ?? ["first side", "second side"] : null,
            directed = network.IsDirected,
            firstSideNodes = network.FirstSideCount,
            hasWeights = network.FileWeights.ContainsAnyExcept(network.FileWeights[0]),
            hasNames = input.Settings.HasNames,
            hasPairs = input.Settings.HasPairs,
            hasWeightsInFile = input.Settings.HasWeightsInFile,
            perNode = input.Settings.PerNode is not null,
            asked = input.Question.Nodes is [var only] ? only : (int?)null,
        });
    }

    /// <summary>The serializer escapes each &lt;, so no name can end its block.</summary>
    private static Html Block(string kind, object value) => Html.Trusted(Script(kind, JsonSerializer.Serialize(value)));

    private static string Script(string kind, string json) =>
        $"<script type=\"application/json\" class=\"{kind}\">{json}</script>\n";

    /// <summary>A name's cell of CSV comes with it where they differ, so that the script needs no rule.</summary>
    private object?[] Node(int number, string id, int? degree = null)
    {
        static string? Cell(string? text) =>
            text is not null && TableWriter.Cell(text) is var cell && cell != text ? cell : null;

        string? name = input.Question.ShownNames?.ElementAtOrDefault(number);
        return [number, id, name, degree, Cell(id), Cell(name)];
    }

    private (object?[] Cells, string Routes) Row(PredictedLink link, int rank, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (int? first, int? second) = ends.Next(link.Source, link.Target, link.Rank);
        (int source, int target) = (Number(first, link.Source), Number(second, link.Target));
        (int? common, Reason[] best) = (null, []);
        if (showsRoutes && link.Score is { } score)
        {
            (common, best) = reasons.Between(first!.Value, second!.Value, score);
        }

        bool hasReverse =
            network.IsDirected && common is not null && network.FindLink(target, network.Twin(source)) >= 0;
        object?[] cells =
        [
            source, target, link.Score is null ? null : rank, link.Score, link.Weight, link.WeightLow, link.WeightHigh,
            common, link.Status, link.WeightInFile, showsRoutes ? link.Evidence : null,
            .. hasReverse ? [true] : (object[])[],
        ];
        return (cells, $"[{string.Join(',', best.Select(reason => Route(reason, first!.Value, second!.Value)))}]");
    }

    private int Number(int? node, string name)
    {
        if (node is { } known)
        {
            nodes.Add(network.Named(known));
            return network.Named(known);
        }

        strangers.TryAdd(name, network.NodeCount + strangers.Count);
        return strangers[name];
    }

    /// <summary>
    /// Gives its share in percent, and then the weights and nodes along it, by turns. A node that is reached against an
    /// arrow has its number's complement.
    /// </summary>
    private string Route(Reason reason, int source, int target)
    {
        WholeNetwork whole = reasons.Whole;
        var text = new StringBuilder("[").Append((100 * reason.Share)?.ToString("G4", Plain) ?? "null");
        foreach (int node in reason.Via)
        {
            int number = Number(node, network.Names[node]);
            text.Append(Plain, $",{whole.FileWeight(source, node):G6},");
            text.Append(whole.IsAgainstArrow(node) ? ~number : number);
            source = node;
        }

        return text.Append(Plain, $",{whole.FileWeight(source, target):G6}]").ToString();
    }
}
