using System.Collections;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>
/// A few numbers by name, in ordinal order, which never change. A large report holds tens of thousands of these, and
/// one array takes under a third of the memory of an immutable dictionary.
/// </summary>
internal sealed class NamedValues : IReadOnlyDictionary<string, double>
{
    private readonly KeyValuePair<string, double>[] all;

    private NamedValues(KeyValuePair<string, double>[] all) => this.all = all;

    public static NamedValues None { get; } = new([]);

    public int Count => all.Length;

    public bool IsEmpty => all.Length == 0;

    public IEnumerable<string> Keys => all.Select(one => one.Key);

    public IEnumerable<double> Values => all.Select(one => one.Value);

    public double this[string key] => TryGetValue(key, out double value) ? value : throw new KeyNotFoundException(key);

    /// <param name="value">Null takes the name away.</param>
    public NamedValues With(string name, double? value)
    {
        int place = PlaceOf(name);
        ReadOnlySpan<KeyValuePair<string, double>> before = all.AsSpan(0, place < 0 ? ~place : place),
            after = all.AsSpan(place < 0 ? ~place : place + 1);
        return new(value is { } number ? [.. before, new(name, number), .. after] : [.. before, .. after]);
    }

    public bool ContainsKey(string key) => PlaceOf(key) >= 0;

    public bool TryGetValue(string key, out double value)
    {
        int place = PlaceOf(key);
        value = place < 0 ? 0 : all[place].Value;
        return place >= 0;
    }

    public IEnumerator<KeyValuePair<string, double>> GetEnumerator() => all.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => all.GetEnumerator();

    /// <returns>For a name that is absent, the complement of where it would stand.</returns>
    private int PlaceOf(string name)
    {
        int place = 0;
        while (place < all.Length && string.CompareOrdinal(all[place].Key, name) < 0)
        {
            place++;
        }

        return place < all.Length && all[place].Key == name ? place : ~place;
    }
}
