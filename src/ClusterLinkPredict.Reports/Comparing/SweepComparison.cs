using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Comparing;

/// <summary>One sweep against its counterpart of another night. Either may be absent.</summary>
/// <param name="Movements">One for each index and metric that both have, and that has a better direction.</param>
internal sealed record SweepComparison(SweepRecord? Before, SweepRecord? After, ImmutableArray<Movement> Movements)
{
    private static readonly (string Name, Func<SweepRecord, object?> Value)[] Inputs =
    [
        ("protocol", sweep => Words.Lower(sweep.Settings!.Protocol)),
        ("hold-out", sweep =>
            sweep.Settings!.TestLinksHash is { } hash
                ? $"test links {Words.Shorten(hash, 9)}"
                : sweep.Settings.TestFraction
        ),
        ("seed", sweep => sweep.Settings!.Seed),
        ("repetitions", sweep => sweep.Settings!.Repetitions),
        ("indices", sweep => string.Join(',', sweep.Settings!.Indices)),
    ];

    /// <summary>The network, with the settings that tell it from its namesakes.</summary>
    public string Label => (After?.Settings is null ? Before ?? After : After)!.Label;

    /// <summary>Whether equal numbers mean the same hold-outs, so that repetitions can be compared in pairs.</summary>
    public bool IsPaired =>
        Before?.Settings is not null && After?.Settings is not null && HoldOuts(Before).Equals(HoldOuts(After));

    /// <summary>The later night asked for a sweep that the earlier one completed, and did not complete it.</summary>
    public bool IsLost => Before is { Problem: null } && After is { Problem: not null };

    /// <summary>How the inputs differ, each as "seed 1 → 2".</summary>
    public IEnumerable<string> Changes =>
        Before?.Settings is null || After?.Settings is null
            ? []
            :
            [
                .. Before.Network.Hash == After.Network.Hash
                    ? []
                    : (string[])[$"network changed ({Before.Network.Links:N0} → {After.Network.Links:N0} links)"],
                .. Inputs
                    .Where(input => !Equals(input.Value(Before), input.Value(After)))
                    .Select(input => $"{input.Name} {input.Value(Before)} → {input.Value(After)}"),
            ];

    /// <summary>With p-values not yet corrected for their number.</summary>
    public static SweepComparison Of(SweepRecord? before, SweepRecord? after)
    {
        var pair = new SweepComparison(before, after, []);
        return !(before?.Repetitions.Length > 0 && after?.Repetitions.Length > 0)
            ? pair
            : pair with
            {
                Movements =
                [
                    .. from index in before.Indices.Keys.Intersect(after.Indices.Keys)
                    from metric in Metric.Always.Concat(Metric.Ranking)
                    let earlier = before.Indices[index].GetValueOrDefault(metric.Name)
                    let later = after.Indices[index].GetValueOrDefault(metric.Name)
                    where
                        metric.Better != Better.Neither
                        && earlier is not null
                        && later is not null
                        && earlier.N + later.N > 0
                    select new Movement(index, metric, earlier.Mean, later.Mean, pair.Change(earlier, later)),
                ],
            };
    }

    private static object HoldOuts(SweepRecord sweep) =>
        sweep.Settings!.TestLinksHash is { } given
            ? (sweep.Network.Hash, given)
            : (sweep.Network.Hash, sweep.Settings.Protocol, sweep.Settings.TestFraction, sweep.Settings.Seed);

    private static double Ratio(SweepRecord sweep) =>
        CorrectedT.TestToTraining(sweep.Network.Links!.Value, sweep.Settings!.TestFraction);

    private Difference? Change(MetricRecord earlier, MetricRecord later)
    {
        var shared = Before!
            .Repetitions.Zip(earlier.Values)
            .Join(
                After!.Repetitions.Zip(later.Values),
                each => each.First,
                each => each.First,
                (a, b) => (Earlier: a.Second, Later: b.Second)
            )
            .ToArray();
        return (
            IsPaired
                ? CorrectedT.Paired(
                    shared.Select(pair => pair.Later),
                    shared.Select(pair => pair.Earlier),
                    Ratio(After)
                )
                : null
        )
            ?? CorrectedT.Unpaired(
                Summary.Of([.. later.Values.OfType<double>()]),
                Ratio(After),
                Summary.Of([.. earlier.Values.OfType<double>()]),
                Ratio(Before)
            );
    }
}
