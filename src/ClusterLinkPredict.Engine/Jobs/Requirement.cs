namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>A floor or a ceiling on the mean of one of a sweep's figures.</summary>
/// <param name="Index">An index or an outside method, as results spell it.</param>
/// <param name="IsCeiling">Whether the mean may be at most the limit, rather than at least.</param>
internal sealed record Requirement(string Index, string Metric, bool IsCeiling, double Limit)
{
    /// <summary>Gives the key that sets it in a batch file.</summary>
    public override string ToString() => $"{Index}.{Metric}.{(IsCeiling ? "max" : "min")}";
}
