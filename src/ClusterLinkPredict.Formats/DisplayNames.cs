using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.ParquetFiles;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats;

/// <summary>
/// Reads a table of ids and their names: STRING's protein.info or protein.aliases, or any table that begins with those
/// two columns.
/// </summary>
internal static class DisplayNames
{
    /// <summary>Each id's first name.</summary>
    public static Dictionary<string, string> Read(string location, ReadContext context)
    {
        using var reading = new Reading(location, new ReadOptions(), context);
        var names = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach ((string id, string name) in Rows(reading))
        {
            if (names.TryAdd(id, name) && names.Count > context.Limits.Nodes)
            {
                throw reading.PastLimit("the names grow past", context.Limits.Nodes, "nodes", "nodes");
            }
        }

        return names.Count > 0
            ? names
            : throw reading.Fault(
                0,
                "the file holds no names. It should have an id and a name on each line, as STRING's protein.info does."
            );
    }

    /// <summary>Every id and name, in the file's order. A header comes too, and matches no node.</summary>
    public static IEnumerable<(string Id, string Name)> Rows(Reading reading)
    {
        Source source = Source.Open(reading);
        ForeignFiles.Refuse(source);

        // STRING's annotations are free text that may open a quote and never close it, so its files are split at tabs
        // alone.
        bool fromString =
            !ParquetTable.Recognises(source)
            && (source.Head.StartsWith("#string_protein_id\t", StringComparison.Ordinal)
            || source.Head.StartsWith("protein_external_id\t", StringComparison.Ordinal));
        foreach (
            (string id, string name) in fromString
                ? Unquoted(new LineReader(source.Text, reading))
                : Cells(Delimiters.Open(source))
        )
        {
            if (id.Length > 0 && name.Length > 0)
            {
                yield return (reading.CheckName(id), reading.CheckName(name));
            }
        }
    }

    private static IEnumerable<(string, string)> Unquoted(LineReader lines)
    {
        for (lines.Next(); lines.Next();)
        {
            if (
                Encoding.UTF8.GetString(lines.Line).Split('\t', 3, StringSplitOptions.TrimEntries)
                is [var id, var name, ..]
            )
            {
                yield return (id, name);
            }
        }
    }

    private static IEnumerable<(string, string)> Cells(Table table)
    {
        while (table.Next())
        {
            yield return (table.Text(0), table.Text(1));
        }
    }
}
