namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>The time that some attempts took, beside their estimates.</summary>
internal readonly record struct Pace(double Spent, double Estimated)
{
    /// <summary>An expectation weighs as this many measured seconds, since first attempts include compiling.</summary>
    private const double TrustedSeconds = 5;

    public Pace With(AttemptEnd end) => new(Spent + end.Time.TotalSeconds, Estimated + end.Attempt.EstimatedSeconds);

    /// <summary>Measured time over estimated.</summary>
    /// <param name="expected">The same, before any of these attempts.</param>
    public double Slowness(double expected = 1) => (Spent + (expected * TrustedSeconds)) / (Estimated + TrustedSeconds);
}
