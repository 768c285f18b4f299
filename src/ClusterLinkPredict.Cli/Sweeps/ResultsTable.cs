using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>The paper's tables for one sweep: mean ± sd, the best marked, and who won in a sentence.</summary>
internal static class ResultsTable
{
    public static void Write(Output output, SweepResults results)
    {
        (SweepStatus status, SweepSettings settings) = (results.Status, results.Status.Settings);
        output.Line(
            $"{PlainText.OneLine(status.Network.Name)}: {status.Network.Nodes:N0} nodes, {status.Network.Links:N0} "
                + $"links (sweep {status.Id})"
        );
        output.Paragraph(Describe(settings, results.Repetitions.Length));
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
        if (settings.RankingMetrics)
        {
            Standings[] ranking = [.. Metric.Ranking.Select(Rank)];
            output.Line();
            output.Table(
                ["index", "AUC", "AUPR", "NDCG"],
                settings.Indices.Select(index => (object?[])[index, .. ranking.Select(metric => Marked(metric, index))])
            );
        }

        output.Line();
        output.Paragraph(Legend(results, precision.Tested));
        foreach (string note in Undefined(results, [pearson, rmse]).Concat(Notes(results)))
        {
            output.Paragraph(note);
        }

        output.Line();
        foreach (string sentence in Verdict.Of(precision, pearson, rmse, guess))
        {
            output.Paragraph(sentence);
        }
    }

    public static IEnumerable<string> Notes(SweepResults results) =>
        results.Status.Settings.Indices.SelectMany(index => results.Notes(index).Select(note => $"{index}: {note}"));

    private static string Describe(SweepSettings settings, int finished)
    {
        string protocol = $"{TextTable.Show(settings.Protocol)} protocol";
        string count =
            finished == settings.Repetitions ? $"{finished:N0}" : $"{finished:N0} of {settings.Repetitions:N0}";
        return settings.TestLinksHash is not null
            ? $"The given test links held out, {protocol}"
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
        + $"Pearson is over "
        + $"{(results.Status.Settings.Protocol == Protocol.Published ? "all candidate pairs" : "the test links")}. "
        + "RMSE is that of the predicted weight, beside that of guessing the mean weight.";

    private static IEnumerable<string> Undefined(SweepResults results, Standings[] metrics) =>
        from standings in metrics
        let fewest = standings.Indices.Min(standing => standing.Summary.N)
        where fewest < results.Repetitions.Length
        let name = standings.Metric == Metric.Rmse ? "λ and RMSE are" : "Pearson is"
        let cause = standings.Metric == Metric.Rmse
            ? "no test link has a positive score and weight"
            : "the weights or the scores do not vary"
        select standings.Winner is null
            ? $"{name} undefined ({TextTable.Undefined}), because {cause}."
            : $"{name} undefined where {cause}; means leave out up to {results.Repetitions.Length - fewest:N0} of the "
                + $"repetitions.";

    private static Cell Marked(Standings standings, string index)
    {
        bool best = standings[index]!.IsBest && standings.Indices.Length > 1;
        return new Cell(Spread(standings[index]!.Summary) + (best ? " *" : ""), Highlighted: best);
    }

    private static string Lambda(SweepResults results, string index) =>
        results.Summarise(index, Metric.Lambda).Mean switch
        {
            null => TextTable.Undefined,
            < 0.0001 and { } tiny => $"{tiny:0.0e0}",
            { } mean => $"{mean:F4}",
        };

    private static string Spread(Summary summary) =>
        summary.Mean is null
            ? TextTable.Undefined
            : $"{summary.Mean:F3}" + (summary.Sd is null ? "" : $" ± {summary.Sd:F3}");
}
