using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Predictions;

/// <summary>
/// A pair that was asked about and is not a possible missing link. It keeps a row, so that nothing is lost from a
/// user's list.
/// </summary>
/// <param name="Weight">A linked pair's weight in the file.</param>
internal sealed record OtherPair(string Source, string Target, string Status, double? Weight, long Line);

/// <summary>The pairs of --pairs, each once.</summary>
internal sealed record AskedPairs((int Source, int Target)[] Unlinked, IReadOnlyList<OtherPair> Others)
{
    private const string Linked = "linked",
        SameNode = "same_node",
        SameSide = "same_side",
        UnknownNode = "unknown_node";

    /// <exception cref="InputException">
    /// The file cannot be read, or none of its pairs is of the network's nodes.
    /// </exception>
    public static AskedPairs Read(Invocation run, string path, Network network, NodeNames names)
    {
        var listed = NodePairs.ReadNames(
            path,
            names.Lookup,
            NetworkOptions.Read(run.Parsed),
            NetworkOptions.Context(run)
        );
        var (unlinked, others, seen) = (new List<(int, int)>(), new List<OtherPair>(), new HashSet<(End, End)>());
        foreach ((string first, string second, long line) in listed)
        {
            (int? a, int? b) = names.FindPair(first, second);
            (string source, string target) = (a is null ? first : names[a.Value], b is null ? second : names[b.Value]);
            (End one, End other) = (new(source, a), new(target, b));
            if (seen.Contains((other, one)) || !seen.Add((one, other)))
            {
                continue;
            }

            if (a is not { } x || b is not { } y || x == y)
            {
                others.Add(new OtherPair(source, target, a is null || b is null ? UnknownNode : SameNode, null, line));
            }
            else if (network.IsTwoSided && network.IsOfSecondSide(x) == network.IsOfSecondSide(y))
            {
                others.Add(new OtherPair(source, target, SameSide, null, line));
            }
            else if (network.FindLink(x, y) is >= 0 and var link)
            {
                others.Add(new OtherPair(source, target, Linked, network.FileWeights[link], line));
            }
            else
            {
                unlinked.Add((x, y));
            }
        }

        string file = path == "-" ? "Standard input" : path;
        if (others.TrueForAll(pair => pair.Status == UnknownNode) && unlinked.Count == 0)
        {
            throw new InputException(
                others is [var pair, ..]
                    ? $"{file}: no pair has both its nodes in the network. There is no node "
                        + $"'{Unknown(pair, names)}'{At(pair)}. {names.Hint(Unknown(pair, names))}"
                    : $"{file} holds no pairs. Give two nodes on each line."
            );
        }

        foreach (IGrouping<string, OtherPair> kind in others.GroupBy(pair => pair.Status))
        {
            OtherPair pair = kind.First();
            (string what, string example) = kind.Key switch
            {
                Linked => ("already linked", $"'{names.Shown(pair.Source)}' and '{names.Shown(pair.Target)}'"),
                SameSide => ("within one side", $"'{names.Shown(pair.Source)}' and '{names.Shown(pair.Target)}'"),
                SameNode => ("of a node with itself", $"'{names.Shown(pair.Source)}'"),
                _ => ("with a node that the network lacks", $"'{Unknown(pair, names)}'"),
            };
            run.Notice(
                PlainText.OneLine(
                    $"{file}: pairs {what}: {kind.Count():N0}, such as {example}{At(pair)}. "
                        + "They come last, with no score."
                )
            );
        }

        if (listed.Count > seen.Count)
        {
            run.Notice(
                PlainText.OneLine($"{file}: pairs listed again: {listed.Count - seen.Count:N0}. Each is given once.")
            );
        }

        return new AskedPairs([.. unlinked], others);
    }

    private static string Unknown(OtherPair pair, NodeNames names) =>
        names.Find(pair.Source) is null ? pair.Source : pair.Target;

    private static string At(OtherPair pair) => pair.Line > 0 ? $" (line {pair.Line})" : "";

    /// <summary>One end of a listed pair. The name alone would not tell the two sides of a network apart.</summary>
    private readonly record struct End(string Name, int? Node);
}
