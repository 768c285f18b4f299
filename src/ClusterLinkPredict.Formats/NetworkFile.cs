using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Times;

namespace ClusterLinkPredict.Formats;

/// <param name="Name">The file's name without its folder and extensions.</param>
/// <param name="Notice">One line on what was read, and on all that was merged, dropped or scaled.</param>
internal sealed record LoadedNetwork(
    Network Network,
    string Name,
    long SelfLoopsDropped,
    long DuplicatesMerged,
    string Notice
)
{
    /// <summary>What the file's header calls its two columns of nodes, if it has one.</summary>
    public (string First, string Second)? Ends { get; init; }

    /// <summary>It is null where no row was dropped. Only a prediction needs it worked out.</summary>
    public Lazy<DroppedPairs>? Dropped { get; init; }

    /// <summary>A graph file's attributes of nodes as a table, where they were asked for.</summary>
    public IEnumerable<string[]>? Attributes { get; init; }

    /// <summary>Whether the request's files of node data have been joined to it.</summary>
    public bool HasNodeFiles { get; init; }

    /// <summary>For a log: the network without its newest tenth of links, or null where there is no such cut.</summary>
    public Func<Network?>? AtLastCut { get; init; }

    /// <summary>
    /// Where the file's direction was dropped, its links that have no reverse, each from its source to its target. They
    /// rise.
    /// </summary>
    public Lazy<NodePair[]>? OneWay { get; init; }

    /// <summary>Whether it has only the file's first links, as <see cref="ReadContext.SampledLinks"/> asks.</summary>
    public bool IsSample { get; init; }

    /// <summary>The options for a second file, such as one of scores, whose header is matched to this one's.</summary>
    public ReadOptions ForSecondFile(ReadOptions options) => options with { NetworkEnds = Ends };
}

/// <summary>The way in for every network.</summary>
internal static class NetworkFile
{
    /// <param name="location">A path, "-" for standard input, or a built-in network such as example:lesmis.</param>
    /// <exception cref="InputException">The file is missing, wrong, ambiguous or past a limit.</exception>
    public static LoadedNetwork Read(string location, ReadOptions options, ReadContext context)
    {
        using var input = new Input(location, options, context);
        Source source = Source.Open(input);
        return Read(source, NetworkFormat.Of(source));
    }

    public static LoadedNetwork Read(Source source, NetworkFormat format, bool scaled = true)
    {
        var builder = new NetworkBuilder(source.Input);
        try
        {
            format.ReadInto(source, builder);
        }
        catch (EnoughLinksException)
        {
            return builder.Build() with { IsSample = true };
        }

        return builder.Build(scaled);
    }

    /// <summary>Reads a later release of a network, with the same sides, and with weights in the same units.</summary>
    public static LaterLinks ReadLater(string location, Network network, ReadOptions options, ReadContext context)
    {
        options = options with { TwoSided = network.IsTwoSided, Directed = network.IsDirected };
        using var input = new Input(location, options, context);
        Source source = Source.Open(input);
        LoadedNetwork later = Read(source, NetworkFormat.Of(source), scaled: false);

        // One release of STRING may have its scores from 0 to 1000, and the other from 0 to 1.
        (WeightScale before, WeightScale after) = (network.Scale, later.Network.Scale);
        bool onlyDivided = options.Weights == WeightRule.Auto && !before.Exponential && !after.Exponential;
        return LaterLinks.Of(later, onlyDivided && before != after ? (before.Divisor, after.Divisor) : (1, 1));
    }

    /// <summary>Reads a table with a time in each row, and cuts it so that the newest links can be tested.</summary>
    /// <param name="timeColumn">By name, or by number from 1.</param>
    public static TimedNetwork ReadTimed(
        string location,
        string timeColumn,
        double testFraction,
        ReadOptions options,
        ReadContext context
    )
    {
        if (testFraction is not (> 0 and < 1))
        {
            throw new InputException($"--test-fraction must lie between 0 and 1, not {testFraction}.");
        }

        using var input = new Input(location, options with { TimeColumn = timeColumn }, context);
        return TimelineOf(input).Split(testFraction);
    }

    /// <summary>Reads a table with a time in each row: all of it, or as far as <see cref="ReadOptions.Cut"/>.</summary>
    public static LoadedNetwork ReadLog(string location, string timeColumn, ReadOptions options, ReadContext context)
    {
        using var input = new Input(location, options with { TimeColumn = timeColumn }, context);
        return TimelineOf(input).Known();
    }

    public static string NameOf(string location)
    {
        if (location == "-" || location.StartsWith(Source.ExamplePrefix, StringComparison.Ordinal))
        {
            return location == "-" ? "stdin" : location[Source.ExamplePrefix.Length..];
        }

        string file = Source.WithoutPacking(Path.GetFileName(location));
        string name = Path.GetFileNameWithoutExtension(file);
        return name.Length > 0 && Path.GetExtension(file).Length <= ".edgelist".Length ? name : file;
    }

    private static Timeline TimelineOf(Input input)
    {
        Source source = Source.Open(input);
        var timeline = new Timeline(input);
        NetworkFormat.Of(source).ReadInto(source, timeline.Listed);
        return timeline;
    }
}
