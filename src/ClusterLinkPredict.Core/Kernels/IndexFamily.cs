using System.Collections.Immutable;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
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

    /// <summary>Whether nodes' lists come from whole rows. Otherwise a pair's score serves both its ends.</summary>
    public virtual bool ListsByRow => false;

    /// <summary>Whether it scores with a model, which must first be fitted to the training links.</summary>
    public bool NeedsFitting => this is not FormulaFamily;

    /// <summary>Whether it has a weight model of its own, in place of λS.</summary>
    public virtual bool PredictsWeights => false;

    /// <summary>Where weights are small, the index's scores shrink with this power of them.</summary>
    public virtual int PowerOfWeights(IndexSpec index, Protocol protocol) => index.IsWeighted ? 2 : 0;

    /// <summary>Whether its parameters leave its scores apart as float32, on any network.</summary>
    public virtual bool SurvivesRounding(IndexSpec index) => true;

    /// <summary>Estimates one repetition of these indices together, on one thread.</summary>
    public abstract IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices);

    /// <summary>Estimates a list for every node, where that is other work than <see cref="Cost"/> counts.</summary>
    public virtual IndexCost? CostOfLists(NetworkSize size, int places) => null;
}

/// <summary>Indices whose scores follow from the training links at once.</summary>
internal abstract class FormulaFamily : IndexFamily
{
    /// <param name="indices">They are some of this family's, in the catalogue's order.</param>
    public abstract IKernel Kernel(TrainingNetwork training, IndexSpec[] indices, KernelOptions options);
}

/// <summary>An estimate, for a present-day core.</summary>
/// <param name="Bytes">The kernel's own, beside the training network.</param>
/// <param name="TestLinkSeconds">
/// The part of the seconds that scores the test links, where that is not just their share of the links.
/// </param>
/// <param name="FittingSeconds">The part of the seconds that fits a model.</param>
internal readonly record struct IndexCost(
    double Seconds,
    long Bytes,
    double? TestLinkSeconds = null,
    double FittingSeconds = 0
)
{
    /// <summary>The memory for scoring with a fitted model: what threads share, and what each adds.</summary>
    public (long Shared, long OfThread)? Scoring { get; init; }

    /// <summary>The cost of this work and then the next, which uses the same memory again.</summary>
    public IndexCost Then(IndexCost next) =>
        new(Seconds + next.Seconds, Math.Max(Bytes, next.Bytes), TestLinkSeconds, FittingSeconds + next.FittingSeconds);
}

/// <param name="Threads">How many a kernel may use for what all blocks share. It changes no result.</param>
/// <param name="VectorBits">It is 128, 256 or 512, and changes no result.</param>
internal sealed record KernelOptions(Protocol Protocol = Protocol.Standard, int Threads = 1, int? VectorBits = null)
{
    /// <summary>
    /// .NET prefers 256 bits on Skylake servers, whose clock falls under 512. These kernels gain more than that costs.
    /// </summary>
    public int WidestVector => VectorBits ?? (Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128);
}
