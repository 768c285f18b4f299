using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>Makes a report again from its results.json, with no store. Its tests are worked out anew.</summary>
internal static class SavedReports
{
    /// <param name="name">It is what an error calls the file.</param>
    /// <exception cref="InputException">The file lacks something that a report needs.</exception>
    public static Report Of(ResultsFile file, string name)
    {
        object?[] parts = [.. file.Batches, .. file.Predictions, .. file.Requirements];
        if (parts.Contains(null) || !file.Sweeps.All(CanBeShown))
        {
            throw ResultsFile.NotWhole(name);
        }

        var checks = file.Requirements.ToLookup(
            check => check.Network,
            check => new Requirement(check.Index, check.Metric, check.Min is null, check.Min ?? check.Max ?? 0)
        );
        var batches = file.Batches.Select(one => new Batch(one.Id, one.Name, default, one.Command, one.Version, []));
        var entries = file.Sweeps.Select(sweep => EntryOf(sweep, [.. checks[sweep.Label]]));
        return Report.Of(entries, [.. batches], JobSettings.BuildVersion) with { Predictions = file.Predictions };
    }

    private static bool CanBeShown(SweepRecord sweep) =>
        sweep.Settings is not { } settings
        || (
            sweep is { Id: not null, Topology: not null, Network: { Nodes: > 0, Hash.Length: >= 8 } }
            && Enum.TryParse<JobPhase>(sweep.Status, ignoreCase: true, out _)
            && !settings.Methods.IsDefault
            && settings.Compared is [_, ..] && settings.Compared.SequenceEqual(sweep.Indices.Keys)
            && IndexCatalog.Specs(settings.Indices).Count() == settings.Indices.Length
            && sweep.Notes.Values.All(notes => notes is not null)
            && sweep.Curves.All(curve => settings.Compared.Contains(curve.Key) && curve.Value?.IsWhole() == true)
            && sweep.ByDegree.All(trend => trend?.Series is [_, ..] && trend.Series.All(IsWhole))
        );

    private static bool IsWhole(TrendLine? series) =>
        series is { X.IsDefaultOrEmpty: false }
        && new[] { series.Mean, series.CiLow, series.CiHigh }
            .All(all => !all.IsDefault && all.Length == series.X.Length);

    private static ReportEntry EntryOf(SweepRecord sweep, Requirement[] required)
    {
        NetworkRecord network = sweep.Network;
        BatchEntry origin =
            new(network.Name, network.File ?? "", network.FileSha256, network.Paper, sweep.Id, sweep.Problem)
            {
                Require = required,
            };
        if (sweep.Settings is not { } settings)
        {
            return new ReportEntry(origin);
        }

        var summary = new NetworkSummary(network.Name, network.Hash!, network.Nodes!.Value, network.Links!.Value, 0)
        {
            FirstSideNodes = network.FirstSideNodes,
            Directed = network.Directed,
            TestLinks = sweep.TestLinks,
        };
        var phase = Enum.Parse<JobPhase>(sweep.Status, ignoreCase: true);
        var status = new JobStatus(sweep.Id!, phase, summary, settings, sweep.Repetitions.Length, default)
        {
            ComputedBy = sweep.ComputedBy,
            Revision = sweep.Revision,
        };
        IndexFigures FiguresOf(string index, int place) =>
            sweep.Indices[index].Aggregate(
                new IndexFigures(index) { Note = sweep.Notes.GetValueOrDefault(index)?.ElementAtOrDefault(place) },
                (known, metric) => known.With(metric.Key, RepetitionDocument.Finite(metric.Value.Values[place]))
            );
        var repetitions = sweep.Repetitions.Select(
            (number, place) => new RepetitionResult(number, [.. settings.Compared.Select(one => FiguresOf(one, place))])
        );
        var curves = sweep.Curves.Select(curve => curve.Value.ToCurve(curve.Key, sweep.CountTestLinks()));
        return new ReportEntry(origin, new SweepResults(status, [.. repetitions]), sweep.Topology)
        {
            Recorded = new Recorded(sweep.Command, [.. curves], sweep.ByDegree),
        };
    }
}
