using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>How the methods rank on one metric, across networks. These are "verdicts" in results.json.</summary>
/// <param name="LeftOut">The networks that lack a figure for one of the methods.</param>
/// <param name="Methods">The best comes first.</param>
internal sealed record Verdict(
    string Metric,
    string[] Networks,
    string[] LeftOut,
    double FriedmanStatistic,
    double FriedmanP,
    double CriticalDifference,
    RankedMethod[] Methods
)
{
    private const int MostNamed = 4;

    /// <summary>There is one for each metric that matters, where two networks have it for two methods.</summary>
    public static IEnumerable<Verdict> Of(IEnumerable<ReportEntry> sweeps) =>
        from sweep in sweeps
        from standings in sweep.Telling
        from standing in standings.Indices
        where standing.Summary.N > 0
        let loss = -Standings.Sign(standings.Metric) * standing.Summary.Mean!.Value
        group (sweep, standing.Index, loss) by standings.Metric.Name into figures
        let verdict = Of(figures.Key, [.. figures.GroupBy(one => one.sweep.Trial).Select(TrialOf)])
        where verdict is not null
        select verdict;

    public Conclusion ToConclusion()
    {
        string[] level = [.. Methods.Skip(1).Where(method => method.Best).Select(method => method.Index)];
        string[] first = [.. Methods.Where(one => one.MeanRank == Methods[0].MeanRank).Select(one => one.Index)];
        string leads = $"{Words.List(first, MostNamed)} {(first.Length == 1 ? "ranks" : "rank")} first";
        string claim = $"Across {Networks.Length:N0} networks, {leads} by {MetricWords.Name(Metric)}";
        string rank = $"The mean rank is {Methods[0].MeanRank:F2} of {Methods.Length}";
        string test = $"Friedman's test, {Figures.PValue(FriedmanP, named: true)}";
        string others = level.Length == Methods.Length - 1 ? "any other" : Words.List(level, 2 * MostNamed);
        string rivals = level.Length == 0
            ? "It is ahead of every other by Nemenyi's test."
            : $"By Nemenyi's test, {Methods[0].Index} cannot be told from {others}.";
        return FriedmanP < CorrectedT.Alpha
            ? new($"{claim}.", $"{rank}, and the methods differ ({test}). {rivals}")
            : new($"{claim}, but that may be chance.", $"{rank} ({test}). More networks may tell the methods apart.");
    }

    private static Contest TrialOf(IEnumerable<(ReportEntry Sweep, string Index, double Loss)> all) =>
        new(all.First().Sweep, all.DistinctBy(one => one.Index).ToDictionary(one => one.Index, one => one.Loss));

    /// <summary>
    /// A network's trials share its links, so they count as one, by their mean. Where not all have the same methods,
    /// the methods are those that keep the most figures.
    /// </summary>
    private static Verdict? Of(string metric, Contest[] trials)
    {
        IGrouping<string, Contest>[] Having(string[] methods) =>
            [.. trials.Where(one => methods.All(one.Losses.ContainsKey)).GroupBy(one => one.Sweep.Status.Network.Hash)];
        var sets = trials.Select(one => one.Losses.Keys.ToArray()).DistinctBy(set => string.Join('\0', set));
        var choices =
            from set in sets.Prepend(sets.Aggregate((shared, set) => [.. shared.Intersect(set)]))
            let having = Having(set)
            where set.Length > 1 && having.Length > 1
            orderby set.Length * having.Length descending
            select (set, having);
        if (choices.FirstOrDefault() is not ({ } methods, { } networks))
        {
            return null;
        }

        double[] Losses(IEnumerable<Contest> network) =>
            Array.ConvertAll(methods, method => network.Average(trial => trial.Losses[method]));
        var test = Friedman.Of(Array.ConvertAll(networks, Losses));
        var ranked =
            from method in methods.Zip(test.MeanRanks)
            let p = test.PairP(method.Second - test.MeanRanks.Min())
            orderby method.Second
            select new RankedMethod(method.First, method.Second, p, Math.Max(p, test.P) >= CorrectedT.Alpha);
        var others = trials.ExceptBy(networks.Select(one => one.Key), trial => trial.Sweep.Status.Network.Hash);
        string[] names = [.. networks.Select(network => network.First().Sweep.Name)];
        string[] leftOut = [.. others.Select(trial => trial.Sweep.Name)];
        return new Verdict(metric, names, leftOut, test.Statistic, test.P, test.CriticalDifference, [.. ranked]);
    }

    /// <summary>Each method's figure on one set of hold-outs, signed so that the least is the best.</summary>
    private sealed record Contest(ReportEntry Sweep, Dictionary<string, double> Losses);
}

/// <param name="P">It is Nemenyi's, against the method that ranks first.</param>
/// <param name="Best">Whether it is that method, or cannot be told from it.</param>
internal sealed record RankedMethod(string Index, double MeanRank, double P, bool Best);
