using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>The sums over the routes from a row to a node: of 1, of 1 ÷ k, and of 1 ÷ √k.</summary>
internal enum RouteSum
{
    Count,
    Shares,
    Roots,
}

/// <summary>One row's sums over its routes, and its own links, in tables that other rows may share.</summary>
internal readonly ref struct RowSums
{
    public required int Node { get; init; }

    /// <summary>They start at the row's first.</summary>
    public required ReadOnlySpan<float> Sums { get; init; }

    /// <summary>How far apart the sums of two nodes are, and two sums of one.</summary>
    public required (int Node, int Sum) Strides { get; init; }

    /// <summary>By node, <see cref="Bit"/> is set where the row is linked to it.</summary>
    public required ReadOnlySpan<ushort> Linked { get; init; }

    public required int Bit { get; init; }

    /// <summary>By linked node, where it stands in the row's list.</summary>
    public required ReadOnlySpan<int> Entries { get; init; }

    public required int EntryStride { get; init; }

    /// <summary>It has room for any node's list.</summary>
    public required Span<int> Room { get; init; }

    public float this[int z, RouteSum sum]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Sums[(z * Strides.Node) + ((int)sum * Strides.Sum)];
    }

    /// <summary>It is 1 where the row is linked to z, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Links(int z) => Linked[z] >> Bit & 1;

    /// <summary>The entries of a node's list that are the row's neighbours too, found without a jump.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Shared(Graph graph, int y)
    {
        ReadOnlySpan<ushort> linked = Linked;
        Span<int> found = Room;
        (int count, int bit, int entry) = (0, Bit, graph.Starts[y]);
        foreach (int z in graph.NeighboursOf(y))
        {
            found[count] = entry++;
            count += linked[z] >> bit & 1;
        }

        return found[..count];
    }

    /// <summary>Where a neighbour stands in the row's list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Entry(int z) => Entries[z * EntryStride];
}
