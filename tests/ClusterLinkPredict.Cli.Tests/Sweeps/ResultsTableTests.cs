using ClusterLinkPredict.Cli.Tests.Frame;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Tests.Sweeps;

public class ResultsTableTests
{
    [Fact]
    public void The_winner_and_an_index_within_noise_of_it_are_marked_and_named()
    {
        string table = Table(
            new SweepSettings(),
            ("CN", [0.20, 0.21, 0.19, 0.20, 0.20]),
            ("RA", [0.40, 0.39, 0.41, 0.38, 0.41]),
            ("rWRA", [0.39, 0.41, 0.40, 0.41, 0.39])
        );

        Assert.Matches(@"(?m)^CN +0\.200 ± 0\.007  +–", table);
        Assert.Matches(@"(?m)^RA +0\.398 ± 0\.013 \*", table);
        Assert.Matches(@"(?m)^rWRA +0\.400 ± 0\.010 \*", table);
        Assert.Matches(@"(?m)^mean guess +0\.250 ± 0\.000$", table);
        Assert.Contains(
            "rWRA finds missing links best: precision 0.400, 2.00 times CN's. Cannot be told from RA.",
            table
        );
        Assert.Contains("Guessing the mean weight beats every index: RMSE 0.250 against 0.600 at best.", table);
        Assert.Contains("Pearson is undefined", table);
        Assert.Contains("CN: A shortlist was ranked.", table);
        Assert.DoesNotContain("AUC", table);
    }

    [Fact]
    public void The_published_protocol_shows_its_own_Pearson_and_ranking_metrics_come_when_asked()
    {
        string table = Table(
            new SweepSettings { Protocol = Protocol.Published, RankingMetrics = true },
            ("CN", [0.2]),
            ("RA", [0.4])
        );

        Assert.Matches(@"(?m)^RA +0\.400 \* +0\.100 \*", table);
        Assert.Contains("Pearson is over all candidate pairs", table);
        Assert.Matches(@"(?m)^index +AUC +AUPR +NDCG +MRR\nCN +0\.700 +– +– +–\nRA +0\.900 \*", table);
    }

    private static string Table(SweepSettings settings, params (string Index, double[] Precision)[] indices)
    {
        int count = indices[0].Precision.Length;
        settings = settings with { Repetitions = count, Indices = [.. indices.Select(index => index.Index)] };
        var status = new JobStatus(
            "id",
            JobPhase.Completed,
            new NetworkSummary("net", "", 200, 1000, 0),
            settings,
            count,
            DateTimeOffset.UnixEpoch
        );
        IndexFigures Figures(string index, double p) =>
            new(index)
            {
                [Metric.Precision] = p,
                [Metric.PearsonAll] = p / 4,
                [Metric.Rmse] = 1 - p,
                [Metric.RmseMeanWeight] = 0.25,
                [Metric.Auc] = p + 0.5,
                Note = index == "CN" ? "A shortlist was ranked." : null,
            };
        var results = new SweepResults(
            status,
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(r => new RepetitionResult(
                        r + 1,
                        [.. indices.Select(index => Figures(index.Index, index.Precision[r]))]
                    )),
            ]
        );
        return Screen.Of(OutputFormat.Table, output => output.Show(ResultsView.Of(results, perRepetition: false)));
    }
}
