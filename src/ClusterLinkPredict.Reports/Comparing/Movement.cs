using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Comparing;

internal enum Verdict
{
    Same,
    Noise,

    /// <summary>It differs, but one repetition allows no test.</summary>
    Untested,
    Better,
    Worse,
}

/// <summary>One figure on two nights.</summary>
/// <param name="Change">The later minus the earlier; null where either is undefined.</param>
internal sealed record Movement(string Index, Metric Metric, double? Before, double? After, Difference? Change)
{
    /// <summary>A figure that is no longer defined is worse, and one that has become defined is better.</summary>
    public Verdict Verdict =>
        Change switch
        {
            null => After is null ? Verdict.Worse : Verdict.Better,
            { Mean: 0 } => Verdict.Same,
            { P: null } => Verdict.Untested,
            { IsReal: false } => Verdict.Noise,
            _ => Standings.Sign(Metric) * Change.Mean > 0 ? Verdict.Better : Verdict.Worse,
        };
}
