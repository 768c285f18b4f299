using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Readers;

/// <param name="Aliases">Other words that --input-format takes for it.</param>
/// <param name="Recognises">
/// Whether a text is in this format, by its start and, where that cannot tell, by its extension.
/// </param>
internal sealed record NetworkFormat(
    string Name,
    string[] Aliases,
    Func<Source, bool> Recognises,
    Action<Source, NetworkBuilder> Read
)
{
    /// <summary>
    /// A link list or a matrix, whichever it turns out to be: what a file is when it is nothing else.
    /// </summary>
    public static NetworkFormat AnyTable { get; } =
        new("table", ["csv", "tsv", "excel", "xls", "xlsx"], _ => false, ReadTable);

    public static NetworkFormat Links { get; } =
        new(
            "links",
            ["edgelist", "string", "snap", "konect"],
            _ => false,
            (source, network) => LinkListReader.Read(Delimiters.Open(source), network)
        );

    public static NetworkFormat Matrix { get; } =
        new(
            "matrix",
            ["adjacency"],
            _ => false,
            (source, network) => MatrixReader.Read(Delimiters.Open(source), network)
        );

    public static IReadOnlyList<NetworkFormat> All { get; } =
    [
        Links,
        Matrix,
        new("graphml", [], GraphMlReader.Recognises, GraphMlReader.Read),
        new("gexf", [], GexfReader.Recognises, GexfReader.Read),
        new("pajek", ["net"], PajekReader.Recognises, PajekReader.Read),
        new("gml", [], GmlReader.Recognises, GmlReader.Read),
        new("dl", ["ucinet"], DlReader.Recognises, DlReader.Read),
        new("mtx", ["matrixmarket"], MatrixMarketReader.Recognises, MatrixMarketReader.Read),
        new("sif", [], SifReader.Recognises, SifReader.Read),
    ];

    public bool IsTable => this == AnyTable || this == Links || this == Matrix;

    public static NetworkFormat? Named(string name) =>
        All.Append(AnyTable)
            .FirstOrDefault(format =>
                format.Aliases.Append(format.Name).Contains(name.Trim(), StringComparer.OrdinalIgnoreCase)
            );

    public static NetworkFormat Of(Source source)
    {
        ReadOptions options = source.Reading.Options;
        NetworkFormat? format = options.Format
            ?? (source.Workbook is null ? All.FirstOrDefault(known => known.Recognises(source)) : AnyTable);
        if (format is null)
        {
            ForeignFiles.Refuse(source);
        }

        return source.Workbook is null || format!.IsTable
            ? format ?? AnyTable
            : throw source.Reading.Fault($"this is a workbook, not {format.Name}. Leave out --input-format.");
    }

    private static void ReadTable(Source source, NetworkBuilder network)
    {
        Table table = Delimiters.Open(source);
        if (source.Reading.Options is { Columns: null, TimeColumn: null })
        {
            table = LongRows.Turn(table) ?? table;
            if (
                source.Reading.Options.Header != false
                && (MatrixLayout.IsLabelled(table) || MatrixLayout.IsTwoSided(table))
            )
            {
                MatrixReader.Read(table, network);
                return;
            }

            MatrixLayout.RefuseDoubtful(table);
        }

        LinkListReader.Read(table, network);
    }
}
