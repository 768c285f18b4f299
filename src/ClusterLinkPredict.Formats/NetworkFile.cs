using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Readers;

namespace ClusterLinkPredict.Formats;

/// <param name="Name">The file's name without its folder and extensions.</param>
/// <param name="Notice">One line on what was read, and on all that was merged, dropped or scaled.</param>
internal sealed record LoadedNetwork(
    Network Network,
    string Name,
    long SelfLoopsDropped,
    long DuplicatesMerged,
    string Notice
);

/// <summary>The way in for every network.</summary>
internal static class NetworkFile
{
    /// <param name="location">A path, "-" for standard input, or a built-in network such as example:lesmis.</param>
    /// <exception cref="InputException">The file is missing, wrong, ambiguous or past a limit.</exception>
    public static LoadedNetwork Read(string location, ReadOptions options, ReadContext context)
    {
        using var reading = new Reading(location, options, context);
        Source source = Source.Open(reading);
        return Read(source, NetworkFormat.Of(source));
    }

    public static LoadedNetwork Read(Source source, NetworkFormat format)
    {
        var builder = new NetworkBuilder(source.Reading);
        format.Read(source, builder);
        return builder.Build();
    }

    public static string NameOf(string location)
    {
        if (location == "-" || location.StartsWith(Source.ExamplePrefix, StringComparison.Ordinal))
        {
            return location == "-" ? "stdin" : location[Source.ExamplePrefix.Length..];
        }

        string file = Source.WithoutPacking(Path.GetFileName(location));
        return
            Path.GetExtension(file).Length <= ".edgelist".Length
            && Path.GetFileNameWithoutExtension(file) is { Length: > 0 } name
            ? name
            : file;
    }
}
