using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>The whole network's lists, with a bit for each repetition of a group that holds a link out.</summary>
internal sealed unsafe class GroupLinks(TrainingNetwork training)
{
    public const int MostRepetitions = 32;

    private readonly HoldOut noTestLinks = HoldOut.Of(training.Network, []);
    private readonly uint[] heldByLink = new uint[training.Network.LinkCount];
    private readonly AlignedArray<ulong> entries = new(training.Neighbours.Length);
    private readonly WeightCodes codes = new(training);

    /// <summary>
    /// They lie as the training network's lists do after <see cref="LoadWhole"/>. The upper half of each holds the
    /// bits, and the lower half the neighbour, alone or as an entry of <see cref="CodedLists"/>.
    /// </summary>
    public ulong* Entries => entries.Items;

    /// <summary>The weights that the entries' codes stand for, or null where they have no codes.</summary>
    public double* CodedWeights { get; private set; }

    /// <summary>Whether the training network still has the lists that <see cref="LoadWhole"/> gave it.</summary>
    public bool IsWhole => training.HoldOut == noTestLinks;

    /// <summary>Notes the hold-out that the training network has now. Lane 0 starts a new group.</summary>
    public void Add(int lane)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lane, MostRepetitions);
        if (lane == 0)
        {
            Array.Clear(heldByLink);
        }

        foreach (Link link in training.TestLinks)
        {
            heldByLink[link.Number] |= 1u << lane;
        }
    }

    /// <summary>Gives the training network all of its links.</summary>
    /// <param name="repetitions">Lanes past these hold out every link.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LoadWhole(int repetitions)
    {
        training.Load(noTestLinks);
        uint unused = (uint)(ulong.MaxValue << repetitions);
        ReadOnlySpan<int> first = training.Network.FirstLinks;
        (int[] neighbours, int[] onward) = (training.Neighbours, training.Onward);
        ushort[]? code = training.NodeCount < CodedLists.MostNodes ? codes.OfLinks : null;
        CodedWeights = code is null ? null : codes.Weights;
        Debug.Assert(repetitions is > 0 and <= MostRepetitions, "Each repetition has a bit.");
        var all = new Span<ulong>(Entries, neighbours.Length);
        for (int x = 0; x < training.NodeCount; x++)
        {
            // The links whose source is x are the end of its list.
            int xy = training.Starts[x + 1] - 1 - (first[x + 1] - first[x]);
            for (int link = first[x]; link < first[x + 1]; link++, xy++)
            {
                ulong rest = ((ulong)(heldByLink[link] | unused) << 32) | (code is null ? 0 : (uint)code[link] << 16);
                (all[xy], all[onward[xy] - 1]) = (rest | (uint)neighbours[xy], rest | (uint)x);
            }

            // In a coded entry this reads as the neighbour 65,535, which no coded network has.
            all[xy] = TrainingNetwork.EndOfList;
        }
    }
}

/// <summary>
/// Points to the lists of a <see cref="TrainingNetwork"/> that has all of its links, and to those of
/// <see cref="GroupLinks"/>. It is valid while they are reachable.
/// </summary>
internal readonly unsafe ref struct WholeLists(TrainingNetwork training, GroupLinks links, int factorsOfNode)
{
    public int* Starts { get; } = LargeArray.Start(training.Starts);

    public int* Neighbours { get; } = LargeArray.Start(training.Neighbours);

    public int* Onward { get; } = LargeArray.Start(training.Onward);

    public double* Weights { get; } = LargeArray.Start(training.Weights);

    public ulong* Entries { get; } = links.Entries;

    public double* CodedWeights { get; } = links.CodedWeights;

    /// <summary>The bits of an entry that are its neighbour.</summary>
    public uint NeighbourBits => CodedWeights is null ? uint.MaxValue : ushort.MaxValue;

    /// <summary>The <see cref="GroupPath.Factors"/> of the paths through an entry's neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FactorsOf(nint entry) => (uint)(Neighbours[entry] * factorsOfNode);

    /// <summary>Asks the cache for sixteen entries, and their weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(nint entry)
    {
        Cache.Prefetch(Entries + entry);
        Cache.Prefetch(Entries + entry + 8);
        if (CodedWeights is null)
        {
            Cache.Prefetch(Weights + entry);
            Cache.Prefetch(Weights + entry + 8);
        }
    }
}
