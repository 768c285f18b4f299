using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>What is written: a network's nodes, and all or some of its links.</summary>
internal sealed record NetworkPart(Network Network, Func<int, bool> HasLink, CancellationToken Cancellation)
{
    /// <summary>
    /// Weights that were only divided on reading are written divided, since no other format can say that they should
    /// be. Those that were transformed are written in the file's own units.
    /// </summary>
    public double Divisor { get; } = Network.Scale.Exponential ? 1 : Network.Scale.Divisor;

    /// <summary>Whether a table has a row for each node with no link. Other formats list every node anyway.</summary>
    public bool ListsIsolatedNodes { get; init; } = true;

    /// <summary>Whether the file is for other programs, whatever its format, so that no name is guarded.</summary>
    public bool IsForPrograms { get; init; }

    public IEnumerable<int> IsolatedNodes()
    {
        var linked = new bool[Network.NamedNodes];
        foreach ((int source, int target, _) in Links())
        {
            (linked[source], linked[target]) = (true, true);
        }

        return Enumerable.Range(0, linked.Length).Where(node => !linked[node]);
    }

    /// <summary>Their ends are <see cref="Network.Named"/> nodes.</summary>
    public IEnumerable<(int Source, int Target, double Weight)> Links()
    {
        foreach (Link link in Network.Links())
        {
            Cancellation.ThrowIfCancellationRequested();
            if (HasLink(link.Number))
            {
                yield return (link.Source, Network.Named(link.Target), Network.FileWeights[link.Number] / Divisor);
            }
        }
    }
}

/// <summary>A format that networks are written in.</summary>
internal sealed record NetworkOutput(
    string Name,
    string[] Extensions,
    bool ListsNodes,
    Action<NetworkPart, Stream> Write
)
{
    public static IReadOnlyList<NetworkOutput> All { get; } =
    [
        new("tsv", [".tsv", ".tab", ".txt", ""], false, (part, stream) =>
            LinkListWriter.Write(part, stream, '\t', header: true)
        ),
        new("csv", [".csv"], false, (part, stream) => LinkListWriter.Write(part, stream, ',', header: true)),
        new("edgelist", [".edgelist", ".edges"], false, (part, stream) =>
            LinkListWriter.Write(part with { IsForPrograms = true }, stream, '\t', header: false)
        ),
        new("pajek", [".net"], true, PajekWriter.Write),
        new("graphml", [".graphml"], true, GraphMlWriter.Write),
    ];

    /// <summary>The format that was named, or else that of the path's extension.</summary>
    public static NetworkOutput For(string? name, string path)
    {
        string names = string.Join(", ", All.Select(format => format.Name));
        string extension = Path.GetExtension(
            path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Source.WithoutPacking(path) : path
        );
        return name is not null
            ? All.FirstOrDefault(format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"--output-format takes one of {names}, not '{name}'.")
            : All.FirstOrDefault(format => format.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase))
                ?? throw new InputException(
                    $"No format is written as {extension}. End the name in .tsv, .csv, .edgelist, .net or .graphml, or "
                        + "give --output-format."
                );
    }
}
