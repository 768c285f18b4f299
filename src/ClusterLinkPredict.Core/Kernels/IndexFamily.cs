using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// Indices that one kernel scores together. Partition sizes, memory admission and notices follow from what a family
/// says of itself here, so that no other code needs to know one index from another.
/// </summary>
internal abstract class IndexFamily
{
    public const string NoCommonNeighbour =
        "It counts common neighbours, and two nodes on opposite sides of a two-sided network have none, so it scores "
        + "every candidate 0. Use L3, another of the walks, or PA.";

    public abstract ImmutableArray<IndexKind> Kinds { get; }

    /// <summary>Rises with every change that can move a bit of these indices' results.</summary>
    public abstract int Revision { get; }

    /// <summary>A word that names all of its indices at once, such as "walks".</summary>
    public virtual string? Group => null;

    /// <summary>Such an index scores 0 for every pair across a two-sided network.</summary>
    public virtual bool NeedsCommonNeighbour => false;

    /// <summary>Fitting would be repeated in each partition, so a repetition's first scores all the pairs.</summary>
    public virtual bool NeedsFitting => false;

    /// <summary>Whether it has a weight model of its own, in place of λS.</summary>
    public virtual bool PredictsWeights => false;

    /// <summary>Where weights are small, the index's scores shrink with this power of them.</summary>
    public virtual int PowerOfWeights(IndexSpec index, Protocol protocol) => index.IsWeighted ? 2 : 0;

    /// <summary>Of one repetition of these indices together, on one thread.</summary>
    public abstract IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices);

    /// <param name="indices">Some of this family's, in the catalogue's order.</param>
    public abstract IKernel Kernel(TrainingNetwork training, ImmutableArray<IndexSpec> indices, KernelOptions options);
}

/// <summary>An estimate, for a present-day core.</summary>
/// <param name="Bytes">The kernel's own, beside the training network.</param>
/// <param name="TestLinkSeconds">
/// The part of the seconds that scores the test links, where that is not just their share of the links.
/// </param>
internal readonly record struct IndexCost(double Seconds, long Bytes, double? TestLinkSeconds = null);

/// <param name="Seed">For an index that is fitted.</param>
/// <param name="Threads">How many a kernel may use while it prepares. It changes no result.</param>
/// <param name="VectorBits">128, 256 or 512; by default, the widest that runs well. It changes no result.</param>
internal sealed record KernelOptions(
    Protocol Protocol = Protocol.Standard,
    long Seed = 1,
    int Threads = 1,
    int? VectorBits = null
);
