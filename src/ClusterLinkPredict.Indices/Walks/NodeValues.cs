using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>A growing list of nodes, each with a value.</summary>
internal sealed class NodeValues
{
    public int[] Nodes = [];
    public double[] Values = [];

    public int Count { get; set; }

    public NodeRow this[int start, int end] => new(Nodes.AsSpan(start..end), Values.AsSpan(start..end));

    /// <summary>Makes room to append this many more.</summary>
    public void Reserve(int more)
    {
        int needed = checked(Count + more);
        if (needed > Nodes.Length)
        {
            Array.Resize(ref Nodes, Math.Max(needed, Nodes.Length + (Nodes.Length / 2)));
            Array.Resize(ref Values, Nodes.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int node, double value) => (Nodes[Count], Values[Count++]) = (node, value);
}

/// <summary>Rising nodes and their values, which lie <paramref name="stride"/> apart. Other nodes have 0.</summary>
internal readonly ref struct NodeRow(ReadOnlySpan<int> nodes, ReadOnlySpan<double> values, int stride = 1)
{
    private const int LongestScanned = 128;

    public ReadOnlySpan<int> Nodes { get; } = nodes;

    public ReadOnlySpan<double> Values { get; } = values;

    public int Stride { get; } = stride;

    /// <summary>How many of these rising nodes lie below one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountBelow(ReadOnlySpan<int> nodes, int node)
    {
        if (nodes.Length > LongestScanned)
        {
            int place = nodes.BinarySearch(node);
            return place < 0 ? ~place : place;
        }

        int count = 0;
        while (count < nodes.Length && nodes[count] < node)
        {
            count++;
        }

        return count;
    }

    public double ValueOf(int node) => Nodes.BinarySearch(node) is >= 0 and int place ? Values[place * Stride] : 0;

    public NodeRow Below(int node)
    {
        int count = CountBelow(Nodes, node);
        return new NodeRow(Nodes[..count], Values[..Math.Min(Values.Length, count * Stride)], Stride);
    }
}
