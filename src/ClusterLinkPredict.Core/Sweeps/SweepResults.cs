using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Indices;

namespace ClusterLinkPredict.Core.Sweeps;

/// <param name="Repetitions">
/// The finished ones, in the order of their numbers, so that means do not depend on which came first.
/// </param>
internal sealed record SweepResults(SweepStatus Status, ImmutableArray<RepetitionResult> Repetitions)
{
    /// <summary>One value a finished repetition, null where the metric was undefined.</summary>
    public IEnumerable<double?> Values(string index, Metric metric) => FiguresOf(index).Select(metric.Of);

    public Summary Summarise(string index, Metric metric) => Summary.Of([.. Values(index, metric).OfType<double>()]);

    public IEnumerable<string> Notes(string index) =>
        Status.Network.FirstSideNodes is not null && IndexCatalog.FamilyOf(index)?.NeedsCommonNeighbour == true
            ? [IndexFamily.NoCommonNeighbour]
            : FiguresOf(index).Select(figures => figures.Note).OfType<string>().Distinct();

    private IEnumerable<IndexFigures> FiguresOf(string index) =>
        Repetitions.Select(repetition => repetition.Indices.First(figures => figures.Index == index));
}

/// <summary>The mean and sample standard deviation of the N repetitions where a metric was defined.</summary>
internal sealed record Summary(double? Mean, double? Sd, int N)
{
    public static Summary Of(IReadOnlyList<double> values)
    {
        if (values.Count == 0)
        {
            return new Summary(null, null, 0);
        }

        // About the first value, so that equal values have exactly that mean and no spread.
        double mean = values[0] + values.Average(value => value - values[0]);
        double squares = values.Sum(value => (value - mean) * (value - mean));
        return new Summary(mean, values.Count > 1 ? Math.Sqrt(squares / (values.Count - 1)) : null, values.Count);
    }
}
