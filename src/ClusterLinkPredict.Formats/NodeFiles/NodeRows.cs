using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Formats.NodeFiles;

/// <param name="Node">Its number in the network, if it is there.</param>
/// <param name="SecondSide">It is null where the network lacks the node, and the file does not say.</param>
internal readonly record struct NodeRow(string Name, int? Node, bool? SecondSide);

/// <summary>Numbers the nodes that a file of node data names, and finds them in the network.</summary>
internal sealed class NodeRows(LoadedNetwork loaded, Input input)
{
    private const int BytesPerName = 300;

    private readonly NameTable spellings = new();
    private readonly List<int> rowOfSpelling = [];
    private readonly Dictionary<(string Key, bool? SecondSide), int> byKey = [];

    public Input Input => input;

    public Network Network => loaded.Network;

    public NodeLookup Lookup { get; } = new(loaded.Network, input.Options.IgnoreCase);

    public List<NodeRow> All { get; } = [];

    /// <summary>Whether a word names the second side. It is null where the word names neither.</summary>
    public bool? SideNamed(string word)
    {
        bool IsAny(params string?[] names) => names.Contains(word, StringComparer.OrdinalIgnoreCase);
        bool first = IsAny(loaded.Ends?.First, "source", "first");
        bool second = IsAny(loaded.Ends?.Second, "target", "second");
        return Network.IsTwoSided && first != second ? second : null;
    }

    /// <param name="secondSide">It is null where the file does not say.</param>
    public int Of(ReadOnlySpan<byte> name, bool? secondSide)
    {
        if (name.IsEmpty)
        {
            throw input.Fault("a node's name is missing. Fill it in or remove the row.");
        }

        int spelling = spellings.NumberOf(name, secondSide == true);
        if (spelling == rowOfSpelling.Count)
        {
            input.CheckNodes(spelling + 1, "the names grow");
            input.Hold(BytesPerName + (4L * name.Length), "its names");
            rowOfSpelling.Add(Add(input.CheckName(spellings.Names[spelling]), Network.IsTwoSided ? secondSide : false));
        }

        return rowOfSpelling[spelling];
    }

    /// <summary>The number of a label among those met so far. A new one is checked as a name is.</summary>
    public int LabelOf(NameTable labels, ReadOnlySpan<byte> text)
    {
        text = Ascii.IsValid(text) ? text : Encoding.UTF8.GetBytes(Accents.Composed(Encoding.UTF8.GetString(text)));
        int known = labels.Names.Count, label = labels.NumberOf(text);
        if (label == known)
        {
            input.Hold(BytesPerName + (2L * input.CheckName(labels.Names[label]).Length), "its labels");
        }

        return label;
    }

    /// <summary>Asks for the side to be named, in either of the ways that a table can.</summary>
    public InputException SideIsNeeded(string cause)
    {
        (string first, string second) = loaded.Ends ?? ("source", "target");
        return input.Fault(
            $"{cause}. Call the column of nodes {Input.Quote(first)} or {Input.Quote(second)}, as the network's side "
                + "is called, or add a column 'side' that holds those words."
        );
    }

    private int Add(string name, bool? secondSide)
    {
        var key = (Spellings.Key(name, input.Options.IgnoreCase), secondSide);
        if (byKey.TryGetValue(key, out int row))
        {
            // Which spelling names a new node must not depend on the order of the file.
            All[row] = string.CompareOrdinal(name, All[row].Name) < 0 ? All[row] with { Name = name } : All[row];
            return row;
        }

        if (secondSide is null && Lookup.Find(name, false) is not null && Lookup.Find(name, true) is not null)
        {
            throw SideIsNeeded($"both sides of the network have a node {Input.Quote(name)}");
        }

        int? node = secondSide is { } side ? Lookup.Find(name, side) : Lookup.Find(name);
        All.Add(new NodeRow(name, node, node is { } found ? Network.IsOfSecondSide(found) : secondSide));
        return byKey[key] = All.Count - 1;
    }
}
