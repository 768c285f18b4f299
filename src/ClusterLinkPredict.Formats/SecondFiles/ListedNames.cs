using System.Globalization;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>
/// The names that a second file lists, matched to a network's nodes. It finds where they were meant for its nodes and
/// miss them, which would otherwise give a confident figure for the wrong pairs.
/// </summary>
internal sealed class ListedNames(NodeLookup nodes, Input input)
{
    /// <summary>Among fewer names, unless they are half of the nodes, one that is out by 1 may be a slip.</summary>
    private const int FewestShifted = 20;

    private const int BytesPerName = 200;

    private readonly NameTable numbers = new();
    private readonly List<Listed> all = [];

    /// <summary>The first few names that the network lacks.</summary>
    public string[] Unknown => [.. all.Where(each => each.Node is null).Select(each => each.Name).Take(3)];

    /// <param name="isTarget">Whether the name stands in the second column of nodes.</param>
    public int? NodeOf(ReadOnlySpan<byte> name, bool isTarget) => Find(name, isTarget).Node;

    /// <summary>As <see cref="NodeOf"/>, but gives the one copy of the name.</summary>
    public string TextOf(ReadOnlySpan<byte> name, bool isTarget) => Find(name, isTarget).Name;

    /// <summary>Refuses a file whose names are nodes, but other ones than were meant.</summary>
    public void RefuseMisplaced()
    {
        if (all.Find(each => each.Node is null) is not { } unknown)
        {
            return;
        }

        bool fitsSwapped = nodes.SidesShareNames && all.All(each => nodes.Find(each.Name, !each.SecondSide) >= 0);
        if (fitsSwapped && all.Count(each => each.Node is null) > 1)
        {
            throw Refusal(unknown, "Every name fits the other side, so the columns seem to be swapped. Swap them.");
        }

        foreach (IGrouping<bool, Listed> side in all.GroupBy(each => each.SecondSide))
        {
            bool AllFit(int step) =>
                side.All(each =>
                    long.TryParse(each.Name, NumberStyles.None, CultureInfo.InvariantCulture, out long id)
                    && nodes.Find($"{id + step}", side.Key) is not null
                );

            bool hasZero = nodes.Find("0", side.Key) is not null;
            if (
                side.FirstOrDefault(each => each.Node is null && (hasZero || each.Name == "0")) is { } first
                && side.Count() >= Math.Min(FewestShifted, nodes.CountOf(side.Key) / 2.0)
                && AllFit(hasZero ? -1 : 1)
            )
            {
                throw Refusal(
                    first,
                    hasZero
                        ? "This file seems to count the nodes from 1, and the network from 0. Take 1 from each id."
                        : "This file seems to count the nodes from 0, and the network from 1. Add 1 to each id."
                );
            }
        }
    }

    /// <summary>Refuses a file in which a name that the network lacks was likely meant for one of its nodes.</summary>
    public void RefuseMisspelt()
    {
        foreach (Listed unknown in all.Where(each => each.Node is null))
        {
            if (nodes.Mismatch(unknown.Name, input.Options.Encoding) is { } cause)
            {
                throw Refusal(unknown, cause);
            }
        }
    }

    private Listed Find(ReadOnlySpan<byte> name, bool isTarget)
    {
        bool secondSide = isTarget && (nodes.IsTwoSided || nodes.IsDirected);
        int number = numbers.NumberOf(name, secondSide);
        if (number == all.Count)
        {
            input.CheckNodes(number + 1, "the names grow");
            string text = input.CheckName(numbers.Names[number]);
            int? node = nodes.SidesShareNames ? nodes.Find(text, secondSide) : nodes.Find(text);
            input.Hold(BytesPerName + (3L * text.Length), "its names");
            all.Add(new Listed(text, secondSide, node, input.Line));
        }

        return all[number];
    }

    private InputException Refusal(Listed unknown, string cause) =>
        input.Fault(unknown.Line, $"{nodes.Lacks(unknown.Name, unknown.SecondSide)} {cause}");

    /// <param name="Line">Where the name first stands.</param>
    private sealed record Listed(string Name, bool SecondSide, int? Node, long Line);
}
