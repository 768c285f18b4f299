using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>In words: whether the winner of a metric really won, and by how much.</summary>
/// <param name="IsClear">Whether it beat every other index beyond noise.</param>
internal sealed record Finding(string Verdict, string Detail, bool IsClear = false)
{
    /// <summary>Past about this many, the corrected test gains little from more.</summary>
    private const int EnoughRepetitions = 20;
    private const int MostNamed = 8;

    public static Finding Of(Standings standings)
    {
        Standing[] others = [.. standings.Ranked.Skip(1)],
            tied = [.. others.Where(other => other.IsBest)],
            beaten = [.. others.Where(other => !other.IsBest)];
        if (standings.Winner is null)
        {
            return new Finding("Undefined", "No index has a value, as happens when all weights are equal.");
        }

        if (others.Length == 0)
        {
            return new Finding("Not compared", "No other index has a value.");
        }

        string Lead(Standing over) =>
            Figures.Number(
                Math.Abs(over.FromWinner?.Mean ?? standings.Winner.Summary.Mean!.Value - over.Summary.Mean!.Value)
            );
        if (!standings.Tested)
        {
            string margin =
                tied.Length > 0 ? $"Equal to {Names(tied)}" : $"Ahead of {beaten[0].Index} by {Lead(beaten[0])}";
            return new Finding("Not tested", $"{margin}. One repetition allows no test.");
        }

        if (beaten.Length == 0)
        {
            string rest =
                others.Length == 1
                    ? others[0].Index
                    : $"the other {others.Length}, which lie within {Lead(others[^1])}";
            string advice =
                standings.Winner.Summary.N < EnoughRepetitions ? " More repetitions may tell them apart." : "";
            return new Finding("No clear winner", $"Cannot be told from {rest}.{advice}");
        }

        string p = beaten[0].FromWinner?.P is { } value ? $" ({Figures.PValue(value, named: true)})" : "";
        string ahead = $"Ahead of {beaten[0].Index} by {Lead(beaten[0])}{p}.";
        return tied.Length == 0
            ? new Finding("Clear winner", ahead, IsClear: true)
            : new Finding($"{tied.Length + 1} share the lead", $"Cannot be told from {Names(tied)}. {ahead}");
    }

    private static string Names(IEnumerable<Standing> standings) =>
        Words.List(standings.Select(standing => standing.Index), MostNamed);
}
