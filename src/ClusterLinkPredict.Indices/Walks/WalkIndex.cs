using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Walks;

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

    /// <summary>2 ÷ the sum of all degrees.</summary>
    PerLink,

    /// <summary>1 ÷ k(x) + 1 ÷ k(y).</summary>
    InverseDegrees,
}

/// <summary>A way to value a walk. Indices that have the same one share its products.</summary>
/// <param name="Alpha">The power of the links' weights that it multiplies; null where it ignores them.</param>
internal sealed record Walk(WalkDivisor Divisor, double? Alpha = null);

/// <summary>
/// An index that adds up, for each number of steps t, a factor times the value of all walks of t steps.
/// </summary>
/// <param name="Factors">By t. Those of 0 and 1 steps are 0, since such walks join no candidates.</param>
internal sealed record WalkIndex(Walk Walk, ImmutableArray<double> Factors, WalkEnds Ends = WalkEnds.One)
{
    public static WalkIndex L3 { get; } = new(new Walk(WalkDivisor.RootOfSize), [0, 0, 0, 1]);

    public int Steps => Factors.Length - 1;

    /// <summary>Whether its sum is just the walks of its last step.</summary>
    public bool IsLastStep => Factors[^1] == 1 && !Factors.AsSpan(0, Steps).ContainsAnyExcept(0);

    public static WalkIndex ReliableL3(double alpha) => L3 with { Walk = new Walk(WalkDivisor.RootOfSize, alpha) };

    public static WalkIndex LocalPath(double epsilon) => new(new Walk(WalkDivisor.One), [0, 0, 1, epsilon]);

    public static WalkIndex Katz(double beta, int steps) => new(new Walk(WalkDivisor.One), Powers(1, beta, steps));

    /// <summary>
    /// Divided by the degrees within, the walks of t steps are worth k(x)·Pᵗ(x,y), which is k(y)·Pᵗ(y,x).
    /// </summary>
    public static WalkIndex Superposed(int steps) =>
        new(new Walk(WalkDivisor.Size), Powers(1, 1, steps), WalkEnds.PerLink);

    public static WalkIndex WithRestart(double restart, int steps) =>
        new(new Walk(WalkDivisor.Size), Powers(restart, 1 - restart, steps), WalkEnds.InverseDegrees);

    public double Factor(int step) => step <= Steps ? Factors[step] : 0;

    /// <summary>The same index without the numbers of steps that join none of these pairs.</summary>
    public WalkIndex For(Candidates candidates) =>
        this with
        {
            Factors =
            [
                .. Factors
                    .SkipLast(candidates.CanJoinIn(Steps) ? 0 : 1)
                    .Select((factor, steps) => candidates.CanJoinIn(steps) ? factor : 0),
            ],
        };

    /// <summary>
    /// first·ratioᵗ, by repeated multiplication, because platforms differ in the last bit of a power.
    /// </summary>
    private static ImmutableArray<double> Powers(double first, double ratio, int steps)
    {
        var factors = new double[steps + 1];
        double factor = first * ratio;
        for (int t = 2; t <= steps; t++)
        {
            factors[t] = factor *= ratio;
        }

        return [.. factors];
    }
}
