using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Readers;

/// <summary>A GraphML key, or a GEXF attribute.</summary>
internal sealed record AttributeDeclaration(string Id, string Name, bool Numeric, string? Default)
{
    public static AttributeDeclaration Read(XmlWalk xml, string? name, string? type) =>
        new(
            xml["id"] ?? "",
            name ?? "",
            type
                is "byte"
                    or "short"
                    or "int"
                    or "integer"
                    or "long"
                    or "biginteger"
                    or "float"
                    or "double"
                    or "bigdecimal",
            xml.Text(inner: "default").Trim() is { Length: > 0 } text ? text : null
        );

    public static string? DefaultOf(IEnumerable<AttributeDeclaration> declarations) =>
        declarations.Select(each => each.Default).FirstOrDefault(text => text is not null);
}

/// <summary>The attributes that a file declares for its nodes, or for its links.</summary>
internal sealed class AttributeDeclarations(Reading reading)
{
    private readonly List<AttributeDeclaration> all = [];
    private long characters;

    public void Add(AttributeDeclaration? declaration)
    {
        if (declaration is not null)
        {
            characters += 100 + declaration.Id.Length + declaration.Name.Length + (declaration.Default?.Length ?? 0);
            all.Add(
                characters < 1 << 20
                    ? declaration
                    : throw reading.Fault("the file declares more attributes than any network needs.")
            );
        }
    }

    /// <summary>
    /// There may be several: NetworkX declares a name once for whole numbers and once for the others.
    /// </summary>
    public IReadOnlyList<AttributeDeclaration> Named(string? name) =>
        all.FindAll(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Those that would be the weight if a link had them. A default is a node's, so it is left out.</summary>
    public IReadOnlyList<AttributeDeclaration> NamedAsWeights() =>
        [
            .. all.Where(each =>
                    ColumnNames.IsSurelyWeight(each.Name) || (each.Numeric && ColumnNames.IsWeight(each.Name))
                )
                .Select(each => each with { Default = null }),
        ];

    public IReadOnlyList<AttributeDeclaration> Weights(NetworkBuilder network) =>
        Named(WeightAttribute.Choose([.. all.Select(each => (each.Name, each.Numeric))], network, reading));
}
