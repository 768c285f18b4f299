using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>What the pairs of a second file are for, which says how strictly they must match the network.</summary>
internal enum PairsFor
{
    /// <summary>A pair with an unknown node keeps its row in the answer.</summary>
    Asking,

    /// <summary>As for asking, but there may be none yet.</summary>
    Excluding,

    /// <summary>A pair with an unknown node is dropped, so a misspelt name is refused.</summary>
    Negatives,

    /// <summary>Every pair must be a link, and rows that are marked as no link are passed over.</summary>
    Testing,
}

/// <summary>
/// Reads pairs of a given network's nodes. In a two-sided network the first column is of the first side, unless the
/// header names the sides as the network's does.
/// </summary>
internal static class NodePairs
{
    /// <summary>A pair takes 24 bytes, in a list that doubles.</summary>
    private const int BytesPerPair = 72;

    /// <exception cref="InputException">A pair is not a link of the network.</exception>
    public static TestLinks ReadTestLinks(string location, Network network, ReadOptions options, ReadContext context)
    {
        const string Among = "Test links must be among its links.";
        const string Later = "To test on a newer release's links, use --later.";
        var nodes = new NodeLookup(network, options.IgnoreCase);
        using Input input = Open(location, nodes, options, context);
        List<int> links = [];
        foreach ((string first, string second, long line) in Read(input, nodes, PairsFor.Testing))
        {
            (int? a, int? b) = nodes.FindPair(first, second);
            int link = a is null || b is null || a == b ? -1 : network.FindLink(a.Value, b.Value);
            string Cause() =>
                a is null || b is null
                    ? $"{nodes.Lacks(a is null ? first : second, a is not null)} Correct or remove it."
                : network.Twin(a.Value) == b ? $"{Input.Quote(first)} is paired with itself. Remove the pair."
                : network.IsDirected
                    ? $"the network has no link from {Input.Quote(first)} to {Input.Quote(second)}. {Among}"
                : $"{Input.Quote(first)} and {Input.Quote(second)} are not linked in the network. {Among}";
            links.Add(link >= 0 ? link : throw input.Fault(line, $"{Cause()} {Later}"));
        }

        return new TestLinks(links);
    }

    /// <summary>
    /// The pairs as they are written, whether or not the network has their nodes. A graph format gives no line, but 0.
    /// </summary>
    public static List<(string A, string B, long Line)> ReadNames(
        string location,
        NodeLookup nodes,
        ReadOptions options,
        ReadContext context,
        PairsFor purpose = PairsFor.Asking
    )
    {
        using Input input = Open(location, nodes, options, context);
        return Read(input, nodes, purpose);
    }

    private static Input Open(string location, NodeLookup nodes, ReadOptions options, ReadContext context)
    {
        ReadOptions own = options.Shared() with { Weights = WeightRule.None };
        return new(location, own with { TwoSided = nodes.IsTwoSided, Directed = nodes.IsDirected }, context);
    }

    private static List<(string A, string B, long Line)> Read(Input input, NodeLookup nodes, PairsFor purpose)
    {
        var names = new ListedNames(nodes, input);
        List<(string, string, long)> pairs = [];
        void Add(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
        {
            (string first, string second) = (names.TextOf(a, isTarget: false), names.TextOf(b, isTarget: true));
            input.CheckLinks(pairs.Count + 1, "the pairs grow");
            input.Hold(BytesPerPair, "its pairs");
            pairs.Add((first, second, input.Line));
        }

        Source source = Source.Open(input);
        if (NetworkFormat.Of(source) is { IsTable: false } format)
        {
            Network listed = NetworkFile.Read(source, format).Network;
            foreach ((_, int a, int b) in listed.Links())
            {
                Add(Encoding.UTF8.GetBytes(listed.Names[a]), Encoding.UTF8.GetBytes(listed.Names[b]));
            }
        }
        else
        {
            var second = new SecondFile(name => nodes.Find(name) is not null);
            Table table = TableFile.Open(source);
            bool IsHeader(SampleRow row) => KnownHeaders.Ends(row.Cells) is not null && nodes.Find(row[0]) is null;
            if (purpose == PairsFor.Excluding && table.Sample.Count <= 1 && table.Sample.All(IsHeader))
            {
                return pairs;
            }

            for (var rows = LinkRows.Of(table, second, purpose != PairsFor.Testing); rows.Next();)
            {
                Add(rows.Source, rows.Target);
            }
        }

        names.RefuseMisplaced();
        if (purpose is PairsFor.Negatives or PairsFor.Testing)
        {
            names.RefuseMisspelt();
        }

        return pairs;
    }
}
