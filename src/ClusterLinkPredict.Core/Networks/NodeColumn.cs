using System.Text;

namespace ClusterLinkPredict.Core.Networks;

internal enum ColumnKind
{
    Category,
    Number,
    Place,
    Features,
}

/// <summary>One thing that is known of the nodes. It has a value, or a gap, for each.</summary>
/// <param name="Name">The user's own name for it.</param>
internal abstract record NodeColumn(string Name)
{
    /// <summary>
    /// The same for other nodes. Only the labels that they use are kept, in ordinal order, so the order of a file's
    /// rows leaves no trace.
    /// </summary>
    /// <param name="from">By node, its number in this column, or −1 where it has none.</param>
    public abstract NodeColumn For(int[] from);

    /// <summary>Whether it is sound, and has this many nodes.</summary>
    public abstract bool Suits(int nodes);

    /// <summary>Its stored form. Hashes depend on these exact bytes.</summary>
    public abstract IEnumerable<Array> Arrays();

    protected IEnumerable<Array> Head(ColumnKind kind, string[] labels)
    {
        yield return new[] { (int)kind, labels.Length };
        foreach (byte[] text in labels.Prepend(Name).Select(Encoding.UTF8.GetBytes))
        {
            yield return new[] { text.Length };
            yield return text;
        }
    }

    /// <summary>Renumbers the entries, but for gaps, and gives the labels that they then refer to.</summary>
    protected static string[] Relabel(int[] entries, string[] labels)
    {
        var numbers = new int[labels.Length];
        foreach (int entry in entries.Where(entry => entry >= 0))
        {
            numbers[entry] = 1;
        }

        IEnumerable<int> used = Enumerable.Range(0, labels.Length).Where(label => numbers[label] == 1);
        int[] order = [.. used.OrderBy(label => labels[label], StringComparer.Ordinal)];
        foreach ((int number, int label) in order.Index())
        {
            numbers[label] = number;
        }

        foreach (ref int entry in entries.AsSpan())
        {
            entry = entry < 0 ? entry : numbers[entry];
        }

        return Array.ConvertAll(order, label => labels[label]);
    }

    protected static double[] Picked(double[] values, int[] from) =>
        Array.ConvertAll(from, node => node < 0 ? double.NaN : values[node]);
}

/// <param name="Groups">By node, the number of its label, or −1 where it has none.</param>
internal sealed record CategoryColumn(string Name, int[] Groups, string[] Labels) : NodeColumn(Name)
{
    public override NodeColumn For(int[] from)
    {
        int[] groups = Array.ConvertAll(from, node => node < 0 ? -1 : Groups[node]);
        return new CategoryColumn(Name, groups, Relabel(groups, Labels));
    }

    public override bool Suits(int nodes) =>
        Groups.Length == nodes && !Groups.AsSpan().ContainsAnyExceptInRange(-1, Labels.Length - 1);

    public override IEnumerable<Array> Arrays() => Head(ColumnKind.Category, Labels).Append(Groups);
}

/// <param name="Values">A gap is NaN.</param>
internal sealed record NumberColumn(string Name, double[] Values) : NodeColumn(Name)
{
    public override NodeColumn For(int[] from) => new NumberColumn(Name, Picked(Values, from));

    public override bool Suits(int nodes) => Values.Length == nodes && !Values.Any(double.IsInfinity);

    public override IEnumerable<Array> Arrays() => Head(ColumnKind.Number, []).Append(Values);
}

/// <summary>A place on the Earth, in degrees. A gap is NaN in both.</summary>
internal sealed record PlaceColumn(string Name, double[] Latitudes, double[] Longitudes) : NodeColumn(Name)
{
    /// <summary>Longitudes may run from −180 or from 0.</summary>
    public static bool IsPlace(double latitude, double longitude) =>
        (latitude, longitude) is ( >= -90 and <= 90, >= -180 and <= 360) or (double.NaN, double.NaN);

    public override NodeColumn For(int[] from) =>
        new PlaceColumn(Name, Picked(Latitudes, from), Picked(Longitudes, from));

    public override bool Suits(int nodes) =>
        Latitudes.Length == nodes && Longitudes.Length == nodes && !Latitudes.Zip(Longitudes, IsPlace).Contains(false);

    public override IEnumerable<Array> Arrays() => [.. Head(ColumnKind.Place, []), Latitudes, Longitudes];
}

/// <summary>Many features of each node, such as words or the axes of an embedding. Zeros are left out.</summary>
/// <param name="Starts">By node, where its entries start in the two arrays after this one; then their count.</param>
/// <param name="Features">By entry, the number of its label. They rise within a node.</param>
internal sealed record FeatureColumn(string Name, int[] Starts, int[] Features, float[] Values, string[] Labels)
    : NodeColumn(Name)
{
    public override NodeColumn For(int[] from)
    {
        Range Own(int node) => node < 0 ? 0..0 : Starts[node]..Starts[node + 1];
        int count = from.Sum(node => Features.AsSpan(Own(node)).Length);
        (var starts, var features, var values) = (new int[from.Length + 1], new int[count], new float[count]);
        foreach ((int node, int old) in from.Index())
        {
            Features.AsSpan(Own(old)).CopyTo(features.AsSpan(starts[node]));
            Values.AsSpan(Own(old)).CopyTo(values.AsSpan(starts[node]));
            starts[node + 1] = starts[node] + Features.AsSpan(Own(old)).Length;
        }

        string[] labels = Relabel(features, Labels);
        for (int node = 0; node < from.Length; node++)
        {
            Range own = starts[node]..starts[node + 1];
            features.AsSpan(own).Sort(values.AsSpan(own));
        }

        return new FeatureColumn(Name, starts, features, values, labels);
    }

    public override bool Suits(int nodes)
    {
        bool Rises(int node)
        {
            int entry = Starts[node] + 1;
            while (entry < Starts[node + 1] && Features[entry - 1] < Features[entry])
            {
                entry++;
            }

            return entry >= Starts[node + 1];
        }

        return Starts.Length == nodes + 1
            && (Starts[0], Starts[nodes], Values.Length) == (0, Features.Length, Features.Length)
            && Enumerable.Range(0, nodes).All(node => Starts[node] <= Starts[node + 1])
            && Enumerable.Range(0, nodes).All(Rises)
            && Array.TrueForAll(Features, feature => (uint)feature < Labels.Length)
            && Array.TrueForAll(Values, value => value != 0 && float.IsFinite(value));
    }

    public override IEnumerable<Array> Arrays() => Head(ColumnKind.Features, Labels).Concat([Starts, Features, Values]);
}
