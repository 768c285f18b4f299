using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>The indices that see beyond common neighbours, by adding up walks of three steps or more.</summary>
internal sealed class WalkFamily : FormulaFamily
{
    public const string L3 = "L3";

    private static readonly ImmutableArray<(IndexKind Kind, Func<IndexSpec, WalkIndex> Formula)> Formulas =
    [
        (new(L3), _ => new(new(WalkDivisor.RootOfSize), [0, 0, 0, 1])),
        (new("rWL3", IndexParameter.Alpha), spec => new(new(WalkDivisor.RootOfSize, spec.Alpha), [0, 0, 0, 1])),
        (new("LP", Share("epsilon", 0.001)), spec => new(new(WalkDivisor.One), [0, 0, 1, spec["epsilon"]])),
        (new("Katz", Share("beta", 0.001), Steps(5)), spec => new(new(WalkDivisor.One), Powers(1, spec["beta"], spec))),
        // Divided by the degrees within, the walks of t steps are worth k(x)·Pᵗ(x,y), which is k(y)·Pᵗ(y,x).
        (new("SRW", Steps(3)), spec => new(new(WalkDivisor.Size), Powers(1, 1, spec), WalkEnds.PerLink)),
        (new("RWR", Share("restart", 0.15), Steps(12)), spec =>
            new(new(WalkDivisor.Size), Powers(spec["restart"], 1 - spec["restart"], spec), WalkEnds.InverseDegrees)
        ),
    ];

    public override ImmutableArray<IndexKind> Kinds { get; } = [.. Formulas.Select(each => each.Kind)];

    public override int Revision => 2;

    public override string Group => "walks";

    public static WalkIndex FormulaOf(IndexSpec spec) =>
        Formulas.Single(each => each.Kind.Name == spec.Kind.Name).Formula(spec);

    /// <summary>A float32 has seven digits, so a walk worth under a millionth of a shorter one breaks no tie.</summary>
    public override bool SurvivesRounding(IndexSpec index) =>
        FormulaOf(index).Factors.Where(factor => factor > 0).ToArray() is [> 1e-24, ..] factors
        && (factors is not [var first, var second, ..] || second / first > 0.99e-6);

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        WalkCost.Of(size, [.. indices.Select(FormulaOf)]);

    public override IKernel Kernel(TrainingNetwork training, IndexSpec[] indices, KernelOptions options) =>
        new WalkKernel(training, [.. indices.Select(spec => (spec.Name, FormulaOf(spec)))], options.WidestVector);

    private static IndexParameter Share(string name, double usual) => new(name, usual, Least: 0, Most: 1);

    /// <summary>A walk of one step joins no candidates.</summary>
    private static IndexParameter Steps(int usual) => new("steps", usual, Least: 2, Most: 100, IsWhole: true);

    /// <summary>
    /// Gives first·ratioᵗ for each of the steps, by multiplying, because platforms differ in the last bit of a power.
    /// </summary>
    private static ImmutableArray<double> Powers(double first, double ratio, IndexSpec spec)
    {
        var factors = new double[(int)spec["steps"] + 1];
        double factor = first * ratio;
        for (int t = 2; t < factors.Length; t++)
        {
            factors[t] = factor *= ratio;
        }

        return [.. factors];
    }
}

/// <summary>
/// What a walk is divided by for each node that it passes through. A node's size is its degree or strength.
/// </summary>
internal enum WalkDivisor
{
    One,
    RootOfSize,
    Size,
}

/// <summary>What a pair's sum of walks is multiplied by at the end.</summary>
internal enum WalkEnds
{
    One,

    /// <summary>1 ÷ the number of links.</summary>
    PerLink,

    /// <summary>1 ÷ k(x) + 1 ÷ k(y), or only the first where links are arrows.</summary>
    InverseDegrees,
}

/// <summary>A way to value a walk. Indices that have the same one share its products.</summary>
/// <param name="Alpha">The power of the links' weights that it multiplies; null where it ignores them.</param>
internal sealed record Walk(WalkDivisor Divisor, double? Alpha = null)
{
    /// <summary>L3 takes its middle step against an arrow, as from side to side. The others follow every one.</summary>
    public bool FollowsArrows(Candidates candidates) => candidates.IsDirected && Divisor != WalkDivisor.RootOfSize;
}

/// <summary>
/// An index that adds up, for each number of steps t, a factor times the value of all walks of t steps.
/// </summary>
/// <param name="Factors">By t. Those of 0 and 1 steps are 0, since such walks join no candidates.</param>
internal sealed record WalkIndex(Walk Walk, ImmutableArray<double> Factors, WalkEnds Ends = WalkEnds.One)
{
    public int Steps => Factors.Length - 1;

    /// <summary>Whether its sum is just the walks of its last step.</summary>
    public bool IsLastStep => Factors[^1] == 1 && !Factors.AsSpan(0, Steps).ContainsAnyExcept(0);

    public double Factor(int step) => step <= Steps ? Factors[step] : 0;

    /// <summary>The same index without the numbers of steps that join none of these pairs.</summary>
    public WalkIndex For(Candidates candidates)
    {
        bool Joins(int steps) => Walk.FollowsArrows(candidates) || candidates.CanJoinIn(steps);
        IEnumerable<double> factors = Factors.SkipLast(Joins(Steps) ? 0 : 1);
        return this with { Factors = [.. factors.Select((factor, steps) => Joins(steps) ? factor : 0)] };
    }
}
