using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Columns;

namespace ClusterLinkPredict.Formats;

/// <param name="Role">What the likeliest reading takes it for.</param>
internal sealed record InspectedColumn(string Name, string Role, string[] FirstCells);

/// <param name="Flags">What to add to a command to get this reading.</param>
internal sealed record InspectedReading(string[] Flags, int Nodes, int Links);

/// <summary>What a file looks like, and the ways to read it. Each is tried, on a long file's first links.</summary>
internal sealed class Inspection
{
    public const int SampledLinks = 50_000;

    private const int MostTries = 12;

    /// <summary>It is empty where the file is no table.</summary>
    public InspectedColumn[] Columns { get; private set; } = [];

    /// <summary>The likeliest come first.</summary>
    public List<InspectedReading> Readings { get; } = [];

    /// <summary>What a command says of the file without further flags: how it was read, or why it is refused.</summary>
    public string Outcome { get; private set; } = "";

    /// <summary>Whether the counts are those of the first <see cref="SampledLinks"/> links.</summary>
    public bool IsSample { get; private set; }

    /// <param name="given">The user's own flags, as <see cref="ReadOptions.Parse"/> takes them.</param>
    /// <exception cref="InputException">The file cannot be shown, and no flag would read it.</exception>
    public static Inspection Of(string location, Func<string, string?> given, ReadContext context)
    {
        using Stream copy = location == "-" ? new TemporaryFile(context) : Stream.Null;
        (location == "-" ? context.StandardInput : Stream.Null).CopyTo(copy);
        (Inspection file, string[]? layouts, int tries) = (new(), null, 0);
        context = context with { StandardInput = copy, SampledLinks = SampledLinks };
        void See(Layout best, string[] likely) =>
            (file.Columns, layouts) = (ColumnsOf(best), given("columns") is null ? likely : null);

        // Advice may lead to further advice, as from the columns to the sides.
        void Try(string[] flags)
        {
            (copy.Position, bool isFirst, string[] choices) = (0, flags.Length == 0, []);
            try
            {
                var options = ReadOptions.Parse(key => ValueOf(flags, key) ?? given(key));
                var read = NetworkFile.Read(location, options, context with { OnTable = isFirst ? See : null });
                (file.Outcome, file.IsSample) = (isFirst ? read.Notice : file.Outcome, file.IsSample || read.IsSample);
                var found = new InspectedReading(flags, read.Network.NamedNodes, read.Network.LinkCount);
                file.Readings.AddRange(isFirst && layouts is not null ? [] : [found]);
            }
            catch (InputException fault) when (!isFirst || file.Columns.Length + Input.ChoicesOf(fault).Length > 0)
            {
                (file.Outcome, choices) = (isFirst ? fault.Message : file.Outcome, Input.ChoicesOf(fault));
            }

            foreach (string choice in (isFirst ? layouts ?? choices : choices).TakeWhile(_ => tries++ < MostTries))
            {
                Try([.. flags, .. choice.Split(' ')]);
            }
        }

        Try([]);
        return file;
    }

    /// <summary>The value that flags give a key: the word after it, or "true" for a switch.</summary>
    public static string? ValueOf(string[] flags, string key) =>
        Array.LastIndexOf(flags, $"--{key}") is < 0 ? null
        : flags.ElementAtOrDefault(Array.LastIndexOf(flags, $"--{key}") + 1) is [not '-', ..] value ? value
        : "true";

    private static InspectedColumn[] ColumnsOf(Layout best) =>
        [
            .. from place in Enumerable.Range(0, Math.Min(200, best.Header.Rows.Take(5).Max(row => row.Width)))
            let cells = best.Header.Rows.Take(5).Select(row => row[place])
            select new InspectedColumn(best.Header.NameOf(place), best.RoleOf(place), [.. cells]),
        ];
}
