using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace ClusterLinkPredict.Reports.Statistics;

/// <summary>Friedman's test of whether methods differ across networks, and Nemenyi's of which of them do.</summary>
/// <param name="MeanRanks">There is one for each method, and 1 is the best.</param>
/// <param name="Statistic">It is χ², corrected for ties.</param>
internal sealed record Friedman(int Networks, double[] MeanRanks, double Statistic)
{
    public double P => SpecialFunctions.GammaUpperRegularized((Methods - 1) / 2.0, Statistic / 2);

    /// <summary>Two mean ranks that lie further apart than this differ.</summary>
    public double CriticalDifference => Bisection.FindRoot(gap => PairP(gap) - CorrectedT.Alpha, 0, 10 * Error, 1e-10);

    private int Methods => MeanRanks.Length;

    private double Error => Math.Sqrt(Methods * (Methods + 1.0) / (12 * Networks));

    /// <param name="losses">A row for each network, with each method's figure. The least is the best.</param>
    public static Friedman Of(double[][] losses)
    {
        double[][] ranks = Array.ConvertAll(losses, Ranks.Of);
        double[] means = [.. ranks[0].Select((_, method) => ranks.Average(row => row[method]))];
        double Squares(double[] row) => row.Sum(rank => Math.Pow(rank - ((row.Length + 1) / 2.0), 2));
        (double between, double within) = (ranks.Length * Squares(means), ranks.Average(Squares));
        return new Friedman(ranks.Length, means, within > 0 ? (means.Length - 1) * between / within : 0);
    }

    /// <summary>The chance that, among equal methods, some two mean ranks would lie this far apart.</summary>
    public double PairP(double gap)
    {
        // This is the density of the largest of so many normal values, with all the others within the range below it.
        double range = Math.Abs(gap) / Error;
        double Density(double z) =>
            Methods * Normal.PDF(0, 1, z) * Math.Pow(Normal.CDF(0, 1, z) - Normal.CDF(0, 1, z - range), Methods - 1);
        return Math.Clamp(1 - SimpsonRule.IntegrateComposite(Density, -8, 8, 400), 0, 1);
    }
}
