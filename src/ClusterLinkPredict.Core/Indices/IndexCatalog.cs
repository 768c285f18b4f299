using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Walks;

namespace ClusterLinkPredict.Core.Indices;

/// <summary>Every index that a user can name.</summary>
internal static class IndexCatalog
{
    public const string PreferentialAttachment = "PA";
    public const string L3 = "L3";

    private const string All = "all";

    private static ImmutableArray<IndexFamily> families =
    [
        new RouteFamily(),
        new OverlapFamily(),
        new AttachmentFamily(),
        new WalkFamily(),
    ];

    public static ImmutableArray<IndexFamily> Families => families;

    /// <summary>The paper's indices, in the order of its tables.</summary>
    public static ImmutableArray<string> Nine { get; } = [.. RouteIndex.All.Select(index => index.Name)];

    /// <summary>The 17 that "all" stands for. Scripts rely on that, so a new index is not added here.</summary>
    public static ImmutableArray<string> Local { get; } =
    [.. Nine, .. OverlapIndex.All.Select(index => index.Name), PreferentialAttachment, L3];

    public static ImmutableArray<string> Names => [.. families.SelectMany(NamesOf)];

    /// <summary>The words that stand for several indices.</summary>
    public static ImmutableArray<string> Groups => [All, .. families.Select(family => family.Group).OfType<string>()];

    private static string Choices => $"Choose from {string.Join(", ", Names)}.";

    /// <summary>Lists a family of a project that Core cannot refer to. Adding it again changes nothing.</summary>
    public static void Add(IndexFamily family) =>
        ImmutableInterlocked.Update(ref families, known =>
            known.Any(other => other.GetType() == family.GetType()) ? known : known.Add(family)
        );

    /// <summary>What a sweep scores where the user names no index.</summary>
    public static ImmutableArray<string> DefaultFor(Network network) =>
        network.IsTwoSided ? Parse(["walks", PreferentialAttachment]) : Nine;

    /// <summary>Names and groups in any case and order, as the catalogue spells and orders them, once each.</summary>
    /// <exception cref="InputException">A name, key or value is wrong, or there is no name.</exception>
    public static ImmutableArray<string> Parse(IEnumerable<string> names)
    {
        ImmutableArray<string> order = Names;
        ImmutableArray<string> parsed =
        [
            .. names
                .SelectMany(name => name.Split(',', StringSplitOptions.TrimEntries))
                .Where(name => name.Length > 0)
                .SelectMany(Members)
                .Select(Spec)
                .OrderBy(spec => order.IndexOf(spec.Kind.Name))
                .Select(spec => spec.Name)
                .Distinct(),
        ];
        return parsed.IsEmpty ? throw new InputException($"No index is named. {Choices}") : parsed;
    }

    public static string Spelling(string name) => Spec(name).Name;

    /// <exception cref="InputException">The name, a key or a value is wrong.</exception>
    public static IndexSpec Spec(string name)
    {
        string[] parts = name.Split(':', StringSplitOptions.TrimEntries);
        (IndexFamily family, IndexKind kind) =
            Find(parts[0]) ?? throw new InputException($"There is no index named '{parts[0]}'. {Choices}");
        return new IndexSpec(family, kind, parts[1..]);
    }

    /// <summary>Null for a name that is not the catalogue's, such as an outside method's.</summary>
    public static IndexFamily? FamilyOf(string name) => Find(name.Split(':')[0])?.Family;

    /// <summary>The named indices by family, both in the catalogue's order.</summary>
    public static IEnumerable<(IndexFamily Family, ImmutableArray<IndexSpec> Indices)> ByFamily(
        IReadOnlyCollection<string> names
    ) =>
        (names.Count == 0 ? [] : Parse(names))
            .Select(Spec)
            .GroupBy(spec => spec.Family, (family, specs) => (family, specs.ToImmutableArray()));

    private static IEnumerable<string> NamesOf(IndexFamily family) => family.Kinds.Select(kind => kind.Name);

    private static IEnumerable<string> Members(string word) =>
        Same(word, All) ? Local
        : families.FirstOrDefault(family => Same(word, family.Group)) is { } group ? NamesOf(group)
        : [word];

    private static (IndexFamily Family, IndexKind Kind)? Find(string name)
    {
        string plain = name.Replace('ø', 'o').Replace('Ø', 'O');
        foreach (IndexFamily family in families)
        {
            if (family.Kinds.FirstOrDefault(kind => Same(plain, kind.Name)) is { } kind)
            {
                return (family, kind);
            }
        }

        return null;
    }

    private static bool Same(string word, string? known) => word.Equals(known, StringComparison.OrdinalIgnoreCase);
}
