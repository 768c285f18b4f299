using System.Buffers;
using System.Globalization;
using System.Text;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// A file's nodes. Links refer to them by id; a node's name is its label where the file gives one, and otherwise its
/// id.
/// </summary>
internal sealed class NodeSet(Input input)
{
    /// <summary>Beside its name: in the tables here, and in the network that is made of them.</summary>
    private const int BytesPerNode = 250;

    private readonly NameTable ids = new();
    private readonly SpoiltNames spoilt = new(input);
    private readonly Dictionary<int, string?> declared = [];
    private readonly List<(string Prefix, long From, long Count, long FirstSide)> ranges = [];
    private readonly ArrayBufferWriter<byte> lastSource = new();
    private int lastSourceNode;
    private bool[] second = [];

    public IReadOnlyList<string> Ids => ids.Names;

    /// <summary>Whether the file lists its nodes, and so says itself which are distinct.</summary>
    public bool AreDeclared => declared.Count + ranges.Count > 0;

    /// <param name="secondSide">Whether the id is one of the second side's, which may repeat the first side's.</param>
    public int Of(ReadOnlySpan<byte> id, bool secondSide = false)
    {
        if (id.IsEmpty)
        {
            throw input.Fault("a node's name is missing. Fill it in or remove the entry.");
        }

        int known = ids.Names.Count,
            node = ids.NumberOf(id, secondSide);
        if (node == known)
        {
            spoilt.Check(input.CheckName(ids.Names[node]));
            input.CheckNodes(node + 1, "the network grows");
            input.Reserve(BytesPerNode + (2L * id.Length));
        }

        if (secondSide)
        {
            PutOnSecondSide(node);
        }

        return node;
    }

    /// <summary>
    /// As <see cref="Of(ReadOnlySpan{byte}, bool)"/>, and quicker in a sorted list, whose source seldom changes.
    /// </summary>
    public int OfSource(ReadOnlySpan<byte> id)
    {
        if (!id.SequenceEqual(lastSource.WrittenSpan) || id.IsEmpty)
        {
            lastSourceNode = Of(id);
            lastSource.ResetWrittenCount();
            lastSource.Write(id);
        }

        return lastSourceNode;
    }

    public int Of(string? id, bool secondSide = false) => Of(Encoding.UTF8.GetBytes(id ?? ""), secondSide);

    public int Of(long number, string prefix = "")
    {
        Span<byte> id = stackalloc byte[32];
        int start = Encoding.UTF8.GetBytes(prefix, id);
        number.TryFormat(id[start..], out int length, default, CultureInfo.InvariantCulture);
        return Of(id[..(start + length)]);
    }

    public void PutOnSecondSide(int node)
    {
        if (node >= second.Length)
        {
            Array.Resize(ref second, (2 * node) + 16);
        }

        second[node] = true;
    }

    /// <summary>Takes the value of NetworkX's node attribute "bipartite", if the node has it.</summary>
    public void PutOnSide(int node, string? bipartite)
    {
        if (bipartite?.Trim().ToLowerInvariant() is "1" or "1.0" or "true")
        {
            PutOnSecondSide(node);
        }
    }

    /// <summary>By node, whether the file puts it on a second side.</summary>
    public bool[] SecondSide()
    {
        Array.Resize(ref second, Ids.Count);
        return second;
    }

    /// <summary>Reads a node's number, in a format that counts them from 1.</summary>
    public long NumberIn(ReadOnlySpan<byte> text, long count) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
        && number >= 1
        && number <= count
            ? number
            : throw input.Fault(
                $"{(text.IsEmpty ? "a node is missing" : $"there is no node {Input.Quote(text)}")}: "
                    + $"this file's nodes are numbered from 1 to {count}."
            );

    /// <summary>Reads a size that the file declares. One too large for a long is past every limit.</summary>
    public long SizeIn(string text) =>
        text.Length == 0 || !text.All(char.IsAsciiDigit)
            ? throw input.Fault($"a size should stand here, as a whole number, not {Input.Quote(text)}.")
        : long.TryParse(text, CultureInfo.InvariantCulture, out long size) ? size
        : long.MaxValue;

    /// <summary>Checks a number of nodes that the file declares. Nothing is allocated for it.</summary>
    public void Expect(long count) =>
        input.CheckNodes(Math.Max(count, count + ranges.Sum(range => range.Count)), $"{count:N0} nodes are");

    /// <summary>
    /// Declares numbered nodes. Those without links are only made once the file has proved sound.
    /// </summary>
    /// <param name="firstSide">How many of them are on the first side, if not all.</param>
    public void DeclareRange(long count, string prefix = "", long from = 1, long firstSide = long.MaxValue)
    {
        Expect(count);
        ranges.Add((prefix, from, count, firstSide));
    }

    public int Declare(int node) =>
        declared.TryAdd(node, null)
            ? node
            : throw input.Fault(
                $"the node {Input.Quote(Ids[node])} is declared twice. Give each node an id of its own."
            );

    public void Label(int node, string? label)
    {
        input.CheckName(label ?? "");
        input.Reserve(2L * (label?.Length ?? 0));
        declared[node] = string.IsNullOrWhiteSpace(label) ? null : label;
    }

    public string? LabelOf(int node) => declared.GetValueOrDefault(node);

    /// <summary>Makes the declared nodes that no link has named.</summary>
    public void Finish()
    {
        spoilt.Finish(Ids.Count);

        // A file pays with its own size for the nodes that it names, and for as many again.
        long unnamed = ranges.Sum(range => range.Count) - Ids.Count;
        if (unnamed > Math.Max(Ids.Count, input.Limits.UnnamedNodes))
        {
            string what = $"it declares {unnamed:N0} nodes that it never names or links, which is past";
            throw input.PastLimit(what, input.Limits.UnnamedNodes, "such nodes", "unnamed-nodes");
        }

        foreach ((string prefix, long from, long count, long firstSide) in ranges)
        {
            for (long place = 0; place < count; place++)
            {
                int node = Of(from + place, prefix);
                if (place >= firstSide)
                {
                    PutOnSecondSide(node);
                }
            }
        }

        int undeclared = ranges.Count == 0 && declared.Count > 0 ? Ids.Count - declared.Count : 0;
        input.Note(undeclared, "node", "named only by links, and not declared");
    }

    /// <summary>By node, names that are distinct on each side.</summary>
    /// <param name="secondSide">Empty where there is one side.</param>
    public IReadOnlyList<string> Names(bool[] secondSide)
    {
        if (!declared.Values.Any(label => label is not null))
        {
            return Ids;
        }

        (string Name, bool) OnItsSide(string name, int node) => (name, secondSide.Length > 0 && secondSide[node]);
        string[] names = [.. Ids.Select((id, node) => LabelOf(node) ?? id)];
        var shared = names.Select(OnItsSide).CountBy(name => name).Where(name => name.Value > 1).ToDictionary();
        input.Note(shared.Count, "label", "shared by several nodes, which keep their ids in brackets");
        bool IsShared(int node) => shared.ContainsKey(OnItsSide(names[node], node));
        names = [.. names.Select((name, node) => IsShared(node) ? $"{name} ({Ids[node]})" : name)];
        return shared.Count == 0 || names.Select(OnItsSide).Distinct().Count() == names.Length
            ? names
            : throw input.Fault("nodes share labels in a way that ids cannot settle. Rename them.");
    }
}
