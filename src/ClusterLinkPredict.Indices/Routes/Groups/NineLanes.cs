using System.Runtime.CompilerServices;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>
/// A vector of repetitions for each formula, in the order of <see cref="RouteIndex.All"/>. They are named fields, and
/// every method is inlined, so that a local one lives in registers.
/// </summary>
/// <remarks>
/// Each term is rounded, then multiplied by its factor and rounded, then added: the same steps as in
/// <see cref="RouteTerms{T}"/>. Only a multiplication by 0 or 1 is fused, so FMA changes no bit.
/// </remarks>
internal unsafe struct NineLanes<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    private T cn,
        wcn,
        rwcn,
        aa,
        waa,
        rwaa,
        ra,
        wra,
        rwra;

    /// <summary>The scores of a pair's first path.</summary>
    /// <param name="z">The <see cref="SliceFactors{T}"/> of its middle node.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NineLanes(GroupPath* path, T* z, in T has, in T selector)
    {
        cn = sizeof(T) < 64 ? has : T.OrZero(has, selector, T.One(has));
        aa = T.OrZero(has, selector, z[0]);
        ra = T.OrZero(has, selector, z[1]);
        wcn = T.OrZero(has, selector, T.Broadcast(path->Sum));
        rwcn = T.OrZero(has, selector, T.Broadcast(path->Product));
        waa = T.Times(wcn, z[2]);
        rwaa = T.Times(rwcn, z[2]);
        wra = T.Times(wcn, z[3]);
        rwra = T.Times(rwcn, z[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPath(GroupPath* path, T* z, in T has, in T selector)
    {
        T sum = T.Live(has, T.Broadcast(path->Sum)),
            product = T.Live(has, T.Broadcast(path->Product));
        T.AddLive(has, selector, ref cn, T.One(has));
        T.AddIfLive(has, selector, ref aa, z[0]);
        T.AddIfLive(has, selector, ref ra, z[1]);
        T.AddLive(has, selector, ref wcn, sum);
        T.AddLive(has, selector, ref rwcn, product);
        T.AddLive(has, selector, ref waa, T.Times(sum, z[2]));
        T.AddLive(has, selector, ref rwaa, T.Times(product, z[2]));
        T.AddLive(has, selector, ref wra, T.Times(sum, z[3]));
        T.AddLive(has, selector, ref rwra, T.Times(product, z[3]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo(ref NineLanes<T> sums, ref NineLanes<T> squares)
    {
        sums.cn += cn;
        squares.cn += cn * cn;
        sums.wcn += wcn;
        squares.wcn += wcn * wcn;
        sums.rwcn += rwcn;
        squares.rwcn += rwcn * rwcn;
        sums.aa += aa;
        squares.aa += aa * aa;
        sums.waa += waa;
        squares.waa += waa * waa;
        sums.rwaa += rwaa;
        squares.rwaa += rwaa * rwaa;
        sums.ra += ra;
        squares.ra += ra * ra;
        sums.wra += wra;
        squares.wra += wra * wra;
        sums.rwra += rwra;
        squares.rwra += rwra * rwra;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsUnder(T* floors)
    {
        T signs = T.Minus(cn, floors[0]) & T.Minus(wcn, floors[1]) & T.Minus(rwcn, floors[2]);
        signs = signs & T.Minus(aa, floors[3]) & T.Minus(waa, floors[4]);
        signs = signs & T.Minus(rwaa, floors[5]) & T.Minus(ra, floors[6]);
        return T.AreNegative(signs & T.Minus(wra, floors[7]) & T.Minus(rwra, floors[8]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CopyTo(T* to, nint stride)
    {
        (to[0], to[stride], to[2 * stride]) = (cn, wcn, rwcn);
        (to[3 * stride], to[4 * stride], to[5 * stride]) = (aa, waa, rwaa);
        (to[6 * stride], to[7 * stride], to[8 * stride]) = (ra, wra, rwra);
    }
}
