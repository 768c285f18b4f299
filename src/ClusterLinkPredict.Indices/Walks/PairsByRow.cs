using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>Some pairs, grouped by their row. A pair that could not be a link is left out.</summary>
internal sealed class PairsByRow
{
    private readonly int[] rows;
    private readonly int[] starts;
    private readonly int[] columns;
    private readonly int[] places;

    public PairsByRow(ReadOnlySpan<NodePair> pairs, RowPairs rowPairs)
    {
        var keys = new List<long>(pairs.Length);
        for (int place = 0; place < pairs.Length; place++)
        {
            if (rowPairs.Of(pairs[place]) is (int row, _))
            {
                keys.Add(((long)row << 32) + place);
            }
        }

        keys.Sort();
        (places, columns) = (new int[keys.Count], new int[keys.Count]);
        var firsts = new List<int>();
        for (int i = 0; i < keys.Count; i++)
        {
            places[i] = (int)keys[i];
            columns[i] = rowPairs.Of(pairs[places[i]])!.Value.Column;
            if (i == 0 || keys[i] >> 32 != keys[i - 1] >> 32)
            {
                firsts.Add(i);
            }
        }

        rows = [.. firsts.Select(first => (int)(keys[first] >> 32))];
        starts = [.. firsts, keys.Count];
    }

    /// <summary>One for each group, rising.</summary>
    public ReadOnlySpan<int> Rows => rows;

    public ReadOnlySpan<int> Columns(int group) => columns.AsSpan(starts[group]..starts[group + 1]);

    /// <summary>Where a group's pairs stood among those given.</summary>
    public ReadOnlySpan<int> Places(int group) => places.AsSpan(starts[group]..starts[group + 1]);
}
