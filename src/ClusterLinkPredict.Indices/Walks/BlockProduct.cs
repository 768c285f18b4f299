using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// Multiplies a <see cref="Block"/> by the training network's matrix: each node pulls the sum of its neighbours' cells.
/// Terms are added one at a time by rising neighbour, and never fused, so the processor changes no bit. As each
/// addition waits for the one before, four nodes pull together. Nodes are numbered by degree, so their lists are of
/// like length, and are stored interleaved and padded to the longest.
/// </summary>
/// <param name="vectorBits">It is 128, 256 or 512.</param>
internal sealed unsafe class BlockProduct(StepLists lists, int vectorBits)
{
    public const int Together = 4;

    private readonly int[] groupStarts = new int[Groups(lists.NodeCount) + 1];

    /// <summary>For each entry of the lists, where that neighbour's cells start in a block.</summary>
    private int[] places = [];
    private double[] weights = [];
    private bool isWeighted;

    /// <summary>It must follow each load of the training network.</summary>
    /// <param name="listWeights">They lie as the training network's do. Null gives the 0/1 matrix.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(double[]? listWeights)
    {
        isWeighted = listWeights is not null;
        MakeRoom();
        for (int node = 0; node < lists.NodeCount; node++)
        {
            int entry = groupStarts[node / Together] + (node % Together);
            int start = lists.Starts[node];
            ReadOnlySpan<int> neighbours = lists.NeighboursOf(node);
            for (int i = 0; i < neighbours.Length; i++, entry += Together)
            {
                places[entry] = neighbours[i] * Block.Rows;
                if (listWeights is not null)
                {
                    weights[entry] = listWeights[start + i];
                }
            }
        }
    }

    /// <summary>
    /// Sets the cells of the nodes from <paramref name="first"/> up to <paramref name="end"/>, and may set those of up
    /// to three more on either side.
    /// </summary>
    public void Multiply(Block from, Block to, int first, int end)
    {
        int nodes = lists.NodeCount;
        if (from == to || from.Nodes != nodes || to.Nodes != nodes || first < 0 || end > nodes)
        {
            throw new ArgumentException("A product needs two different blocks of its network, and nodes within it.");
        }

        switch (vectorBits)
        {
            case 512:
                Pull<Lanes8>(from.Start, to.Start, first / Together, Groups(end));
                break;
            case 256:
                Pull<Twice<Lanes4>>(from.Start, to.Start, first / Together, Groups(end));
                break;
            default:
                Pull<Twice<Twice<Lanes2>>>(from.Start, to.Start, first / Together, Groups(end));
                break;
        }

        GC.KeepAlive(from);
        GC.KeepAlive(to);
    }

    private static int Groups(int nodes) => (nodes + Together - 1) / Together;

    private void MakeRoom()
    {
        for (int group = 0; group + 1 < groupStarts.Length; group++)
        {
            int longest = 0;
            for (int node = group * Together; node < Math.Min((group + 1) * Together, lists.NodeCount); node++)
            {
                longest = Math.Max(longest, lists.Degree(node));
            }

            groupStarts[group + 1] = checked(groupStarts[group] + (longest * Together));
        }

        // With some to spare, since the next hold-out pads a little differently.
        int entries = groupStarts[^1];
        places = places.Length < entries ? new int[entries + (entries / 32)] : places;
        weights = isWeighted && weights.Length < entries ? new double[places.Length] : weights;
        Array.Fill(places, Block.ZeroColumn(lists.NodeCount) * Block.Rows);
        Array.Clear(weights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pull<T>(double* from, double* to, int firstGroup, int endGroup)
        where T : unmanaged, ILanes<T>
    {
        Debug.Assert(sizeof(T) == Block.Rows * sizeof(double), "A vector is one node's cells.");
        Debug.Assert(endGroup * Together <= Block.ZeroColumn(lists.NodeCount), "The zeros are not written to.");
        Debug.Assert(groupStarts[endGroup] <= (isWeighted ? weights.Length : places.Length), "The lists are loaded.");
        fixed (int* allPlaces = places)
        fixed (double* allWeights = weights)
        {
            for (int group = firstGroup; group < endGroup; group++)
            {
                int* place = allPlaces + groupStarts[group];
                int* end = allPlaces + groupStarts[group + 1];
                T* sums = (T*)to + (group * Together);
                if (isWeighted)
                {
                    SumWeighted(from, place, end, allWeights + groupStarts[group], sums);
                }
                else
                {
                    Sum(from, place, end, sums);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sum<T>(double* from, int* place, int* end, T* sums)
        where T : unmanaged, ILanes<T>
    {
        T a = default,
            b = default,
            c = default,
            d = default;
        for (; place < end; place += Together)
        {
            a += *(T*)(from + place[0]);
            b += *(T*)(from + place[1]);
            c += *(T*)(from + place[2]);
            d += *(T*)(from + place[3]);
        }

        (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumWeighted<T>(double* from, int* place, int* end, double* weight, T* sums)
        where T : unmanaged, ILanes<T>
    {
        T a = default,
            b = default,
            c = default,
            d = default;
        for (; place < end; place += Together, weight += Together)
        {
            a += *(T*)(from + place[0]) * T.Broadcast(weight[0]);
            b += *(T*)(from + place[1]) * T.Broadcast(weight[1]);
            c += *(T*)(from + place[2]) * T.Broadcast(weight[2]);
            d += *(T*)(from + place[3]) * T.Broadcast(weight[3]);
        }

        (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
    }
}
