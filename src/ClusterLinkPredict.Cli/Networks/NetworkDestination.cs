using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Networks;

/// <summary>
/// Where a command's network goes: a file that appears whole, or standard output. It is made first, so that a wrong
/// name costs no reading.
/// </summary>
internal sealed class NetworkDestination(Invocation run, string path) : IDisposable
{
    private static readonly Option<string> Out = NetworkOptions.Text(
        "--out",
        "FILE",
        "The file to write; .gz compresses it. Default: standard output."
    );

    private readonly NetworkOutput format = NetworkOutput.For(run.Value(Format), path);
    private OutputFile? file;
    private string notice = "";

    public NetworkDestination(Invocation run)
        : this(run, run.Value(Out) ?? "-") { }

    public static Option<string> Format { get; } =
        NetworkOptions.Words(
            "--output-format",
            "Default: by the file's extension, else tsv.",
            [.. NetworkOutput.All.Select(format => format.Name)]
        );

    public static IReadOnlyList<Option> Options { get; } = [Out, Format];

    private string Path { get; } = path == "-" ? path : OutputFile.Checked(path);

    public void Save(Network network)
    {
        Write(network, _ => true);
        Commit();
    }

    public void Write(Network network, Func<int, bool> hasLink)
    {
        var part = new NetworkPart(network, hasLink, run.Cancellation);
        file = Path == "-" ? null : new OutputFile(Path);
        format.Write(part, file?.Stream ?? run.Output.Stream);

        var linked = new bool[network.NodeCount];
        int links = 0;
        foreach ((int source, int target, _) in part.Links())
        {
            (linked[source], linked[target], links) = (true, true, links + 1);
        }

        int lost = format.KeepsIsolatedNodes ? 0 : linked.AsSpan().Count(false);
        notice =
            $"Wrote {(file is null ? "standard output" : Path)} ({format.Name}): "
            + $"{Reading.Count(network.NodeCount - lost, "node")}, {Reading.Count(links, "link")}"
            + (lost > 0 ? $"; {Reading.Count(lost, "node")} without a link left out (.net and .graphml keep them)" : "")
            + (
                network.IsTwoSided && !format.KeepsIsolatedNodes
                    ? "; a table does not record its sides, so read it with --two-sided"
                    : ""
            )
            + (part.Divisor != 1 ? $"; weights {network.Scale}." : ".");
    }

    public void Commit()
    {
        file?.Commit();
        run.Output.Flush();
        run.Notice(PlainText.OneLine(notice));
    }

    public void Dispose() => file?.Dispose();
}
