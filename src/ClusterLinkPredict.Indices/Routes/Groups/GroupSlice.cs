using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>
/// As many of a group's repetitions as one vector has lanes. It turns a chunk of paths into their scores, adds those to
/// ΣS and ΣS², and passes on the few that reach a sink's floor.
/// </summary>
/// <param name="formulas">By index that is asked for, its place in <see cref="RouteIndex.All"/>.</param>
internal sealed unsafe class GroupSlice<T>(int nodes, int firstRepetition, int[] formulas)
    where T : unmanaged, IRepetitionLanes<T>
{
    /// <summary>
    /// Slices take turns on this many pairs, whose paths stay in the nearest caches, and whose numbers of paths the
    /// processor's branch predictor soon knows.
    /// </summary>
    public const int PairsAtOnce = SliceSums<T>.MostKept / 2;

    private readonly AlignedArray<SliceFactors<T>> factors = new(nodes);
    private readonly AlignedArray<SliceTotals<T>> totals = new(1);
    private readonly AlignedArray<T> keptScores = new(RouteIndex.All.Length * SliceSums<T>.MostKept);
    private readonly AlignedArray<NodePair> keptPairs = new(SliceSums<T>.MostKept);
    private readonly AlignedArray<T> siftedScores = new(SliceSums<T>.MostKept);
    private readonly AlignedArray<NodePair> siftedPairs = new(SliceSums<T>.MostKept);
    private ScoreSink[][] sinks = [];
    private int kept;

    public static int Lanes => sizeof(T) / sizeof(double);

    /// <summary>There is one for each formula.</summary>
    private T* Floors => (T*)&totals.Items->Floors;

    /// <summary>Gives a lane the divisors of the hold-out that the training network has now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int lane, TrainingNetwork training, Protocol protocol)
    {
        Debug.Assert((uint)lane < Lanes && training.NodeCount == nodes, "The lane and the nodes have factors.");
        for (int z = 0; z < nodes; z++)
        {
            SliceFactors<T>* node = factors.Items + z;
            Lane(&node->LogDegree, lane) = Divisor.LogDegree.Factor(training, z, protocol);
            Lane(&node->Degree, lane) = Divisor.Degree.Factor(training, z, protocol);
            Lane(&node->LogStrength, lane) = Divisor.LogStrength.Factor(training, z, protocol);
            Lane(&node->Strength, lane) = Divisor.Strength.Factor(training, z, protocol);
        }
    }

    /// <param name="to">Each repetition of the whole group has a sink for each index.</param>
    public void Begin(ScoreSink[][] to)
    {
        Debug.Assert(kept == 0, "The last block was ended.");
        sinks = [.. to.Skip(firstRepetition).Take(Lanes)];
        totals.Span.Clear();
        ReadFloors();
    }

    /// <summary>Scores up to <see cref="PairsAtOnce"/> of a chunk's pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(PathChunk chunk, int pair, int end)
    {
        var inputs = new SliceInputs(firstRepetition, PresenceTable<T>.Bytes, (double*)factors.Items);
        var room = new KeptScores<T>(keptScores.Items, keptPairs.Items);
        kept = SliceSums<T>.Add(chunk, pair, end, inputs, totals.Items, room, kept);
        if (kept > SliceSums<T>.MostKept - PairsAtOnce)
        {
            PassOn();
        }
    }

    public void End()
    {
        PassOn();
        for (int lane = 0; lane < sinks.Length; lane++)
        {
            for (int index = 0; index < formulas.Length; index++)
            {
                T* sum = (T*)&totals.Items->Sums + formulas[index],
                    squares = (T*)&totals.Items->Squares + formulas[index];
                sinks[lane][index].AddSums(Lane(sum, lane), Lane(squares, lane));
            }
        }

        // Sinks are large, and their owner may want to free them.
        sinks = [];
    }

    private static ref double Lane(T* lanes, int lane) => ref ((double*)lanes)[lane];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOn()
    {
        for (int index = 0; index < formulas.Length && kept > 0; index++)
        {
            T* scores = keptScores.Items + (formulas[index] * SliceSums<T>.MostKept);
            var pairs = new ReadOnlySpan<NodePair>(keptPairs.Items, kept);
            T floor = Floors[formulas[index]];
            if (!T.Reaches(default, floor))
            {
                pairs = Sift(scores, floor);
                scores = siftedScores.Items;
            }

            for (int lane = 0; lane < sinks.Length && !pairs.IsEmpty; lane++)
            {
                var ofLane = new ReadOnlySpan<double>((double*)scores + lane, (pairs.Length * Lanes) - lane);
                sinks[lane][index].Take(new ScoreChunk(pairs, ofLane, Lanes));
            }
        }

        kept = 0;
        ReadFloors();
    }

    /// <summary>Most pairs were kept for some other formula, and would cost each of this one's sinks a look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ReadOnlySpan<NodePair> Sift(T* scores, T floor)
    {
        T* to = siftedScores.Items;
        NodePair* pairs = keptPairs.Items,
            toPairs = siftedPairs.Items;
        nint count = 0;
        for (nint i = 0, end = kept; i < end; i++)
        {
            T score = to[count] = scores[i];
            toPairs[count] = pairs[i];
            count += T.Reaches(score, floor) ? 1 : 0;
        }

        return new ReadOnlySpan<NodePair>(toPairs, (int)count);
    }

    /// <summary>A formula's floor is the lowest of its sinks', and out of reach where it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadFloors()
    {
        new Span<double>(Floors, RouteIndex.All.Length * Lanes).Fill(double.PositiveInfinity);
        for (int lane = 0; lane < sinks.Length; lane++)
        {
            for (int index = 0; index < formulas.Length; index++)
            {
                ref double floor = ref Lane(Floors + formulas[index], lane);
                floor = double.MinNative(floor, sinks[lane][index].Floor);
            }
        }
    }
}
