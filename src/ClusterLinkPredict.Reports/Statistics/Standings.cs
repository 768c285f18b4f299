using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Statistics;

/// <summary>How a sweep's indices stand on one metric: which won, and which cannot be told from it.</summary>
/// <param name="Indices">They are in the order of the sweep's settings.</param>
/// <param name="Winner">It is null where the metric has no better direction, or no value.</param>
internal sealed record Standings(Metric Metric, ImmutableArray<Standing> Indices, Standing? Winner)
{
    /// <summary>It is false with one repetition, when "best" means no more than "equal to the winner".</summary>
    public bool Tested => Winner?.Summary.N > 1;

    /// <summary>The winner, then the others that have a value, from better to worse.</summary>
    public IEnumerable<Standing> Ranked =>
        Indices
            .Where(standing => standing.Summary.N > 0)
            .OrderBy(standing => standing.Index != Winner?.Index)
            .ThenByDescending(standing => Sign(Metric) * standing.Summary.Mean);

    public Standing? this[string index] => Indices.FirstOrDefault(standing => standing.Index == index);

    /// <summary>The winner and every index that cannot be told from it, from better to worse.</summary>
    public IEnumerable<string> Best => Ranked.Where(standing => standing.IsBest).Select(standing => standing.Index);

    public static Standings Of(SweepResults results, Metric metric)
    {
        double ratio = CorrectedT.TestToTraining(results.Status.Size);
        Standing Unranked(string index, Summary summary) =>
            new(index, [.. results.Values(index, metric)], summary, CorrectedT.Interval(summary, ratio));
        Standing[] all = [.. results.Settings.Compared.Select(each => Unranked(each, results.Summarise(each, metric)))];
        int[] defined = [.. Enumerable.Range(0, all.Length).Where(i => all[i].Summary.N > 0)];
        if (metric.Better == Better.Neither || defined.Length == 0)
        {
            return new Standings(metric, [.. all], null);
        }

        // One lucky value does not beat a mean that can be tested.
        double Merit(int i) => Sign(metric) * all[i].Summary.Mean!.Value;
        int[] eligible = Array.FindAll(defined, i => all[i].Summary.N > 1) is [_, ..] testable ? testable : defined;
        int winner = eligible.Aggregate((lead, i) => CorrectedT.Gap(Merit(i), Merit(lead)) > 0 ? i : lead);

        // The winner is picked from the same data, so the family is every pair, and not only the winner's.
        var pairs = (from a in defined from b in defined where a < b select a == winner ? (b, a) : (a, b)).ToArray();
        var tests = pairs.Select(pair => CorrectedT.Paired(all[pair.Item1].Values, all[pair.Item2].Values, ratio));
        Difference?[] differences = Holm.Adjust(tests);

        // They are tested from the worst up, and none is told from the winner unless all that are worse have been.
        double floor = 0;
        foreach (var equals in defined.GroupBy(Merit).OrderBy(equals => equals.Key))
        {
            floor = Math.Max(floor, equals.Max(i => GapOf(i)?.P) ?? 0);
            equals.ToList().ForEach(Place);
        }

        return new Standings(metric, [.. all], all[winner]);

        Difference? GapOf(int i) => i == winner ? null : differences[Array.IndexOf(pairs, (i, winner))];

        void Place(int i)
        {
            Difference? gap = GapOf(i) is { P: not null } tested ? tested with { P = floor } : GapOf(i);
            bool best = gap?.P is null
                ? CorrectedT.Gap(Merit(i), Merit(winner)) >= 0
                : !(gap.IsReal && Sign(metric) * gap.Mean < 0);
            all[i] = all[i] with { FromWinner = gap, IsBest = best };
        }
    }

    /// <summary>Gives 1 where more is better, and −1 where less is.</summary>
    public static int Sign(Metric metric) => metric.Better == Better.Lower ? -1 : 1;
}

/// <param name="Values">There is one for each finished repetition.</param>
/// <param name="FromWinner">
/// This index minus the winner on the same hold-outs, with Holm's p-value, or that of a worse index if it is larger.
/// Null for the winner itself.
/// </param>
internal sealed record Standing(
    string Index,
    ImmutableArray<double?> Values,
    Summary Summary,
    Interval? Interval,
    Difference? FromWinner = null,
    bool IsBest = false
);
