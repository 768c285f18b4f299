using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Arrays;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.GraphFiles;
using ClusterLinkPredict.Formats.Json;
using ClusterLinkPredict.Formats.LinkTables;
using ClusterLinkPredict.Formats.ParquetFiles;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats;

/// <param name="Aliases">Other words that --input-format takes for it.</param>
/// <param name="Recognises">
/// Whether a file is in this format, by its start and, where that cannot tell, by its extension.
/// </param>
/// <param name="Title">What the notice calls it, where the reader has no more to say.</param>
internal sealed record NetworkFormat(
    string Name,
    string[] Aliases,
    Func<Source, bool> Recognises,
    Action<Source, NetworkBuilder> Read,
    string? Title = null
)
{
    /// <summary>
    /// A link list or a matrix, whichever it turns out to be: what a file is when it is nothing else.
    /// </summary>
    public static NetworkFormat AnyTable { get; } = new("table", ["csv", "tsv"], _ => false, ReadTable);

    public static NetworkFormat Links { get; } =
        OfShape(["edgelist", "string", "snap", "konect"], Shape.Links);

    public static NetworkFormat Matrix { get; } = OfShape([], Shape.Matrix);

    /// <summary>
    /// In the order in which they are tried. The binary ones come first, since the others decode the text.
    /// </summary>
    public static IReadOnlyList<NetworkFormat> All { get; } =
    [
        Links,
        Matrix,
        OfShape([], Shape.EdgeIndex),
        new("excel", ["xls", "xlsx"], source => source.Workbook is not null, ReadTable) { IsBinary = true },
        new("parquet", [], ParquetTable.Recognises, ReadTable) { IsBinary = true },
        new("mat", ["matlab"], MatReader.Recognises, MatReader.Read) { IsBinary = true },
        new("npy", [], NpyReader.Recognises, NpyReader.Read, "NumPy") { IsBinary = true },
        new("npz", [], NpzReader.Recognises, NpzReader.Read) { IsBinary = true },
        OfShape(["adjlist"], Shape.Adjacency) with { Recognises = source => source.Extension == "adjlist" },
        new("json", ["cx", "cx2", "cyjs"], Begins(JsonReader.Start), JsonReader.Read),
        OfXml("GraphML", "graphml", (xml, network) => new GraphMlReader(xml, network, network.Input).Read()),
        OfXml("GEXF", "gexf", (xml, network) => new GexfReader(xml, network, network.Input).Read()),
        OfXml("XGMML", "graph", (xml, network) => new XgmmlReader(xml, network, network.Input).Read()),
        new("dot", ["gv"], Begins(DotReader.Start), DotReader.Read, "DOT"),
        new("biogrid", [], BioGridReader.Recognises, BioGridReader.Read),
        new("mitab", [], MitabReader.Recognises, MitabReader.Read),
        new("dimacs", [], Begins(DimacsReader.Start), DimacsReader.Read, "DIMACS"),
        new("pajek", ["net"], Begins(PajekReader.Start), PajekReader.Read, "Pajek"),
        new("gml", [], Begins(GmlReader.Start), GmlReader.Read, "GML"),
        new("dl", ["ucinet"], Begins(DlReader.Start), DlReader.Read),
        new("mtx", ["matrixmarket"], MatrixMarketReader.Recognises, MatrixMarketReader.Read, "Matrix Market"),
        new("sif", [], SifReader.Recognises, SifReader.Read),
        new("metis", [], MetisReader.Recognises, MetisReader.Read, "METIS"),
    ];

    public bool IsBinary { get; private init; }

    /// <summary>Whether <see cref="TableFile.Open"/> gives its rows.</summary>
    public bool IsTable => IsShape || Read == AnyTable.Read;

    private bool IsShape { get; init; }

    public static NetworkFormat? Named(string name) =>
        All.Append(AnyTable)
            .FirstOrDefault(format =>
                format.Aliases.Append(format.Name).Contains(name.Trim(), StringComparer.OrdinalIgnoreCase)
            );

    public static NetworkFormat Of(Source source)
    {
        NetworkFormat? named = source.Input.Options.Format;
        if (All.FirstOrDefault(known => known.IsBinary && known.Recognises(source)) is { } binary)
        {
            // A table or an array may be either a link list or a matrix, and the flag then says which.
            string name = source.Workbook is null ? binary.Name : "a workbook";
            return named is null || named == binary ? binary
                : named.IsTable ? (binary.IsTable ? named : binary)
                : throw source.Input.Fault($"this is {name}, not {named.Name}. Leave out --input-format.");
        }

        if ((named ?? All.FirstOrDefault(known => known.Recognises(source))) is { } format)
        {
            return format;
        }

        TableFile.RefuseOthers(source);
        return AnyTable;
    }

    public void ReadInto(Source source, NetworkBuilder network)
    {
        source.Input.Traits.InsertRange(0, Title is null ? [] : [Title]);
        Read(source, network);
    }

    private static Func<Source, bool> Begins(Func<Regex> start) => source => start().IsMatch(source.Head);

    /// <param name="read">Called at the root element.</param>
    private static NetworkFormat OfXml(string title, string root, Action<XmlWalk, NetworkBuilder> read)
    {
        void Read(Source source, NetworkBuilder network) => XmlWalk.Read(source, xml => read(xml, network));
        return new(title.ToLowerInvariant(), [], source => XmlWalk.HasRoot(source, root), Read, title);
    }

    private static NetworkFormat OfShape(string[] aliases, Shape shape) =>
        new(shape.Name, aliases, _ => false, (source, network) => ReadTable(source, network, shape)) { IsShape = true };

    private static void ReadTable(Source source, NetworkBuilder network) => ReadTable(source, network, null);

    private static void ReadTable(Source source, NetworkBuilder network, Shape? told)
    {
        Layout layout = Layouts.Choose(TableFile.Open(source), told);
        Action<Table, NetworkBuilder> read =
            layout.Shape == Shape.Matrix ? MatrixReader.Read
            : layout.Shape == Shape.Adjacency ? AdjacencyReader.Read
            : (_, _) => LinkListReader.Read(layout, network);
        read(layout.Header.Table, network);
    }
}
