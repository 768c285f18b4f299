using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Reads a prediction's sources, targets and exclusions, and tells what it made of each.</summary>
internal sealed class AskedSets(NodeNames names, ReadOptions reading, RequestContext context)
{
    /// <summary>So many unknown names are shown, each with the nearest known one.</summary>
    private const int Shown = 5;

    private readonly Network network = names.Network;

    /// <param name="node">It is a set of sources with one name, which must be known.</param>
    /// <exception cref="InputException">A file cannot be read, or has no name of the network.</exception>
    public Question Narrowed(Question asked, string? node, InputFile? sources, InputFile? targets, InputFile? exclude)
    {
        int[]? from = node is not null ? names.Require(node) : Nodes(sources, "source", [false, true]);
        if (node is not null && from!.Length > 1)
        {
            context.Notice("That name stands on both sides, so the missing links of both nodes are listed.");
        }

        bool[] sides = from is null ? [true, false] : [.. from.Select(one => !network.IsOfSecondSide(one)).Distinct()];
        int[]? to = Nodes(targets, "target", sides);
        if (from is null && to is [var target, ..] && network.IsTwoSided && !network.IsOfSecondSide(target))
        {
            from = [.. network.Candidates.Targets.Nodes];
        }

        return asked with { Nodes = from, Targets = to, Excluded = exclude is null ? null : Pairs(exclude) };
    }

    private static string NameOf(InputFile file) => file.Location == "-" ? "standard input" : file.Location;

    /// <param name="sides">
    /// Whether the set may be of the second side, with the likelier answer first. Ids may stand on both, so a stray
    /// name must not turn the question round: the other side has to know twice as many.
    /// </param>
    private int[]? Nodes(InputFile? file, string noun, bool[] sides)
    {
        if (file is null)
        {
            return null;
        }

        var listed = file.Read(context, (path, files) => Subset.ReadNames(path, names.Lookup, reading, files));
        int Known(bool second) => listed.Count(name => names.Find(name, second) is not null);
        bool side = Known(sides[^1]) >= Math.Max(1, 2 * Known(sides[0])) ? sides[^1] : sides[0];
        int[] nodes = [.. listed.Select(name => names.Find(name, side)).OfType<int>().Distinct().Order()];
        string where = !network.IsTwoSided ? "the network" : $"the network's {(side ? "second" : "first")} side";
        string found = Words.Count(nodes.Length, noun) + (network.IsTwoSided ? $" of {where}" : "");
        Tell(file, found, [.. listed], name => names.Find(name, side) is not null, where);
        return nodes;
    }

    /// <summary>A pair that is a link, or could not be one, needs no excluding.</summary>
    private NodePair[]? Pairs(InputFile file)
    {
        var listed = file.Read(context, (path, files) =>
            NodePairs.ReadNames(path, names.Lookup, reading, files, PairsFor.Excluding)
        );
        (SortedSet<NodePair> pairs, Dictionary<string, bool> isKnown) = ([], []);
        foreach ((string first, string second, _) in listed)
        {
            (int? a, int? b) = names.FindPair(first, second);
            isKnown[first] = isKnown.GetValueOrDefault(first, true) && a is not null;
            isKnown[second] = isKnown.GetValueOrDefault(second, true) && b is not null;
            if (AskedPairs.StatusOf(a, b, network) is null)
            {
                pairs.Add(NodePair.Of(a!.Value, b!.Value));
            }
        }

        string found = $"{Words.Count(pairs.Count, "unlinked pair")} to exclude";
        Tell(file, found, [.. isKnown.Keys], name => isKnown[name], "the network");
        return pairs.Count > 0 ? [.. pairs] : null;
    }

    private void Tell(InputFile file, string found, string[] listed, Func<string, bool> isKnown, string where)
    {
        string[] unknown = [.. listed.Where(name => !isKnown(name))];
        if (unknown.Length > 0 && unknown.Length == listed.Length)
        {
            string first = unknown[0];
            string hint = names.Find(first) is null ? names.Hint(first) : "It is on the other side.";
            throw new InputException(
                $"No name in {NameOf(file)} is a node of {where}. There is no {Input.Quote(first)}. {hint}"
            );
        }

        string Described(string name) =>
            Input.Quote(name)
            + (
                names.Find(name) is not null ? " (on the other side)"
                : names.Nearest(name) is { } near ? $" (nearest: {Input.Quote(near)})"
                : ""
            );
        string examples = string.Join(", ", unknown.Take(Shown).Select(Described));
        string lacked = $" Passed over {Words.Count(unknown.Length, "name")} that {where} lacks"
            + $"{(unknown.Length > Shown ? ", such as" : ":")} {examples}.{names.Lookup.FirstMismatch(unknown)}";
        context.Notice($"Read {found} from {NameOf(file)}.{(unknown.Length > 0 ? lacked : "")}");
    }
}
