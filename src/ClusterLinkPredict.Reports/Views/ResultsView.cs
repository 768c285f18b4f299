using System.Globalization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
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
        var sweep = new ReportEntry(ReportEntry.Alone(results.Status), results);
        ReportTable data = perRepetition ? each : new(["index", "metric", "mean", "sd", "n", "best"], Means(sweep));
        ResultsDocument Json() => ResultsDocument.Of(results, perRepetition);
        return new View(data, Json, () => perRepetition ? [each] : ForReader(sweep))
        {
            Preface = results.Status.Phase == JobPhase.Completed ? [] : [Unfinished(results).TrimEnd()],
            Notices = format =>
                format == OutputFormat.Csv || (format == OutputFormat.Table && perRepetition) ? Notes(results) : [],
        };
    }

    public static string Share(SweepSettings settings) =>
        $"{settings.TestFraction * 100:G6}% of {Words.Lower(settings.Hide)}";

    /// <summary>The test set of a sweep whose test links are given.</summary>
    public static string TestSet(JobStatus sweep)
    {
        string count = sweep is { Repetitions: 1, Network.TestLinks: { } links } ? $"{links:N0} " : "";
        return ((SweepSettings)sweep.Settings).Trial switch
        {
            Trial.Later => $"the {count}new links of the later file",
            Trial.Time => $"the {count}newest links",
            _ => "the given test links",
        };
    }

    private static string Unfinished(SweepResults results) =>
        $"The sweep is unfinished ({Words.Lower(results.Status.Phase)}): these results are of "
        + $"{results.Repetitions.Length:N0} of its {results.Settings.Repetitions:N0} repetitions. "
        + results.Status.Failure;

    private static IEnumerable<object?[]> Means(ReportEntry sweep) =>
        from index in sweep.Settings.Compared
        from standings in sweep.Asked
        let figures = MetricRecord.Of(standings, standings[index]!, published: null)
        select (object?[])[index, standings.Metric.Name, figures.Mean, figures.Sd, figures.N, figures.Best];

    private static object[] ForReader(ReportEntry sweep)
    {
        (SweepResults results, NetworkSummary network) = (sweep.Results!, sweep.Status.Network);
        string title = $"{network.Name}: {network.Counts} (sweep {sweep.Status.Id})";
        if (results.Repetitions.IsEmpty)
        {
            return [title, Describe(results)];
        }

        if (sweep.IsOfWeights)
        {
            object[] words = [Legend(sweep), .. Notes(results), "", .. Winners.Of(sweep)];
            return [title, Describe(results), .. Weights(sweep), "", .. words];
        }

        // A score that was multiplied by λ does not share a column with a model's own weight.
        bool isMixed = sweep.Settings.Compared.DistinctBy(sweep.IsScaled).Count() > 1;
        object Rmse(string index, bool ofScaled) =>
            isMixed && sweep.IsScaled(index) != ofScaled ? "" : Marked(sweep.Rmse, index);
        var main = ReportTable.Of(
            sweep.Settings.Compared,
            ("index", index => index),
            ("precision", index => Marked(sweep.Precision, index)),
            ("Pearson", index => Marked(sweep.Pearson, index)),
            ("λ", index => Lambda(results, index)),
            (isMixed ? "RMSE of λS" : null, index => Rmse(index, ofScaled: true)),
            ("RMSE", index => Rmse(index, ofScaled: false))
        );
        object?[] guess = ["mean guess", .. Enumerable.Repeat("", isMixed ? 4 : 3), Spread(sweep.MeanGuess.Summary)];
        Metric[] elsewhere = [.. Metric.Always, .. Metric.OfWeights, Metric.SignAuc];
        var further =
            from some in sweep.Asked.Where(standings => !elsewhere.Contains(standings.Metric)).Chunk(MostColumns)
            select new ReportTable(
                ["index", .. some.Select(standings => Heading(standings.Metric))],
                sweep.Settings.Compared.Select(index => (object?[])[index, .. some.Select(each => Marked(each, index))])
            );
        return
        [
            title,
            Describe(results),
            "",
            main with { Rows = [.. main.Rows, guess] },
            .. further.SelectMany(table => new object[] { "", table }),
            .. sweep is { HasWeights: true, HasFileUnits: true } ? Weights(sweep) : [],
            "",
            Legend(sweep),
            .. new[] { Undefined(results, sweep.Pearson), Undefined(results, sweep.Rmse) }.OfType<string>(),
            .. Notes(results),
            "",
            .. Winners.Of(sweep),
        ];
    }

    /// <summary>The errors in the file's own units.</summary>
    private static object[] Weights(ReportEntry sweep)
    {
        Metric[] metrics = [Metric.WeightRmse, Metric.WeightMae, Metric.WeightPearson, Metric.SignAuc];
        Standings[] shown = [.. sweep.Asked.Where(standings => metrics.Contains(standings.Metric))];
        object?[] RowOf(string index) =>
            [sweep.IsScaled(index) ? $"{index}, as λS" : index, .. shown.Select(each => Marked(each, index))];
        Summary ofMean = sweep.Shared(Metric.WeightRmseMean).Summary;
        object?[] guess = ["mean guess", Spread(ofMean, DigitsOf(shown[0])), .. shown[1..].Select(_ => "")];
        Cell[] headings = ["in the file's units", .. shown.Select(standings => new Cell(Heading(standings.Metric)))];
        return ["", new ReportTable(headings, [.. sweep.Settings.Compared.Select(RowOf), guess])];
    }

    /// <summary>Each note once, after the indices that have it.</summary>
    private static IEnumerable<string> Notes(SweepResults results) =>
        from index in results.Settings.Compared
        from note in results.Notes(index)
        group index by note into noted
        select $"{string.Join(", ", noted)}: {noted.Key}";

    private static string Heading(Metric metric) => MetricWords.Name(metric.Name);

    private static string Describe(SweepResults results)
    {
        (SweepSettings settings, int finished) = (results.Settings, results.Repetitions.Length);
        string negatives =
            settings.Hide == Hide.Weights ? ", with every link known"
            : settings.NegativesHash is null ? ""
            : ", ranked against the given negatives only";
        string protocol = $"{Words.Lower(settings.Protocol)} protocol{negatives}";
        string count = Words.Count(settings.Repetitions, "repetition");
        string part = finished == settings.Repetitions ? "" : $"{finished:N0} of ";
        return settings.IsSingleTestSet ? $"T{TestSet(results.Status)[1..]} held out, {protocol}"
            : settings.HasGivenTestLinks ? $"{part}{count}, each with {TestSet(results.Status)} held out, {protocol}"
            : $"{part}{count}, {Share(settings)} held out, {protocol}, seed {settings.Seed}";
    }

    private static string Legend(ReportEntry sweep)
    {
        (SweepResults results, bool tested) = (sweep.Results!, sweep.Precision.Tested || sweep.Rmse.Tested);
        string star = tested ? "* is the best, or cannot be told from it (paired test, 5% level). " : "* is the best. ";
        string over = results.Settings.Protocol == Protocol.Published ? "all candidate pairs" : "the test links";
        return (results.Repetitions.Length > 1 ? "Mean ± sd. " : "")
            + (results.Settings.Compared.Length > 1 ? star : "")
            + (sweep.IsOfWeights ? "" : $"Pearson is over {over}. ")
            + "RMSE is that of the predicted weight, beside that of guessing the mean weight.";
    }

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
        string digits = DigitsOf(standings);
        bool best = standings[index]!.IsBest && standings.Indices.Length > 1;
        return new Cell(Spread(standings[index]!.Summary, digits) + (best ? " *" : ""), IsBest: best);
    }

    /// <summary>Over all pairs, AUPR and MRR can be too small for three decimals, and weights have any size.</summary>
    private static string DigitsOf(Standings standings) =>
        standings.Metric == Metric.WeightRmse || standings.Metric == Metric.WeightMae
            ? (standings.Indices.Max(each => each.Summary.Mean) is >= 0.1 and < 1e6 ? "F3" : "G3")
        : Metric.Ranking.Contains(standings.Metric) && standings.Winner?.Summary.Mean < 0.01 ? "F5"
        : "F3";

    private static string Lambda(SweepResults results, string index) =>
        results.Summarise(index, Metric.Lambda).Mean switch
        {
            null => Figures.None,
            < 0.0001 and { } tiny => $"{tiny:0.0e0}",
            { } mean => $"{mean:F4}",
        };

    private static string Spread(Summary summary, string digits = "F3")
    {
        string? Text(double? value) => value?.ToString(digits, CultureInfo.InvariantCulture);
        return (Text(summary.Mean) ?? Figures.None) + (summary.Sd is null ? "" : $" ± {Text(summary.Sd)}");
    }
}
