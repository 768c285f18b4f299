using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// Several indices' terms at once, one to a lane. A term is 1, a sum or a product of two weights; it is rounded, and
/// then multiplied by 1 ÷ its divisor.
/// </summary>
internal sealed unsafe class RouteTerms<T>
    where T : unmanaged, ILanes<T>
{
    private readonly TrainingNetwork training;
    private readonly RouteIndex[] indices;
    private readonly Protocol protocol;
    private readonly AlignedArray<T> factors;

    public RouteTerms(TrainingNetwork training, RouteIndex[] indices, Protocol protocol)
    {
        FirstInLanes = RowCells<T>.Counted && indices[0] == RouteIndex.CommonNeighbours ? 1 : 0;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(indices.Length - FirstInLanes, Lanes);
        (this.training, this.indices, this.protocol) = (training, indices[FirstInLanes..], protocol);
        factors = new AlignedArray<T>(training.NodeCount);
        Shape = new(Gather(term => term.Constant), Gather(term => term.Sum), Gather(term => term.Product));
    }

    public static int Lanes => sizeof(T) / sizeof(double);

    /// <summary>
    /// How many of the indices take no lane: CN needs none where paths are counted, which lets nine indices fit eight
    /// lanes.
    /// </summary>
    public int FirstInLanes { get; }

    public TermShape<T> Shape { get; }

    /// <summary>By node, 1 ÷ each lane's divisor.</summary>
    public T* Factors => factors.Items;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare()
    {
        Debug.Assert(indices.Length <= Lanes, "Each index has a lane of every node's factors.");
        for (int z = 0; z < training.NodeCount; z++)
        {
            var lanes = (double*)(Factors + z);
            for (int lane = 0; lane < indices.Length; lane++)
            {
                lanes[lane] =
                    lane > 0 && indices[lane].Divisor == indices[lane - 1].Divisor
                        ? lanes[lane - 1]
                        : indices[lane].Divisor.Factor(training, z, protocol);
            }
        }
    }

    private T Gather(Func<RouteTerm, double> part)
    {
        T lanes = default;
        for (int lane = 0; lane < indices.Length; lane++)
        {
            ((double*)&lanes)[lane] = part(indices[lane].Term);
        }

        return lanes;
    }
}

/// <summary>By lane, the parts of a <see cref="RouteTerm"/>. One of the three is 1, and the others are 0.</summary>
internal readonly struct TermShape<T>(T constant, T sum, T product)
    where T : unmanaged, ILanes<T>
{
    /// <summary>With x and z fixed, a path adds (times · w(z,y) + plus) · the factor of z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Coefficients(double xz, out T times, out T plus)
    {
        T weight = T.Broadcast(xz);
        times = T.MultiplyOrAdd(product, weight, sum);
        plus = T.MultiplyOrAdd(sum, weight, constant);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe T Term(double* xz, double* zy)
    {
        Coefficients(*xz, out T times, out T plus);
        return T.MultiplyOrAdd(times, T.Broadcast(*zy), plus);
    }
}
