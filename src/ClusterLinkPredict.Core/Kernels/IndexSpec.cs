using System.Collections.Immutable;
using System.Globalization;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>An index as the catalogue lists it, before its parameters have values.</summary>
internal sealed record IndexKind(string Name, params ImmutableArray<IndexParameter> Parameters);

/// <summary>A number that a user may set, from <paramref name="Least"/> to <paramref name="Most"/>.</summary>
internal sealed record IndexParameter(string Name, double Default, double Least, double Most, bool IsWhole = false)
{
    /// <summary>Every weighted index raises the weights to this power first: Lü and Zhou's weak ties.</summary>
    public static IndexParameter Alpha { get; } = new("alpha", 1, -10, 10);

    public string Takes => $"{(IsWhole ? "a whole number" : "a number")} from {Least} to {Most}";

    public bool Accepts(double value) => value >= Least && value <= Most && (!IsWhole || double.IsInteger(value));
}

/// <summary>An index with the values of its parameters, as in <c>Katz:beta=0.01:steps=7</c>.</summary>
internal sealed class IndexSpec
{
    private const int LongestValue = 24;

    private readonly Dictionary<string, double> given = [];

    /// <param name="parameters">Each is "key=value".</param>
    /// <exception cref="InputException">A key or a value is not one that the index takes.</exception>
    public IndexSpec(IndexFamily family, IndexKind kind, params IEnumerable<string> parameters)
    {
        (Family, Kind) = (family, kind);
        Name = string.Join(':', [kind.Name, .. parameters.Select(Give)]);
    }

    public IndexFamily Family { get; }

    public IndexKind Kind { get; }

    /// <summary>Its name in results. Values stay as the user wrote them, and in that order.</summary>
    public string Name { get; }

    public bool IsWeighted => Kind.Parameters.Contains(IndexParameter.Alpha);

    /// <summary>The power that weights are raised to; 1 for an index that has no such parameter.</summary>
    public double Alpha => given.GetValueOrDefault(IndexParameter.Alpha.Name, IndexParameter.Alpha.Default);

    public double this[string parameter] =>
        given.TryGetValue(parameter, out double value)
            ? value
            : Kind.Parameters.Single(known => known.Name == parameter).Default;

    private string Choices =>
        Kind.Parameters.IsEmpty
            ? "It takes none."
            : $"It takes {string.Join(", ", Kind.Parameters.Select(known => known.Name))}, "
                + $"written as in {Kind.Name}:{Kind.Parameters[0].Name}={Kind.Parameters[0].Default}.";

    /// <summary>Takes one "key=value", and returns it with the key as the catalogue spells it.</summary>
    private string Give(string assignment)
    {
        string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        IndexParameter parameter =
            Kind.Parameters.FirstOrDefault(known => known.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{Kind.Name} has no parameter '{parts[0]}'. {Choices}");
        string text = parts.Length == 2 ? parts[1] : "";
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || text.Length > LongestValue || !parameter.Accepts(value))
        {
            throw new InputException($"The {parameter.Name} of {Kind.Name} is {parameter.Takes}, not '{text}'.");
        }

        if (!given.TryAdd(parameter.Name, value))
        {
            throw new InputException(
                $"The {parameter.Name} of {Kind.Name} is given twice. To compare two values, name the index twice."
            );
        }

        return $"{parameter.Name}={text}";
    }
}
