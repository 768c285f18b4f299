using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>A GraphML key, or a GEXF attribute.</summary>
internal sealed record AttributeDeclaration(string Id, string Name, string? Type, string? Default)
{
    private static readonly string[] Numbers = "byte short int integer long biginteger float double bigdecimal".Split();

    public bool Numeric => Numbers.Contains(Type);

    public static AttributeDeclaration Read(XmlWalk xml, string? name, string? type) =>
        new(xml["id"] ?? "", name ?? "", type, xml.Text(inner: "default").Trim() is [_, ..] text ? text : null);

    public static string? DefaultOf(IEnumerable<AttributeDeclaration> declarations) =>
        declarations.Select(each => each.Default).FirstOrDefault(text => text is not null);
}

/// <summary>The attributes that a file declares for its nodes, or for its links.</summary>
internal sealed class AttributeDeclarations(Input input)
{
    private const int MostOfOneName = 16;

    private readonly Dictionary<string, List<AttributeDeclaration>> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, AttributeDeclaration> byId = [];
    private readonly List<AttributeDeclaration> withDefaults = [];
    private long characters;

    private IEnumerable<AttributeDeclaration> All => byName.Values.SelectMany(alike => alike);

    public void Add(AttributeDeclaration? declaration)
    {
        if (declaration is not null)
        {
            characters += 100 + declaration.Id.Length + declaration.Name.Length + (declaration.Default?.Length ?? 0);
            byName[declaration.Name] =
                characters < 1 << 20 && Named(declaration.Name).Count < MostOfOneName
                    ? [.. Named(declaration.Name), declaration]
                    : throw input.Fault("the file declares more attributes than any network needs.");
            byId.TryAdd(declaration.Id, declaration);
            withDefaults.AddRange(declaration.Default is null ? [] : [declaration]);
        }
    }

    public AttributeDeclaration? WithId(string? id) => byId.GetValueOrDefault(id ?? "");

    /// <summary>Gives a node the default of each attribute that it has no value of.</summary>
    public void GiveDefaults(int node, NodeAttributes values)
    {
        foreach (AttributeDeclaration declaration in input.Options.NodeAttributes is null ? [] : withDefaults)
        {
            values.Add(node, declaration.Name, declaration.Default);
        }
    }

    /// <summary>
    /// There may be several: NetworkX declares a name once for whole numbers and once for the others.
    /// </summary>
    public IReadOnlyList<AttributeDeclaration> Named(string? name) =>
        name is null ? [] : byName.GetValueOrDefault(name) ?? [];

    /// <summary>Those that would be the weight if a link had them. A default is a node's, so it is left out.</summary>
    public IReadOnlyList<AttributeDeclaration> NamedAsWeights() =>
        [
            .. All.Where(each =>
                    KnownHeaders.IsSurelyWeight(each.Name) || (each.Numeric && KnownHeaders.IsWeight(each.Name))
                )
                .Select(each => each with { Default = null }),
        ];

    public IReadOnlyList<AttributeDeclaration> Weights(NetworkBuilder network) =>
        Named(WeightAttribute.Choose([.. All.Select(each => (each.Name, each.Numeric))], network));
}
