using System.Collections.Immutable;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Comparing;

/// <summary>
/// What moved between two runs. The tests of all judged figures are one family, so a batch of many networks raises no
/// more false alarms than one sweep.
/// </summary>
internal sealed record Comparison(ImmutableArray<SweepComparison> Sweeps)
{
    public IEnumerable<Movement> Movements => Sweeps.SelectMany(sweep => sweep.Movements);

    public bool HasRegression => Sweeps.Any(sweep => sweep.IsLost) || Movements.Any(each => each.IsRegression);

    /// <summary>Whether every sweep met only itself, so that nothing could have moved.</summary>
    public bool IsSameRun => Sweeps.All(sweep => sweep.IsSameRun);

    /// <summary>Why the lack of a regression proves nothing, or null where it does.</summary>
    public string? Obstacle =>
        Sweeps.Where(sweep => sweep.IsGap).Select(sweep => sweep.Label).ToArray() is [_, ..] gaps
            ? $"{Words.List(gaps)} could not be compared."
        : Sweeps.Any(sweep => !sweep.IsSameRun && !sweep.Movements.IsEmpty) ? null
        : Sweeps.Any(sweep => sweep.IsSameRun) ? "Nothing was compared: this is a run against itself."
        : "Nothing was compared: the runs share no network and index with a finished repetition.";

    /// <param name="sameOrigin">Whether both were read from one store or one file, where an id has one run.</param>
    /// <exception cref="Core.InputException">The criteria name a metric that the runs do not share.</exception>
    public static Comparison Of(ResultsFile before, ResultsFile after, bool sameOrigin = false, Criteria? by = null)
    {
        by ??= Criteria.Default;

        // Two runs of a batch are two nights, even where the second reused every result. But where another version has
        // computed a sweep afresh, the first night's figures are gone, and both nights show the second's.
        bool areTwoNights = before.Run is not null && after.Run is not null && before.Run != after.Run;
        bool IsReplaced(SweepRecord? sweep) =>
            after.Batches[0].Version is var version && version != before.Batches[0].Version
            && sweep?.ComputedBy == version;
        SweepComparison Compared((SweepRecord? Before, SweepRecord? After) pair) =>
            SweepComparison.Of(pair.Before, pair.After, sameOrigin && (!areTwoNights || IsReplaced(pair.After)), by);
        var pairs = Pairing.Of([.. before.Sweeps], [.. after.Sweeps]);
        var sweeps = pairs.Select(Compared).ToArray();
        var movements = sweeps.SelectMany(sweep => sweep.Movements);
        by.RequireAmong(movements.Select(movement => movement.Metric));
        var adjusted = movements
            .GroupBy(movement => movement.IsJudged, movement => movement.Change)
            .ToDictionary(family => family.Key, family => new Queue<Difference?>(Holm.Adjust(family)));
        Movement Adjusted(Movement movement) => movement with { Change = adjusted[movement.IsJudged].Dequeue() };
        return new([.. sweeps.Select(sweep => sweep with { Movements = [.. sweep.Movements.Select(Adjusted)] })]);
    }
}
