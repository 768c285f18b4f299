using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Statistics;

/// <summary>How a sweep's indices stand on one metric: which won, and which cannot be told from it.</summary>
/// <param name="Indices">In the order of the sweep's settings.</param>
/// <param name="Winner">Null where the metric has no better direction, or no value.</param>
internal sealed record Standings(Metric Metric, ImmutableArray<Standing> Indices, Standing? Winner)
{
    /// <summary>False with a single repetition, when "best" means no more than "equal to the winner".</summary>
    public bool Tested => Winner?.Summary.N > 1;

    /// <summary>The winner, then the others that have a value, from better to worse.</summary>
    public IEnumerable<Standing> Ranked =>
        Indices
            .Where(standing => standing.Summary.N > 0)
            .OrderBy(standing => standing.Index != Winner?.Index)
            .ThenByDescending(standing => Sign(Metric) * standing.Summary.Mean);

    public Standing? this[string index] => Indices.FirstOrDefault(standing => standing.Index == index);

    /// <summary>The winner and every index that cannot be told from it.</summary>
    public static IReadOnlySet<string> Best(SweepResults results, Metric metric) =>
        Of(results, metric).Indices.Where(standing => standing.IsBest).Select(standing => standing.Index).ToHashSet();

    public static Standings Of(SweepResults results, Metric metric)
    {
        double ratio = CorrectedT.TestToTraining(results.Status);
        Standing[] all =
        [
            .. results.Settings.Compared.Select(index =>
                Unranked(index, [.. results.Values(index, metric)], ratio)
            ),
        ];
        int[] defined = [.. Enumerable.Range(0, all.Length).Where(i => all[i].Summary.N > 0)];
        if (metric.Better == Better.Neither || defined.Length == 0)
        {
            return new Standings(metric, [.. all], null);
        }

        // One lucky value does not beat a mean that can be tested.
        double Merit(int i) => Sign(metric) * all[i].Summary.Mean!.Value;
        int winner = defined.Aggregate(
            (lead, i) =>
                (all[i].Summary.N > 1) != (all[lead].Summary.N > 1) ? (all[i].Summary.N > 1 ? i : lead)
                : CorrectedT.Gap(Merit(i), Merit(lead)) > 0 ? i
                : lead
        );

        // The winner is picked from the same data, so the family is every pair, and not only the winner's.
        (int A, int B)[] pairs =
        [
            .. defined.SelectMany(a => defined.Where(b => a < b), (a, b) => a == winner ? (b, a) : (a, b)),
        ];
        Difference?[] differences = Holm.Adjust(
            pairs.Select(pair => CorrectedT.Paired(all[pair.A].Values, all[pair.B].Values, ratio))
        );
        foreach (int i in defined)
        {
            Difference? gap = i == winner ? null : differences[Array.IndexOf(pairs, (i, winner))];
            bool best = gap?.P is null
                ? CorrectedT.Gap(Merit(i), Merit(winner)) >= 0
                : !(gap.IsReal && Sign(metric) * gap.Mean < 0);
            all[i] = all[i] with { FromWinner = gap, IsBest = best };
        }

        return new Standings(metric, [.. all], all[winner]);
    }

    /// <summary>1 where more is better, −1 where less is.</summary>
    public static int Sign(Metric metric) => metric.Better == Better.Lower ? -1 : 1;

    private static Standing Unranked(string index, ImmutableArray<double?> values, double testToTraining)
    {
        Summary summary = Summary.Of([.. values.OfType<double>()]);
        return new Standing(index, values, summary, CorrectedT.Interval(summary, testToTraining));
    }
}

/// <param name="Values">One a finished repetition.</param>
/// <param name="FromWinner">
/// This index minus the winner on the same hold-outs, with Holm's p-value. Null for the winner itself.
/// </param>
internal sealed record Standing(
    string Index,
    ImmutableArray<double?> Values,
    Summary Summary,
    Interval? Interval,
    Difference? FromWinner = null,
    bool IsBest = false
);
