namespace ClusterLinkPredict.Indices.Vectors;

/// <summary>Lanes that hold one repetition each, and can leave out those that lack a path.</summary>
/// <remarks>
/// AVX-512 masks each addition, and the JIT compiler makes that mask once for all of a path's terms. Other processors
/// multiply a term by 0 or 1, which is exact, and so may be fused with the addition. Operands come by reference, so
/// that the instruction that uses one also loads it. Sums change in place, because a returned one would be copied.
/// </remarks>
internal unsafe interface IRepetitionLanes<T> : ILanes<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    static abstract T operator |(T a, T b);

    /// <summary>With AVX-512, each lane's bit in the first eight bytes of a group's path.</summary>
    static abstract T Selector(int firstRepetition);

    /// <summary>Which lanes have the path, in the form that the next three take.</summary>
    /// <param name="shift">See <see cref="PresenceTable{T}"/>, as for <paramref name="table"/>.</param>
    static abstract T Presence(void* path, int shift, byte* table);

    /// <summary>Prepares a term for <see cref="AddLive"/>, which also takes any multiple of it.</summary>
    static abstract T Live(in T presence, T term);

    static abstract void AddLive(in T presence, in T selector, ref T sum, T term);

    /// <summary>Does both of the above.</summary>
    static abstract void AddIfLive(in T presence, in T selector, ref T sum, in T term);

    /// <summary>This and the next two are the operators, with operands that come by reference.</summary>
    static abstract T Plus(in T a, in T b);

    static abstract T Times(in T a, in T b);

    /// <summary>Sets the lanes in which a is at least b.</summary>
    static abstract T AtLeast(in T a, in T b);

    static abstract bool IsAnySet(T lanes);
}
