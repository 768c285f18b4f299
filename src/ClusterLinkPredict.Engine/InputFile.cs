using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Engine;

/// <summary>A file that a request reads: one on disk, or rows in memory. Both go through the same reader.</summary>
public sealed class InputFile
{
    internal const string NoBytes =
        "That hash is of a network that has been read, and these options need the file itself. Upload it to /v1/files.";

    private readonly Func<Stream>? open;

    /// <param name="location">What messages call it.</param>
    /// <param name="open">Gives its bytes. Without it, the location is a path.</param>
    internal InputFile(string location, Func<Stream>? open = null) => (Location, this.open) = (location, open);

    internal string Location { get; }

    /// <summary>Gives the network in place of reading it, where it is stored or several requests share it.</summary>
    internal Func<LoadedNetwork>? Loaded { get; private init; }

    internal bool IsStored { get; private init; }

    private char? OwnDelimiter { get; init; }

    /// <summary>By repetition, its file, where those are given one by one.</summary>
    private InputFile[]? Each { get; init; }

    internal bool IsPath => open is null && Each is null;

    internal bool IsByRepetition => Location.Contains(JobOptions.Placeholder, StringComparison.Ordinal);

    /// <summary>The same as <see cref="FromPath"/>.</summary>
    public static implicit operator InputFile(string path) => FromPath(path);

    /// <summary>Any file that the command reads, or a built-in network such as example:lesmis.</summary>
    public static InputFile FromPath(string path) => new(path);

    /// <summary>Links without weights, or pairs of nodes. Names are taken exactly as they are.</summary>
    public static InputFile FromLinks(IEnumerable<(string Source, string Target)> links) =>
        FromRows("links", "source,target", links.Select(link => new object[] { link.Source, link.Target }));

    /// <summary>Links with weights in any units. Names are taken as they are, and a weight of 0 is a link.</summary>
    public static InputFile FromLinks(IEnumerable<(string Source, string Target, double Weight)> links) =>
        FromRows("links", "source,target,weight", links.Select(Cells));

    /// <summary>A set of nodes. Names are taken exactly as they are.</summary>
    public static InputFile FromNames(IEnumerable<string> names) => FromNames("names", names);

    /// <summary>An outside method's scores for one hold-out. A higher score is a likelier link.</summary>
    public static InputFile FromScores(IEnumerable<(string Source, string Target, double Score)> scores) =>
        FromRows("scores", "source,target,score", scores.Select(Cells));

    /// <summary>Any table, such as a log or node data. A cell is a text, a number, a time or null.</summary>
    public static InputFile FromTable(IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows) =>
        FromRows("table", string.Join(',', columns.Select(Quoted)), rows);

    internal static InputFile FromNames(string location, IEnumerable<string> names) =>
        FromRows(location, header: "", names.Select(name => new object[] { name }));

    /// <summary>A file for each repetition, in order, as {repetition} in a path gives.</summary>
    public static InputFile FromRepetitions(IEnumerable<InputFile> files) => ByRepetition("the file", [.. files]);

    /// <summary>A table whose texts are quoted, so that any name reads back as it is.</summary>
    internal static InputFile FromRows(string name, string header, IEnumerable<IEnumerable<object?>> rows)
    {
        static string? Cell(object? value) =>
            value switch
            {
                null => null,
                DateTime or DateTimeOffset or DateOnly => $"{value:O}",
                string or not IConvertible or char => Quoted($"{value}"),
                _ => OptionValues.TextOf(value),
            };

        var table = new MemoryStream();
        using (var writer = new StreamWriter(table, new UTF8Encoding(), leaveOpen: true))
        {
            writer.WriteLine(header);
            foreach (IEnumerable<object?> row in rows)
            {
                writer.WriteLine(string.Join(',', row.Select(Cell)));
            }
        }

        return OfTable(name, ',', new ArraySegment<byte>(table.GetBuffer(), 0, (int)table.Length));
    }

    /// <summary>A table that we wrote ourselves, so that each row is taken exactly as it is.</summary>
    internal static InputFile OfTable(string name, char delimiter, ArraySegment<byte> bytes) =>
        new(name, () => new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count)) { OwnDelimiter = delimiter };

    internal static InputFile ByRepetition(string name, InputFile[] files) =>
        new($"{name} of repetition {JobOptions.Placeholder}")
        {
            Each = files,
            IsStored = files.Any(file => file.IsStored),
        };

    /// <summary>A network that a node has read already, so that its file's bytes are gone.</summary>
    internal static InputFile Stored(Network network) =>
        new("network", () => throw new InputException(NoBytes))
        {
            IsStored = true,
            Loaded = () => new(network, "network", 0, 0, ""),
        };

    internal InputFile LoadedBy(Func<LoadedNetwork> network) =>
        new(Location, open) { IsStored = IsStored, OwnDelimiter = OwnDelimiter, Each = Each, Loaded = network };

    /// <summary>The file that this repetition reads.</summary>
    internal InputFile Of(int repetition) =>
        !IsByRepetition ? this
        : Each is null ? new(LocationOf(repetition))
        : Each.ElementAtOrDefault(repetition - 1)
            ?? throw new InputException($"The list of files lacks {LocationOf(repetition)}.");

    /// <summary>Whether a file that is by repetition has one for this repetition.</summary>
    internal bool Has(int repetition) =>
        Each is null ? Path.Exists(LocationOf(repetition)) : repetition >= 1 && repetition <= Each.Length;

    internal string LocationOf(int repetition) =>
        Location.Replace(JobOptions.Placeholder, $"{repetition}", StringComparison.Ordinal);

    /// <summary>Hands a reader the location and the context that lead it to this file.</summary>
    internal T Read<T>(RequestContext context, Func<string, ReadContext, T> read)
    {
        if (Each is not null)
        {
            throw new InputException("Only a sweep's network, test links, negatives and scores take a list of files.");
        }

        if (open is not null)
        {
            ReadContext piped = context.Files with { StandardInput = open(), OwnDelimiter = OwnDelimiter };
            return read("-", piped with { StandardInputName = Location });
        }

        return context.Stored is null
            ? read(Location, context.Files)
            : throw new InputException("A node opens no path that a client names. Upload the file, and give its hash.");
    }

    private static string Quoted(string text) =>
        $"\"{(FormulaGuard.IsNeeded(text, forPrograms: true) ? "'" : "")}{text.Replace("\"", "\"\"")}\"";

    private static object[] Cells((string, string, double) row) => [row.Item1, row.Item2, row.Item3];
}
