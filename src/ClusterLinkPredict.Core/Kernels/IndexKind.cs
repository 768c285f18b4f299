using System.Collections.Immutable;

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
