using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>Says whether the winner of a metric really won, and by how much.</summary>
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

        double top = standings.Winner.Summary.Mean!.Value;
        string Lead(Standing over) => Figures.Number(Math.Abs(over.FromWinner?.Mean ?? top - over.Summary.Mean!.Value));
        string Ahead() => $"Ahead of {beaten[0].Index} by {Lead(beaten[0])}";
        if (!standings.Tested)
        {
            string margin = tied.Length > 0 ? $"Equal to {Names(tied)}" : Ahead();
            return new Finding("Not tested", $"{margin}. One repetition allows no test.");
        }

        if (beaten.Length == 0)
        {
            string all = $"the other {others.Length}, which lie within {Lead(others[^1])}";
            string rest = others is [var one] ? one.Index : all;
            bool areFew = standings.Winner.Summary.N < EnoughRepetitions;
            string advice = areFew ? " More repetitions may tell them apart." : "";
            return new Finding("No clear winner", $"Cannot be told from {rest}.{advice}");
        }

        string p = beaten[0].FromWinner?.P is { } value ? $" ({Figures.PValue(value, named: true)})" : "";
        return tied.Length == 0
            ? new Finding("Clear winner", $"{Ahead()}{p}.", IsClear: true)
            : new Finding($"{tied.Length + 1} share the lead", $"Cannot be told from {Names(tied)}. {Ahead()}{p}.");
    }

    private static string Names(IEnumerable<Standing> standings) =>
        Words.List(standings.Select(standing => standing.Index), MostNamed);
}
