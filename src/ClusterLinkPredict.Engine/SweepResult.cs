using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine;

/// <summary>A sweep's figures.</summary>
/// <param name="Indices">By index or outside method, and then by metric, such as precision or pearson_test.</param>
/// <param name="Repetitions">Each hold-out's own figures, likewise. A metric that is undefined there is absent.</param>
/// <param name="Notes">By index, the sentences that must be shown with its figures.</param>
public sealed record SweepResult(
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, Summary>> Indices,
    IReadOnlyList<IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>>> Repetitions,
    IReadOnlyDictionary<string, IReadOnlyList<string>> Notes
)
{
    /// <summary>
    /// By index and then by evidence, as in <see cref="Prediction.Contributions"/>. Only an index that had direction,
    /// time or node data has any.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, Summary>> Contributions { get; init; } =
        ImmutableDictionary<string, IReadOnlyDictionary<string, Summary>>.Empty;

    internal static SweepResult Of(IJobInput input, ImmutableArray<RepetitionResult> repetitions)
    {
        var results = new SweepResults(JobStatus.Queued("", input, DateTimeOffset.UtcNow), repetitions);
        IReadOnlyDictionary<string, T> ByIndex<T>(Func<string, T> value) =>
            results.Settings.Compared.ToDictionary(index => index, value);

        IReadOnlyDictionary<string, Summary> Means(string index) =>
            Metric.For(results.Settings.Metrics).ToDictionary(one => one.Name, one => results.Summarise(index, one));

        var own = repetitions.Select(one => ByIndex<IReadOnlyDictionary<string, double>>(index => one[index].Values));
        return new(ByIndex(Means), [.. own], ByIndex<IReadOnlyList<string>>(index => [.. results.Notes(index)]))
        {
            Contributions = ByIndex<IReadOnlyDictionary<string, Summary>>(results.ContributionsOf)
                .Where(index => index.Value.Count > 0)
                .ToDictionary(),
        };
    }
}
