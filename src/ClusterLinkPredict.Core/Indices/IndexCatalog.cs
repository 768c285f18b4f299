using System.Collections.Immutable;

namespace ClusterLinkPredict.Core.Indices;

/// <summary>Every index that a user can name.</summary>
internal static class IndexCatalog
{
    public const string PreferentialAttachment = "PA";
    public const string L3 = "L3";
    public const string Learned = "learned";

    /// <summary>The paper's indices, in the order of its tables.</summary>
    public static ImmutableArray<string> Nine { get; } = [.. RouteIndex.All.Select(index => index.Name)];

    /// <summary>
    /// The indices that are a formula, which "all" stands for. The learned one is far slower, so it is asked for by
    /// name.
    /// </summary>
    public static ImmutableArray<string> Local { get; } =
    [.. Nine, .. OverlapIndex.All.Select(index => index.Name), PreferentialAttachment, L3];

    public static ImmutableArray<string> Names { get; } = [.. Local, Learned];

    /// <summary>Names in any case and order, or "all", as the catalogue spells and orders them.</summary>
    public static ImmutableArray<string> Parse(IEnumerable<string> names)
    {
        var wanted = names
            .SelectMany(name => name.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .SelectMany(name => name.Equals("all", StringComparison.OrdinalIgnoreCase) ? Local : [Spelling(name)])
            .ToHashSet();
        return wanted.Count > 0
            ? [.. Names.Where(wanted.Contains)]
            : throw new InputException($"No index is named. {Choices}");
    }

    public static string Spelling(string name) =>
        Names.FirstOrDefault(known =>
            known.Equals(name.Replace('ø', 'o').Replace('Ø', 'O'), StringComparison.OrdinalIgnoreCase)
        ) ?? throw new InputException($"There is no index named '{name}'. {Choices}");

    private static string Choices => $"Choose from {string.Join(", ", Names)}.";
}
