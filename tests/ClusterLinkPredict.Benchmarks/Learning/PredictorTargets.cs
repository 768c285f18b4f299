using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>What learned must reach. A target is checked where all its networks were measured.</summary>
internal static class PredictorTargets
{
    private static readonly Dictionary<string, double> WeightRmse = new()
    {
        ["neural (SEA)"] = 0.185,
        ["celegans (SEA)"] = 0.085,
        ["netscience (SEA)"] = 0.062,
        ["pblogs (SEA)"] = 0.070,
        ["ucsocial (SEA)"] = 0.190,
    };

    /// <summary>As published by Zhang and Chen, 2018.</summary>
    public static Dictionary<string, double> SealAuc { get; } =
        new()
        {
            ["USAir"] = 0.966,
            ["NS"] = 0.989,
            ["PB"] = 0.947,
            ["Yeast"] = 0.979,
            ["Celegans"] = 0.903,
            ["Power"] = 0.876,
            ["Router"] = 0.964,
            ["Ecoli"] = 0.976,
        };

    public static void Check(Bench bench, NetworkResult[] all)
    {
        Console.WriteLine();
        Array.ForEach(all, one => Check(bench, one));
        Accuracy[] seal = [.. all.Where(one => one.Source.HasSplits).Select(one => one.Standard)];
        if (seal.Length == SealAuc.Count)
        {
            bench.AtLeast("SEAL's eight: mean AUC", seal.Average(one => one.Mean(Metric.Auc)), "", 0.965);
            bench.AtLeast("SEAL's eight: mean precision", seal.Average(one => one.Mean(Metric.Precision)), "", 0.37);
        }

        if (all.Length == BenchmarkNetwork.Tuning.Count + BenchmarkNetwork.Unseen.Count)
        {
            const string Wins = "Share of networks where no formula is more precise";
            bench.AtLeast(Wins, all.Average(one => one.Standard.Gain >= 0 ? 1d : 0), "", 0.9);
            bench.AtLeast($"{Wins}, published protocol", all.Average(one => one.Published.Gain >= 0 ? 1d : 0), "", 0.9);
        }
    }

    private static void Check(Bench bench, NetworkResult one)
    {
        if (SealAuc.TryGetValue(one.Name, out double auc))
        {
            bench.AtLeast($"{one.Name}: AUC", one.Standard.Mean(Metric.Auc), "", auc);
        }

        if (WeightRmse.TryGetValue(one.Name, out double rmse))
        {
            bench.AtMost($"{one.Name}: weight RMSE", one.Standard.Mean(Metric.Rmse), "", rmse);
        }

        switch (one.Name)
        {
            case "HuRI":
                bench.AtLeast("HuRI: AUPR", one.Standard.Mean(Metric.Aupr), "", 0.065);
                bench.AtLeast(
                    "HuRI: share of the top 500",
                    one.Standard.Mean(Metric.PrecisionAt(Accuracy.Top)),
                    "",
                    0.35
                );
                break;
            case "hi-ii-14":
                bench.AtLeast("From hi-ii-14 to hi-iii: precision", one.Later!.Mean(Metric.Precision), "", 0.125);
                break;
            case "Florida Bay" or "BioSNAP":
                bench.AtLeast($"{one.Name}: precision over the best formula's", one.Standard.Gain, "", 0);
                break;
        }
    }
}
