using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>A column of node data as groups of nodes, which are given by their places.</summary>
/// <param name="Gap">The last group, which has the nodes with no value.</param>
/// <param name="Ranks">Each node's rank among a column's numbers, from 0 to 1. A gap is in the middle.</param>
/// <param name="Label">It gives a node's value as the user wrote it.</param>
internal sealed record Grouping(string Name, int[] Groups, int Gap, float[]? Ranks, Func<int, string> Label)
{
    /// <summary>A column of numbers with no more values than this may hold codes, so each is a group.</summary>
    private const int MostCodes = 50;

    private const int Ranges = 8;

    public int Count => Gap + 1;

    public float Rank(int place) => Ranks is null ? 0 : Ranks[place];

    public string? Phrase(int a, int b) =>
        Groups[a] == Gap || Groups[b] == Gap ? null
        : Label(a) == Label(b) ? $"the same {Name} ({Label(a)})"
        : $"their {Name} ({string.Join(" and ", new[] { Label(a), Label(b) }.Order(StringComparer.Ordinal))})";

    public static Grouping Of(NodeColumn column)
    {
        if (column is not CategoryColumn(string name, int[] groups, string[] labels))
        {
            return OfNumbers((NumberColumn)column);
        }

        int[] withGaps = Array.ConvertAll(groups, group => group < 0 ? labels.Length : group);
        return new(name, withGaps, labels.Length, null, place => labels[groups[place]]);
    }

    private static Grouping OfNumbers(NumberColumn column)
    {
        double[] values = column.Values;
        int[] known = [.. Enumerable.Range(0, values.Length).Where(place => !double.IsNaN(values[place]))];
        IGrouping<double, int>[] byValue = [.. known.GroupBy(place => values[place]).OrderBy(same => same.Key)];
        bool areCodes = byValue.Length <= Math.Min(MostCodes, known.Length / 4);
        int gap = areCodes ? byValue.Length : Ranges,
            below = 0;
        (float[] ranks, int[] groups) = ([.. values.Select(_ => 0.5f)], [.. values.Select(_ => gap)]);
        foreach ((int code, IGrouping<double, int> same) in byValue.Index())
        {
            float rank = (below + (same.Count() / 2f)) / known.Length;
            below += same.Count();
            foreach (int place in same)
            {
                (ranks[place], groups[place]) = (rank, areCodes ? code : Math.Min(Ranges - 1, (int)(rank * Ranges)));
            }
        }

        return new(column.Name, groups, gap, ranks, place => FormattableString.Invariant($"{values[place]}"));
    }
}
