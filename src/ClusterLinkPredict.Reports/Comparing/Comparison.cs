using System.Collections.Immutable;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Comparing;

/// <summary>
/// What moved between two runs. All its tests are one family, so a batch of many networks raises no more false alarms
/// than one sweep.
/// </summary>
internal sealed record Comparison(ImmutableArray<SweepComparison> Sweeps)
{
    public IEnumerable<Movement> Movements => Sweeps.SelectMany(sweep => sweep.Movements);

    public bool HasRegression =>
        Sweeps.Any(sweep => sweep.IsLost) || Movements.Any(movement => movement.Kind == MovementKind.Worse);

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
    public static Comparison Of(ResultsFile before, ResultsFile after, bool sameOrigin = false)
    {
        var pairs = Pairing.Of(before.Sweeps, after.Sweeps);
        SweepComparison[] sweeps = [.. pairs.Select(pair => SweepComparison.Of(pair.Before, pair.After, sameOrigin))];
        var changes = sweeps.SelectMany(sweep => sweep.Movements).Select(movement => movement.Change);
        var adjusted = new Queue<Difference?>(Holm.Adjust(changes));
        Movement Adjusted(Movement movement) => movement with { Change = adjusted.Dequeue() };
        return new([.. sweeps.Select(sweep => sweep with { Movements = [.. sweep.Movements.Select(Adjusted)] })]);
    }
}
