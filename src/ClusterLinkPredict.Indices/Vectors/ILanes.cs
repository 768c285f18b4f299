using System.Diagnostics;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Indices.Vectors;

/// <summary>
/// A few doubles worked on together, one for each index or repetition. Every operation is IEEE 754's, lane by lane, so
/// the width of the processor's vectors cannot change a bit of any result.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T operator +(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T Broadcast(double value);

    /// <summary>
    /// a·b + c, fused only where the processor can. The caller must see to it that this changes no bit: in each lane,
    /// a is 0 or 1, or c is 0.
    /// </summary>
    static abstract T MultiplyOrAdd(T a, T b, T c);

    /// <summary>Whether any lane is at least its floor.</summary>
    static abstract bool Reaches(T a, T floors);
}

/// <summary>Lanes that hold one repetition each, and can leave out those that lack a path.</summary>
/// <remarks>
/// AVX-512 masks each addition, and the JIT compiler makes that mask once for all of a path's terms. Other processors
/// multiply a term by 0 or 1, which is exact, and so may be fused with the addition. Operands come by reference, so
/// that the instruction that uses one also loads it. Sums change in place, because a returned one would be copied.
/// </remarks>
internal unsafe interface IRepetitionLanes<T> : ILanes<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    static abstract T operator &(T a, T b);

    /// <summary>With AVX-512, each lane's bit in the first eight bytes of a group's path.</summary>
    static virtual T Selector(int firstRepetition) => default;

    /// <summary>Which lanes have the path, in the form that the next five take.</summary>
    /// <param name="shift">See <see cref="PresenceTable{T}"/>, as for <paramref name="table"/>.</param>
    static abstract T Presence(void* path, int shift, byte* table);

    /// <summary>Prepares a term for <see cref="AddLive"/>, which also takes any multiple of it.</summary>
    static abstract T Live(in T presence, T term);

    /// <summary>It is 1, prepared in that way.</summary>
    static abstract T One(in T presence);

    /// <summary>It is the term in the lanes that have the path, and 0 in the others.</summary>
    static abstract T OrZero(in T presence, in T selector, T term);

    static abstract void AddLive(in T presence, in T selector, ref T sum, T term);

    /// <summary>Prepares a term, and adds it.</summary>
    static abstract void AddIfLive(in T presence, in T selector, ref T sum, in T term);

    /// <summary>This and the next are the operators, with operands that come by reference.</summary>
    static abstract T Times(in T a, in T b);

    static abstract T Minus(in T a, in T b);

    /// <summary>Whether every lane has its sign bit set.</summary>
    static abstract bool AreNegative(T lanes);
}

/// <summary>
/// By the bits of a vector's repetitions that lack a path: 1 in each lane that has the path, and 0 in the others.
/// </summary>
internal static unsafe class PresenceTable<T>
    where T : unmanaged
{
    private static readonly AlignedArray<T> Table = Make(sizeof(T) / sizeof(double));

    public static byte* Bytes => (byte*)Table.Items;

    /// <summary>A path's first eight bytes, shifted right this far and masked, are the offset of its entry.</summary>
    public static int Shift(int firstRepetition) => 32 + firstRepetition - int.Log2(sizeof(T));

    private static AlignedArray<T> Make(int lanes)
    {
        Debug.Assert(int.IsPow2(sizeof(T)) && lanes <= 8, "A shift and a mask find an entry.");
        var table = new AlignedArray<T>(1 << lanes);
        for (int held = 0; held < 1 << lanes; held++)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                ((double*)(table.Items + held))[lane] = 1 - ((held >> lane) & 1);
            }
        }

        return table;
    }
}
