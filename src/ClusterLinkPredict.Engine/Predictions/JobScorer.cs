using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// What every worker scores with: it keeps a prediction's best pairs, and counts for any other sweep.
/// </summary>
/// <param name="threads">How many an index may use while it is fitted.</param>
internal sealed class JobScorer(int threads = 1) : IPartitionScorer
{
    private readonly PartitionScorer counting = new(threads: threads);

    public ImmutableArray<PartialResult> Score(
        SweepInput input,
        IReadOnlyList<Partition> group,
        Action<double> progress,
        CancellationToken cancellation
    ) =>
        input.Settings.Top is null
            ? counting.Score(input, group, progress, cancellation)
            : [new PredictionScorer(input, threads).Score(group.Single(), progress, cancellation)];
}
