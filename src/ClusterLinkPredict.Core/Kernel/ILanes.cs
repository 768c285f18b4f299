namespace ClusterLinkPredict.Core.Kernel;

/// <summary>
/// A few doubles worked on together, one for each index. Every operation is IEEE 754's, lane by lane, so the width of
/// the processor's vectors cannot change a bit of any result.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T operator +(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T Broadcast(double value);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>Whether any lane is at least its floor.</summary>
    static abstract bool Reaches(T a, T floors);
}
