using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <param name="Repetitions">They are in the order of their numbers, so no mean depends on which ended first.</param>
internal sealed record SweepResults(JobStatus Status, ImmutableArray<RepetitionResult> Repetitions)
{
    public SweepSettings Settings => (SweepSettings)Status.Settings;

    /// <summary>One value a finished repetition, null where the metric was undefined.</summary>
    public IEnumerable<double?> Values(string index, Metric metric) => FiguresOf(index).Select(metric.Of);

    public Summary Summarise(string index, Metric metric) => Summary.Of([.. Values(index, metric).OfType<double>()]);

    public IEnumerable<string> Notes(string index) =>
        Status.Network.FirstSideNodes is not null
        && Settings.Indices.Contains(index)
        && IndexCatalog.FamilyOf(index)?.NeedsCommonNeighbour == true
            ? [IndexFamily.NoCommonNeighbour]
            : FiguresOf(index).Select(figures => figures.Note).Append(Helped(index)).OfType<string>().Distinct();

    /// <summary>By evidence, what it added to an index with more than undirected links, largest first.</summary>
    public OrderedDictionary<string, Summary> ContributionsOf(string index) =>
        new(
            from one in FiguresOf(index).SelectMany(Contributions.Of)
            group one.Value by one.Key into gains
            orderby gains.Average() descending
            select KeyValuePair.Create(gains.Key, Summary.Of([.. gains]))
        );

    private string? Helped(string index) =>
        Words.Helped(ContributionsOf(index).Select(one => KeyValuePair.Create(one.Key, one.Value.Mean ?? 0)));

    private IEnumerable<IndexFigures> FiguresOf(string index) => Repetitions.Select(repetition => repetition[index]);
}
