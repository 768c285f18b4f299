using System.Globalization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>The paper's tables for one sweep: mean ± sd, the best marked, and who won in a sentence.</summary>
internal static class ResultsTable
{
    private const int MostColumns = 4;

    public static void Write(Output output, SweepResults results)
    {
        (SweepStatus status, SweepSettings settings) = (results.Status, results.Status.Settings);
        output.Line(
            $"{PlainText.OneLine(status.Network.Name)}: {status.Network.Nodes:N0} nodes, {status.Network.Links:N0} "
                + $"links (sweep {status.Id})"
        );
        output.Paragraph(Describe(status, results.Repetitions.Length));
        if (results.Repetitions.IsEmpty)
        {
            return;
        }

        Standings Rank(Metric metric) => Standings.Of(results, metric);
        Standings precision = Rank(Metric.Precision),
            pearson = Rank(Metric.WeightAccuracy(settings.Protocol)),
            rmse = Rank(Metric.Rmse);
        Summary guess = settings
            .Indices.Select(index => results.Summarise(index, Metric.RmseMeanWeight))
            .MaxBy(summary => summary.N)!;
        output.Line();
        output.Table(
            ["index", "precision", "Pearson", "λ", "RMSE"],
            settings
                .Indices.Select(index =>
                    new object?[]
                    {
                        index,
                        Marked(precision, index),
                        Marked(pearson, index),
                        Lambda(results, index),
                        Marked(rmse, index),
                    }
                )
                .Append(["mean guess", "", "", "", Spread(guess)])
        );
        foreach (Metric[] metrics in Metric.For(settings.Metrics).Except(Metric.Always).Chunk(MostColumns))
        {
            Standings[] ranking = Array.ConvertAll(metrics, Rank);
            output.Line();
            output.Table(
                ["index", .. metrics.Select(Heading)],
                settings.Indices.Select(index => (object?[])[index, .. ranking.Select(metric => Marked(metric, index))])
            );
        }

        output.Line();
        output.Paragraph(Legend(results, precision.Tested));
        foreach (
            string note in new[] { Undefined(results, pearson), Undefined(results, rmse) }
                .OfType<string>()
                .Concat(Notes(results))
        )
        {
            output.Paragraph(note);
        }

        output.Line();
        foreach (string sentence in Conclusions.Of(precision, pearson, rmse, guess))
        {
            output.Paragraph(sentence);
        }
    }

    /// <summary>Each note once, after the indices that have it.</summary>
    public static IEnumerable<string> Notes(SweepResults results) =>
        results
            .Status.Settings.Indices.SelectMany(results.Notes, (index, note) => (Index: index, Note: note))
            .GroupBy(
                noted => noted.Note,
                noted => noted.Index,
                (note, indices) => $"{string.Join(", ", indices)}: {note}"
            );

    /// <summary>The test set of a sweep that has only one.</summary>
    public static string TestSet(SweepStatus sweep)
    {
        string count = sweep.Network.TestLinks is { } links ? $"{links:N0} " : "";
        return sweep.Settings.Trial switch
        {
            Trial.Later => $"the {count}new links of the later file",
            Trial.Time => $"the {count}newest links",
            _ => "the given test links",
        };
    }

    private static string Heading(Metric metric) =>
        Metric.Ranking.Contains(metric) ? metric.Name.ToUpperInvariant() : metric.Name.Replace('_', ' ');

    private static string Describe(SweepStatus sweep, int finished)
    {
        SweepSettings settings = sweep.Settings;
        string protocol =
            $"{TextTable.Show(settings.Protocol)} protocol"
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
            results.Status.Settings.Indices.Length == 1 ? ""
            : tested ? "* is the best, or cannot be told from it (paired test, 5% level). "
            : "* is the best. "
        )
        + "Pearson is over "
        + $"{(results.Status.Settings.Protocol == Protocol.Published ? "all candidate pairs" : "the test links")}. "
        + "RMSE is that of the predicted weight, beside that of guessing the mean weight.";

    private static string? Undefined(SweepResults results, Standings standings)
    {
        int leftOut = results.Repetitions.Length - standings.Indices.Min(standing => standing.Summary.N);
        (string name, string cause) =
            standings.Metric == Metric.Rmse
                ? ("λ and RMSE are", "no test link has a positive score and weight")
                : ("Pearson is", "the weights or the scores do not vary");
        return leftOut == 0 ? null
            : standings.Winner is null ? $"{name} undefined ({TextTable.Undefined}), because {cause}."
            : results.Repetitions.Length == 1 ? $"{name} undefined ({TextTable.Undefined}) where {cause}."
            : $"{name} undefined where {cause}; means leave out up to {leftOut:N0} of the repetitions.";
    }

    private static Cell Marked(Standings standings, string index)
    {
        // Over all pairs, AUPR and MRR can be too small for three decimals to tell the indices apart.
        bool small = Metric.Ranking.Contains(standings.Metric) && standings.Winner?.Summary.Mean < 0.01;
        string digits = small ? "F5" : "F3";
        bool best = standings[index]!.IsBest && standings.Indices.Length > 1;
        return new Cell(Spread(standings[index]!.Summary, digits) + (best ? " *" : ""), Highlighted: best);
    }

    private static string Lambda(SweepResults results, string index) =>
        results.Summarise(index, Metric.Lambda).Mean switch
        {
            null => TextTable.Undefined,
            < 0.0001 and { } tiny => $"{tiny:0.0e0}",
            { } mean => $"{mean:F4}",
        };

    private static string Spread(Summary summary, string digits = "F3")
    {
        IEnumerable<double> defined = new[] { summary.Mean, summary.Sd }.OfType<double>();
        return summary.Mean is null
            ? TextTable.Undefined
            : string.Join(" ± ", defined.Select(value => value.ToString(digits, CultureInfo.InvariantCulture)));
    }
}
