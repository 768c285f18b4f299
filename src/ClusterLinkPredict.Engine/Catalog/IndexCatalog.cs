using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Attachment;
using ClusterLinkPredict.Indices.Overlaps;
using ClusterLinkPredict.Indices.Routes;
using ClusterLinkPredict.Indices.Walks;
using ClusterLinkPredict.Learning.Links;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Catalog;

/// <summary>Every index that a user can name. The projects below are handed its entries.</summary>
internal static class IndexCatalog
{
    public const string PreferentialAttachment = AttachmentFamily.Name;
    public const string L3 = WalkFamily.L3;

    /// <summary>It ranks nothing, so it is in none of the lists below, and only a sweep takes it.</summary>
    public const string Calibrated = CalibratedFamily.Name;

    private const string All = "all";

    public static ImmutableArray<IndexFamily> Families { get; } =
    [new RouteFamily(), new OverlapFamily(), new AttachmentFamily(), new WalkFamily(), new LearnedFamily()];

    private static readonly Dictionary<string, (IndexFamily Family, IndexKind Kind)> Kinds = Families
        .Add(new CalibratedFamily())
        .SelectMany(family => family.Kinds, (family, kind) => (family, kind))
        .ToDictionary(index => index.kind.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>The paper's indices, in the order of its tables.</summary>
    public static ImmutableArray<string> Nine { get; } = [.. RouteIndex.All.Select(index => index.Name)];

    /// <summary>The 17 that "all" stands for. Scripts rely on that, so a new index is not added here.</summary>
    public static ImmutableArray<string> Local { get; } =
    [.. Nine, .. OverlapIndex.All.Select(index => index.Name), PreferentialAttachment, L3];

    public static ImmutableArray<string> Names => [.. Families.SelectMany(NamesOf)];

    /// <summary>The words that stand for several indices.</summary>
    public static ImmutableArray<string> Groups => [All, .. Families.Select(family => family.Group).OfType<string>()];

    public static ImmutableArray<string> ForTwoSides => Parse(["walks", PreferentialAttachment]);

    /// <summary>The indices that have a weight model of their own.</summary>
    public static ImmutableArray<string> ForWeights => [LearnedFamily.Name, Calibrated];

    private static string Choices => $"Choose from {string.Join(", ", Names)}.";

    /// <summary>What a sweep scores where the user names no index.</summary>
    public static ImmutableArray<string> DefaultFor(Network network) => network.IsTwoSided ? ForTwoSides : Nine;

    /// <summary>Names and groups in any case and order, as the catalogue spells and orders them, once each.</summary>
    /// <exception cref="InputException">A name, key or value is wrong, or there is no name.</exception>
    public static ImmutableArray<string> Parse(IEnumerable<string> names)
    {
        ImmutableArray<string> order = Names.Add(Calibrated);
        string[] words = string.Join(',', names).Split(',', StringSplitOptions.TrimEntries);
        IndexSpec[] named = [.. words.Where(word => word != "").SelectMany(Members).Select(Spec)];
        return named.Length > 0
            ? [.. named.OrderBy(spec => order.IndexOf(spec.Kind.Name)).Select(spec => spec.Name).Distinct()]
            : throw new InputException($"No index is named. {Choices}");
    }

    /// <exception cref="InputException">The name, a key or a value is wrong.</exception>
    public static IndexSpec Spec(string name)
    {
        string[] parts = name.Split(':', StringSplitOptions.TrimEntries);
        (IndexFamily family, IndexKind kind) =
            Find(parts[0]) ?? throw new InputException($"There is no index named '{parts[0]}'. {Choices}");
        return new IndexSpec(family, kind, parts[1..]);
    }

    /// <summary>It gives null for a name that is not the catalogue's, such as an outside method's.</summary>
    public static IndexFamily? FamilyOf(string name) => Find(name.Split(':')[0])?.Family;

    /// <summary>Gives the family of an index that needs fitting.</summary>
    public static FittedFamily Fitted(string name) => (FittedFamily)Spec(name).Family;

    /// <summary>Gives the named indices in the catalogue's order. There may be none.</summary>
    public static IEnumerable<IndexSpec> Specs(IEnumerable<string> names) =>
        names.Any() ? Parse(names).Select(Spec) : [];

    /// <summary>One kernel for all the named indices, which it scores in the catalogue's order.</summary>
    public static IndexKernels Kernel(TrainingNetwork training, IEnumerable<string> names, KernelOptions options) =>
        new(training, Specs(names), options);

    private static IEnumerable<string> NamesOf(IndexFamily family) => family.Kinds.Select(kind => kind.Name);

    private static IEnumerable<string> Members(string word) =>
        Same(word, All) ? Local
        : Families.FirstOrDefault(family => Same(word, family.Group)) is { } group ? NamesOf(group)
        : [word];

    private static (IndexFamily Family, IndexKind Kind)? Find(string name) =>
        Kinds.TryGetValue(name.Replace('ø', 'o').Replace('Ø', 'O'), out var found) ? found : null;

    private static bool Same(string word, string? known) => word.Equals(known, StringComparison.OrdinalIgnoreCase);
}
