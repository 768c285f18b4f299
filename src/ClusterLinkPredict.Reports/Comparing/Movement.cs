using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Comparing;

internal enum MovementKind
{
    Same,
    Noise,

    /// <summary>It differs on another hold-out, but one repetition allows no test.</summary>
    Untested,
    Better,

    /// <summary>It is worse, but by no more than the tolerance.</summary>
    Tolerated,
    Worse,
}

/// <summary>One figure in two runs.</summary>
/// <param name="Change">The later minus the earlier; null where either is undefined.</param>
internal sealed record Movement(string Index, Metric Metric, double? Before, double? After, Difference? Change)
{
    /// <summary>
    /// Another order of summation can move a score across a tie, and a figure by this share of its size.
    /// </summary>
    private const double Rounding = 1e-6;

    /// <summary>Whether the change is on the same hold-outs, where no part of it is chance.</summary>
    public bool IsPaired { get; init; }

    /// <summary>Whether one of those hold-outs had the figure before, and has none now.</summary>
    public bool LostValues { get; init; }

    /// <summary>A change that needs no test, since chance could not bring it about; null where none is known.</summary>
    public double? BeyondChance { get; init; }

    /// <summary>Whether it is a regression for this figure to be worse.</summary>
    public bool IsJudged { get; init; }

    /// <summary>How far it may worsen, in its own units.</summary>
    public double Tolerance { get; init; }

    public bool IsRegression => IsJudged && Kind == MovementKind.Worse;

    public bool Fell => Standings.Sign(Metric) * Change?.Mean < 0;

    /// <summary>A figure that is no longer defined is worse, and one that has become defined is better.</summary>
    public MovementKind Kind =>
        Change switch
        {
            null => After is null ? MovementKind.Worse : MovementKind.Better,
            _ when LostValues => MovementKind.Worse,
            _ when Math.Abs(Change.Mean) <= Rounding * Size => MovementKind.Same,
            _ when IsBeyondNoise && !Fell => MovementKind.Better,
            _ when IsBeyondNoise => IsTolerated ? MovementKind.Tolerated : MovementKind.Worse,
            { P: null } => MovementKind.Untested,
            _ => MovementKind.Noise,
        };

    private bool IsTolerated => Math.Abs(Change!.Mean) <= Tolerance + (Rounding * Size);

    private bool IsBeyondNoise => IsPaired || Change!.IsReal || Math.Abs(Change.Mean) > BeyondChance;

    /// <summary>A correlation of 0 is known to no more decimals than others. An error has the weights' units.</summary>
    private double Size =>
        Math.Max(Math.Max(Math.Abs(Before ?? 0), Math.Abs(After ?? 0)), Metric.Better == Better.Lower ? 0 : Rounding);
}
