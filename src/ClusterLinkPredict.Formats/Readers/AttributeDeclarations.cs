using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Readers;

/// <summary>A GraphML key, or a GEXF attribute.</summary>
internal sealed record AttributeDeclaration(string Id, string Name, bool Numeric, string? Default)
{
    public static AttributeDeclaration Read(XmlWalk xml, string? name, string? type) =>
        new(
            xml["id"] ?? "",
            name ?? "",
            type is "int" or "integer" or "long" or "float" or "double",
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

    public IReadOnlyList<AttributeDeclaration> Weights(NetworkBuilder network) =>
        Named(WeightAttribute.Choose([.. all.Select(each => (each.Name, each.Numeric))], network, reading));
}
