using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Numerics;

/// <summary>Groups values by their keys, with a counting sort. The values of one key keep their order.</summary>
internal sealed class Buckets
{
    private readonly int[] starts;

    /// <param name="count">Every key is under it.</param>
    /// <param name="values">There is one for each key. Without them, the values are the keys' places.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Buckets(int count, ReadOnlySpan<int> keys, ReadOnlySpan<int> values = default)
    {
        (starts, Values) = (new int[count + 2], new int[keys.Length]);
        foreach (int key in keys)
        {
            starts[key + 2]++;
        }

        for (int key = 2; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        for (int i = 0; i < keys.Length; i++)
        {
            Values[starts[keys[i] + 1]++] = values.IsEmpty ? i : values[i];
        }
    }

    public int[] Values { get; }

    public ReadOnlySpan<int> this[int key] => Values.AsSpan(starts[key]..starts[key + 1]);

    /// <summary>Where a key's values start among <see cref="Values"/>.</summary>
    public int Start(int key) => starts[key];

    /// <summary>Puts each key's values in rising order.</summary>
    public Buckets Sorted()
    {
        for (int key = 0; key + 2 < starts.Length; key++)
        {
            Values.AsSpan(starts[key]..starts[key + 1]).Sort();
        }

        return this;
    }
}
