using ClusterLinkPredict.Core.Kernel;

namespace ClusterLinkPredict.Core.Groups;

/// <summary>Lanes that hold one repetition each, and can leave out those that lack a path.</summary>
/// <remarks>
/// A term goes through <see cref="Live"/> and then <see cref="AddLive"/>, and one of the two leaves it out: AVX-512
/// masks the addition, and other processors make the term 0. Both take the first eight bytes of a
/// <see cref="GroupPath"/> in every lane, and the JIT compiler makes the mask from them once for all of a path's terms.
/// </remarks>
internal interface IRepetitionLanes<T> : ILanes<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    static abstract T operator -(T a, T b);

    /// <summary>The greater of each pair of lanes. Neither is NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>By lane, its repetition's bit of <see cref="GroupPath.Held"/>.</summary>
    static abstract T Selector(int firstRepetition);

    static abstract T Live(in T path, in T selector, T term);

    /// <summary>It adds in place, because the JIT compiler copies a sum that is returned.</summary>
    static abstract void AddLive(in T path, in T selector, ref T sum, T term);
}
