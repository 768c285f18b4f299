using System.Globalization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Statistics;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Views;

/// <summary>One sweep's figures. A reader gets mean ± sd, the best marked, and who won in a sentence.</summary>
internal static class ResultsView
{
    private const int MostColumns = 4;

    public static View Of(SweepResults results, bool perRepetition)
    {
        Metric[] metrics = [.. Metric.For(results.Settings.Metrics)];
        var each = new ReportTable(
            ["repetition", "index", .. metrics.Select(metric => metric.Name)],
            from repetition in results.Repetitions
            from figures in repetition.Indices
            select (object?[])[repetition.Repetition, figures.Index, .. metrics.Select(metric => metric.Of(figures))]
        );
        return new View(
            perRepetition ? each : new(["index", "metric", "mean", "sd", "n", "best"], Means(results, metrics)),
            () => ResultsDocument.Of(results, perRepetition),
            () => perRepetition ? [each] : ForReader(results)
        )
        {
            Notices = format =>
                format == OutputFormat.Csv || (format == OutputFormat.Table && perRepetition) ? Notes(results) : [],
        };
    }

    /// <summary>The test set of a sweep that has only one.</summary>
    public static string TestSet(JobStatus sweep)
    {
        string count = sweep.Network.TestLinks is { } links ? $"{links:N0} " : "";
        return ((SweepSettings)sweep.Settings).Trial switch
        {
            Trial.Later => $"the {count}new links of the later file",
            Trial.Time => $"the {count}newest links",
            _ => "the given test links",
        };
    }

    private static IEnumerable<object?[]> Means(SweepResults results, Metric[] metrics)
    {
        Standings[] all = Array.ConvertAll(metrics, metric => Standings.Of(results, metric));
        foreach (string index in results.Settings.Compared)
        {
            foreach (Standings standings in all)
            {
                MetricRecord figures = MetricRecord.Of(standings, standings[index]!, published: null);
                yield return [index, standings.Metric.Name, figures.Mean, figures.Sd, figures.N, figures.Best];
            }
        }
    }

    private static object[] ForReader(SweepResults results)
    {
        (JobStatus status, SweepSettings settings) = (results.Status, results.Settings);
        NetworkSummary network = status.Network;
        string[] head =
        [
            $"{network.Name}: {network.Nodes:N0} nodes, {network.Links:N0} links (sweep {status.Id})",
            Describe(status, results.Repetitions.Length),
        ];
        if (results.Repetitions.IsEmpty)
        {
            return [.. head];
        }

        Standings precision = Standings.Of(results, Metric.Precision),
            pearson = Standings.Of(results, Metric.WeightAccuracy(settings.Protocol)),
            rmse = Standings.Of(results, Metric.Rmse);
        Summary guess = settings
            .Compared.Select(index => results.Summarise(index, Metric.RmseMeanWeight))
            .MaxBy(summary => summary.N)!;
        var main = ReportTable.Of(
            settings.Compared,
            ("index", index => index),
            ("precision", index => Marked(precision, index)),
            ("Pearson", index => Marked(pearson, index)),
            ("λ", index => Lambda(results, index)),
            ("RMSE", index => Marked(rmse, index))
        );
        var further =
            from metrics in Metric.For(settings.Metrics).Except(Metric.Always).Chunk(MostColumns)
            let ranking = Array.ConvertAll(metrics, metric => Standings.Of(results, metric))
            select new ReportTable(
                ["index", .. metrics.Select(Heading)],
                settings.Compared.Select(index => (object?[])[index, .. ranking.Select(each => Marked(each, index))])
            );
        return
        [
            .. head,
            "",
            main with { Rows = [.. main.Rows, ["mean guess", "", "", "", Spread(guess)]] },
            .. further.SelectMany(table => new object[] { "", table }),
            "",
            Legend(results, precision.Tested),
            .. new[] { Undefined(results, pearson), Undefined(results, rmse) }.OfType<string>(),
            .. Notes(results),
            "",
            .. Winners.Of(precision, pearson, rmse, guess),
        ];
    }

    /// <summary>Each note once, after the indices that have it.</summary>
    private static IEnumerable<string> Notes(SweepResults results) =>
        from index in results.Settings.Compared
        from note in results.Notes(index)
        group index by note into noted
        select $"{string.Join(", ", noted)}: {noted.Key}";

    private static string Heading(Metric metric) =>
        Metric.Ranking.Contains(metric) ? metric.Name.ToUpperInvariant() : Words.Spaced(metric.Name);

    private static string Describe(JobStatus sweep, int finished)
    {
        SweepSettings settings = (SweepSettings)sweep.Settings;
        string protocol =
            $"{Words.Lower(settings.Protocol)} protocol"
            + (settings.NegativesHash is null ? "" : ", ranked against the given negatives only");
        string count =
            finished == settings.Repetitions ? $"{finished:N0}" : $"{finished:N0} of {settings.Repetitions:N0}";
        return settings.IsSingleTestSet
            ? $"T{TestSet(sweep)[1..]} held out, {protocol}"
            : $"{count} repetition{(settings.Repetitions == 1 ? "" : "s")}, {settings.TestFraction * 100:G6}% of links "
                + $"held out, {protocol}, seed {settings.Seed}";
    }

    private static string Legend(SweepResults results, bool tested) =>
        (results.Repetitions.Length > 1 ? "Mean ± sd. " : "")
        + (
            results.Settings.Compared.Length == 1 ? ""
            : tested ? "* is the best, or cannot be told from it (paired test, 5% level). "
            : "* is the best. "
        )
        + "Pearson is over "
        + $"{(results.Settings.Protocol == Protocol.Published ? "all candidate pairs" : "the test links")}. "
        + "RMSE is that of the predicted weight, beside that of guessing the mean weight.";

    private static string? Undefined(SweepResults results, Standings standings)
    {
        int leftOut = results.Repetitions.Length - standings.Indices.Min(standing => standing.Summary.N);
        (string name, string cause) =
            standings.Metric == Metric.Rmse
                ? ("λ and RMSE are", "no test link has a positive score and weight")
                : ("Pearson is", "the weights or the scores do not vary");
        return leftOut == 0 ? null
            : standings.Winner is null ? $"{name} undefined ({Figures.None}), because {cause}."
            : results.Repetitions.Length == 1 ? $"{name} undefined ({Figures.None}) where {cause}."
            : $"{name} undefined where {cause}; means leave out up to {leftOut:N0} of the repetitions.";
    }

    private static Cell Marked(Standings standings, string index)
    {
        // Over all pairs, AUPR and MRR can be too small for three decimals to tell the indices apart.
        bool small = Metric.Ranking.Contains(standings.Metric) && standings.Winner?.Summary.Mean < 0.01;
        string digits = small ? "F5" : "F3";
        bool best = standings[index]!.IsBest && standings.Indices.Length > 1;
        return new Cell(Spread(standings[index]!.Summary, digits) + (best ? " *" : ""), IsBest: best);
    }

    private static string Lambda(SweepResults results, string index) =>
        results.Summarise(index, Metric.Lambda).Mean switch
        {
            null => Figures.None,
            < 0.0001 and { } tiny => $"{tiny:0.0e0}",
            { } mean => $"{mean:F4}",
        };

    private static string Spread(Summary summary, string digits = "F3")
    {
        IEnumerable<double> defined = new[] { summary.Mean, summary.Sd }.OfType<double>();
        return summary.Mean is null
            ? Figures.None
            : string.Join(" ± ", defined.Select(value => value.ToString(digits, CultureInfo.InvariantCulture)));
    }
}
