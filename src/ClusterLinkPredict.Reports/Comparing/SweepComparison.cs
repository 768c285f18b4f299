using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Comparing;

/// <summary>One sweep against its counterpart in another run. Either may be absent.</summary>
/// <param name="Movements">There is one for each index and metric of both that has a better direction.</param>
internal sealed record SweepComparison(SweepRecord? Before, SweepRecord? After, ImmutableArray<Movement> Movements)
{
    private static readonly (string Name, Func<SweepRecord, object?> Value)[] Inputs =
    [
        ("protocol", sweep => Words.Lower(sweep.Settings!.Protocol)),
        ("hidden", sweep => Words.Lower(sweep.Settings!.Hide)),
        ("hold-out", sweep => Hashed("test links", sweep.Settings!.TestLinksHash) ?? $"{sweep.Settings.TestFraction}"),
        ("candidates", sweep => Hashed("negatives", sweep.Settings!.NegativesHash) ?? "all pairs"),
        ("seed", sweep => sweep.Settings!.Seed),
        ("repetitions", sweep => sweep.Settings!.Repetitions),
        ("indices", sweep => string.Join(',', sweep.Settings!.Indices)),
        ("version", sweep => sweep.ComputedBy ?? "unrecorded"),
    ];

    /// <summary>Whether both sides are one stored run, so that they cannot differ.</summary>
    public bool IsSameRun { get; init; }

    /// <summary>The network, with the settings that tell it from its namesakes.</summary>
    public string Label => (After?.Settings is null ? Before ?? After : After)!.Label;

    /// <summary>
    /// Whether equal numbers mean the same hold-outs and candidates, so that repetitions compare in pairs.
    /// </summary>
    public bool IsPaired =>
        Before?.Settings is not null
        && After?.Settings is not null
        && HoldOuts(Before).Equals(HoldOuts(After))
        && Before.Settings.NegativesHash == After.Settings.NegativesHash;

    /// <summary>The later run asked for a sweep that the earlier one completed, and did not complete it.</summary>
    public bool IsLost => Before is { Problem: null } && After is { Problem: not null };

    /// <summary>
    /// The later run did not complete it, or both did and share no figure. A new, dropped or mended one is no gap.
    /// </summary>
    public bool IsGap =>
        After is { Problem: not null } || (Before is { Problem: null } && After is not null && Movements.IsEmpty);

    /// <summary>How the inputs and the computing versions differ, each as "seed 1 → 2".</summary>
    public IEnumerable<string> Changes =>
        Before?.Settings is null || After?.Settings is null ? [] : Differences(Before, After);

    /// <summary>Its p-values are not yet corrected for their number.</summary>
    public static SweepComparison Of(SweepRecord? before, SweepRecord? after, bool sameOrigin, Criteria criteria)
    {
        bool isSameRun = sameOrigin && before?.Id is { } id && id == after?.Id;
        var pair = new SweepComparison(before, after, []) { IsSameRun = isSameRun };
        if (!(before?.Repetitions.Length > 0 && after?.Repetitions.Length > 0))
        {
            return pair;
        }

        Metric[] metrics = [.. Metric.For(after.Settings!.Metrics).Where(metric => metric.Better != Better.Neither)];
        var indices = before.Indices.Keys.Intersect(after.Indices.Keys);
        var movements = indices.SelectMany(index => metrics.Select(metric => pair.MovementOf(index, metric)));
        Movement Judged(Movement movement) =>
            movement with
            {
                IsJudged = criteria.Judges(movement.Metric, after.Settings),
                Tolerance = criteria.ToleranceAt(movement.Before),
            };
        return pair with { Movements = [.. movements.OfType<Movement>().Select(Judged)] };
    }

    private static IEnumerable<string> Differences(SweepRecord before, SweepRecord after)
    {
        var changed = Inputs.Where(input => !Equals(input.Value(before), input.Value(after)));
        var lines = changed.Select(input => $"{input.Name} {input.Value(before)} → {input.Value(after)}");
        string network = $"network changed ({before.Network.Links:N0} → {after.Network.Links:N0} links)";
        return before.Network.Hash == after.Network.Hash ? lines : lines.Prepend(network);
    }

    private static string? Hashed(string what, string? hash) =>
        hash is null ? null : $"{what} {Words.Shorten(hash, 9)}";

    private static object HoldOuts(SweepRecord sweep) =>
        sweep.Settings!.TestLinksHash is { } given
            ? (sweep.Network.Hash, given)
            : (sweep.Network.Hash, sweep.Settings.Protocol, sweep.Settings.TestFraction, sweep.Settings.Seed);

    private static double Ratio(SweepRecord sweep) =>
        sweep is { Settings.Trial: Trial.Later, TestLinks: { } added }
            ? (double)added / sweep.Network.Links!.Value
            : CorrectedT.TestToTraining(
                sweep.Network.Links!.Value,
                (double?)sweep.TestLinks / sweep.Network.Links ?? sweep.Settings!.TestFraction
            );

    private static Summary Summarise(MetricRecord figures) => Summary.Of([.. figures.Values.OfType<double>()]);

    private Movement? MovementOf(string index, Metric metric)
    {
        MetricRecord? earlier = Before!.Indices[index].GetValueOrDefault(metric.Name);
        MetricRecord? later = After!.Indices[index].GetValueOrDefault(metric.Name);
        if (earlier is null || later is null || earlier.N + later.N == 0)
        {
            return null;
        }

        var shared =
            from a in Before.Repetitions.Zip(earlier.Values).Where(_ => IsPaired)
            join b in After.Repetitions.Zip(later.Values) on a.First equals b.First
            select (Earlier: a.Second, Later: b.Second);
        var paired = CorrectedT.Paired(shared.Select(p => p.Later), shared.Select(p => p.Earlier), Ratio(After));
        Difference? change = paired
            ?? CorrectedT.Unpaired(Summarise(later), Ratio(After), Summarise(earlier), Ratio(Before));
        return new Movement(index, metric, earlier.Mean, later.Mean, change)
        {
            IsPaired = paired is not null,
            LostValues = shared.Any(p => p is (not null, null)),
            BeyondChance = BeyondChance(metric),
        };
    }

    /// <summary>
    /// Few repetitions allow no test, or a feeble one, yet a collapse must not pass. A share of n links has a variance
    /// of at most 1 ÷ 4n, and this is four standard errors of the difference of two.
    /// </summary>
    private double? BeyondChance(Metric metric)
    {
        if (metric.Better == Better.Lower || metric.Name.Contains("pearson", StringComparison.Ordinal))
        {
            return null;
        }

        int places = After!.Settings!.At.FirstOrDefault(k => Metric.PrecisionAt(k) == metric, int.MaxValue);
        double Inverse(SweepRecord sweep) => 1.0 / Math.Min(places, sweep.CountTestLinks());
        return 2 * Math.Sqrt(Inverse(Before!) + Inverse(After));
    }
}
