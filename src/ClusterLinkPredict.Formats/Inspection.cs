using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats;

/// <param name="Flags">What to add to a command to get this reading.</param>
/// <param name="Notice">The line that such a command would print.</param>
internal sealed record InspectedReading(string[] Flags, int Nodes, int Links, string Notice);

/// <summary>What a file looks like, and the ways to read it. Each way is tried, on the first links of a long file.</summary>
/// <param name="Columns">Empty where the file is no table.</param>
/// <param name="Readings">The likeliest first.</param>
/// <param name="Refusal">What a command says of the file without further flags, if it does not read it.</param>
/// <param name="IsSample">Whether the counts are those of the first <see cref="SampledLinks"/> links.</param>
internal sealed record Inspection(
    IReadOnlyList<ColumnPreview> Columns,
    IReadOnlyList<InspectedReading> Readings,
    string? Refusal,
    bool IsSample
)
{
    public const int SampledLinks = 150_000;

    private const int MostTries = 14;

    /// <param name="given">The user's own flags, as <see cref="ReadOptions.Parse"/> takes them.</param>
    /// <exception cref="InputException">The file cannot be shown, and no flag would read it.</exception>
    public static Inspection Of(string location, Func<string, string?> given, ReadContext context)
    {
        using Stream input = location == "-" ? Source.TemporaryFile() : Stream.Null;
        (location == "-" ? context.StandardInput : Stream.Null).CopyTo(input);
        (TablePreview? table, InputException? refusal, bool isSample, int tries) = (null, null, false, 0);
        context = context with { StandardInput = input, SampledLinks = SampledLinks, OnTable = seen => table ??= seen };
        List<InspectedReading> readings = [];

        // Advice may lead to further advice, as from the columns to the sides.
        void Try(string[] flags)
        {
            try
            {
                input.Position = 0;
                LoadedNetwork loaded = NetworkFile.Read(
                    location,
                    ReadOptions.Parse(key => ValueOf(flags, key) ?? given(key)),
                    context
                );
                readings.Add(
                    new InspectedReading(flags, loaded.Network.NodeCount, loaded.Network.LinkCount, loaded.Notice)
                );
                isSample |= loaded.IsSample;
            }
            catch (InputException fault)
            {
                refusal ??= flags.Length == 0 ? fault : null;
                TryEach(flags, flags.Length == 0 && table is not null ? [] : Reading.ChoicesOf(fault));
            }
        }

        void TryEach(string[] flags, IEnumerable<string> choices)
        {
            foreach (string choice in choices.TakeWhile(_ => tries++ < MostTries))
            {
                Try([.. flags, .. choice.Split(' ')]);
            }
        }

        Try([]);
        if (table is not null && given("columns") is null)
        {
            readings.Clear();
            TryEach([], table.Readings);
        }
        else if (table is not null && refusal is not null)
        {
            TryEach([], Reading.ChoicesOf(refusal));
        }

        return table is null && readings.Count == 0
            ? throw refusal!
            : new Inspection(table?.Columns ?? [], readings, refusal?.Message, isSample);
    }

    /// <summary>The value that flags give a key: the word after it, or "true" for a switch. The last one counts.</summary>
    public static string? ValueOf(string[] flags, string key) =>
        Array.LastIndexOf(flags, $"--{key}") is >= 0 and var at
            ? flags.ElementAtOrDefault(at + 1) is [not '-', ..] value
                ? value
                : "true"
            : null;
}
