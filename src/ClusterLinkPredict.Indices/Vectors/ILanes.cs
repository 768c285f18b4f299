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
