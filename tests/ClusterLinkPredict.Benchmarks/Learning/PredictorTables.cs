using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using Column = (string Title, System.Func<ClusterLinkPredict.Benchmarks.Learning.NetworkResult, object> Cell);

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>The accuracy figures as Markdown, a row for each network, the smallest first.</summary>
internal static class PredictorTables
{
    public static void Print(NetworkResult[] all)
    {
        Column[] precision =
        [
            ("Links", one => $"{one.Network.LinkCount:N0}"),
            ("Test sets", one => $"{one.Standard.TestSets}, {one.Published.TestSets}"),
            ("Best formula", one => Best(one.Standard)),
            ("`learned`", one => Learned(one.Standard)),
            ("`published`: best formula", one => Best(one.Published)),
            ("`learned`", one => Learned(one.Published)),
        ];
        Table("Precision", all, precision);
        Table(
            "SEAL's networks",
            all.Where(one => one.Source.HasSplits),
            ("AUC, SEAL", one => PredictorTargets.SealAuc[one.Name]),
            ("AUC, best formula", one => one.Standard.OfBestFormula(Metric.Auc)),
            ("AUC, `learned`", one => one.Standard.Mean(Metric.Auc))
        );
        Table("Interactomes", all.Where(one => one.Source.IsInteractome), Ranking(one => one.Standard));
        Table("Later links", all.Where(one => one.Later is not null), Ranking(one => one.Later!));
        Table(
            "Weight RMSE",
            all.Where(one => one.IsWeighted),
            ("λS, best of the nine", one => IndexCatalog.Nine.Min(index => one.Standard.Mean(Metric.Rmse, index))),
            ("Guessing the mean", one => one.Standard.Mean(Metric.RmseMeanWeight)),
            ("`learned`", one => one.Standard.Mean(Metric.Rmse))
        );
    }

    private static string Best(Accuracy accuracy) =>
        $"{accuracy.BestFormula} {Bold(accuracy.Mean(Metric.Precision, accuracy.BestFormula), accuracy.Gain <= 0)}";

    private static string Learned(Accuracy accuracy) => Bold(accuracy.Mean(Metric.Precision), accuracy.Gain >= 0);

    private static string Bold(double value, bool wins) => wins ? $"**{value:F3}**" : $"{value:F3}";

    private static Column[] Ranking(Func<NetworkResult, Accuracy> trial) =>
        [
            .. new[] { Metric.Auc, Metric.Aupr, Metric.Precision, Metric.PrecisionAt(Accuracy.Top) }.SelectMany(
                metric =>
                    new Column[]
                    {
                        ($"{metric.Name}, best formula", one => trial(one).OfBestFormula(metric)),
                        ("`learned`", one => trial(one).Mean(metric)),
                    }
            ),
        ];

    private static void Table(string title, IEnumerable<NetworkResult> rows, params Column[] columns)
    {
        Console.WriteLine($"\n| {title} | {string.Join(" | ", columns.Select(column => column.Title))} |");
        Console.WriteLine($"|---|{string.Concat(columns.Select(_ => "--:|"))}");
        foreach (NetworkResult row in rows.OrderBy(one => one.Network.LinkCount))
        {
            string name = BenchmarkNetwork.Tuning.Contains(row.Source) ? $"{row.Name} †" : row.Name;
            Console.WriteLine($"| {name} | {string.Join(" | ", columns.Select(one => $"{one.Cell(row):F3}"))} |");
        }
    }
}
