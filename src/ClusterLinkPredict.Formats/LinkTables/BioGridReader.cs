using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.LinkTables;

/// <summary>
/// BioGRID's TAB2 and TAB3: a link list of official symbols. Its scores are on each publication's own scale and most
/// rows have none, so they are no weights. Its free text may open a quote and never close it.
/// </summary>
internal static class BioGridReader
{
    public static bool Recognises(Source source) =>
        source
            .Head.AsSpan()
            .TrimStart()
            .TrimStart('#')
            .StartsWith("BioGRID Interaction ID\t", StringComparison.Ordinal);

    public static void Read(Source source, NetworkBuilder network)
    {
        Input input = source.Input;
        input.Options = input.Options with
        {
            Columns = input.Options.Columns ?? ["Official Symbol Interactor A", "Official Symbol Interactor B"],
        };
        LinkListReader.Read(new DelimitedTable(source, '\t') { QuotesAreText = true }, network, "BioGRID");
    }
}
