using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Readers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats;

/// <summary>
/// Reads pairs of a given network's nodes. Of the network's options, only --ignore-case and --encoding apply to this
/// file too. In a two-sided network, the first column is of the first side.
/// </summary>
internal static class NodePairs
{
    /// <summary>The pairs as they are listed, repeats included.</summary>
    /// <exception cref="InputException">A name is not a node's, or is paired with itself.</exception>
    public static List<(int A, int B)> Read(
        string location,
        Network network,
        ReadOptions options,
        ReadContext context
    ) => Read(location, network, options, context, linked: false);

    /// <exception cref="InputException">A pair is not a link of the network.</exception>
    public static TestLinks ReadTestLinks(string location, Network network, ReadOptions options, ReadContext context) =>
        new(Read(location, network, options, context, linked: true).Select(pair => network.FindLink(pair.A, pair.B)));

    /// <summary>
    /// The pairs as they are written, whether or not the network has their nodes. A graph format gives no line, but 0.
    /// </summary>
    public static List<(string A, string B, long Line)> ReadNames(
        string location,
        NodeLookup nodes,
        ReadOptions options,
        ReadContext context
    ) => Read(location, nodes, options, context, linked: false, (a, b, reading) => (a, b, reading.Line));

    private static List<(int A, int B)> Read(
        string location,
        Network network,
        ReadOptions options,
        ReadContext context,
        bool linked
    )
    {
        var nodes = new NodeLookup(network, options.IgnoreCase);
        return Read(location, nodes, options, context, linked, (first, second, reading) =>
        {
            if (nodes.FindPair(first, second) is not ({ } a, { } b))
            {
                bool lacksFirst = nodes.Find(first, secondSide: false) is null;
                string side =
                    !nodes.IsTwoSided ? ""
                    : lacksFirst ? " on its first side"
                    : " on its second side";
                throw reading.Fault(
                    $"the network has no node {Reading.Quote(lacksFirst ? first : second)}{side}. "
                        + $"Correct or remove it.{Later(linked)}"
                );
            }

            return a == b
                    ? throw reading.Fault(
                        $"{Reading.Quote(first)} is paired with itself. Remove the pair.{Later(linked)}"
                    )
                : !linked || network.FindLink(a, b) >= 0 ? (a, b)
                : throw reading.Fault(
                    $"{Reading.Quote(first)} and {Reading.Quote(second)} are not linked in the network. "
                        + $"Test links must be among its links.{Later(linked)}"
                );
        });
    }

    private static string Later(bool linked) => linked ? " To test on a newer release's links, use --later." : "";

    private static List<T> Read<T>(
        string location,
        NodeLookup nodes,
        ReadOptions options,
        ReadContext context,
        bool linked,
        Func<string, string, Reading, T> pair
    )
    {
        using var reading = new Reading(
            location,
            new ReadOptions
            {
                Encoding = options.Encoding,
                Weights = WeightRule.None,
                TwoSided = nodes.IsTwoSided,
            },
            context
        );
        List<T> pairs = [];
        foreach ((string a, string b) in Names(Source.Open(reading), nodes, linked))
        {
            pairs.Add(
                pairs.Count < context.Limits.Links
                    ? pair(a, b, reading)
                    : throw reading.PastLimit("the pairs grow past", context.Limits.Links, "links", "links")
            );
        }

        return pairs;
    }

    private static IEnumerable<(string, string)> Names(Source source, NodeLookup nodes, bool linked)
    {
        if (NetworkFormat.Of(source) is { IsTable: false } format)
        {
            Network listed = NetworkFile.Read(source, format).Network;
            return listed.Links().Select(link => (listed.Names[link.Source], listed.Names[link.Target]));
        }

        var second = new SecondFile(name => nodes.Find(name) is not null);
        return Names(LinkRows.Of(Delimiters.Open(source), second, everyPair: !linked));
    }

    private static IEnumerable<(string, string)> Names(LinkRows rows)
    {
        while (rows.Next())
        {
            yield return (Encoding.UTF8.GetString(rows.Source), Encoding.UTF8.GetString(rows.Target));
        }
    }
}
