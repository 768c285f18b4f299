using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Networks;

/// <summary>
/// Where a command's network goes: a file that appears whole, or standard output. It is made first, so that a wrong
/// name costs no reading.
/// </summary>
internal sealed class NetworkDestination(Invocation run, Option<string> option)
{
    private static readonly Option<string> Out = NetworkOptions.Text(
        "--out",
        "FILE",
        "The file to write; .gz compresses it. Default: standard output."
    );

    private readonly NetworkOutput format = NetworkOutput.For(run.Value(Format), run.Value(option) ?? "-");

    public NetworkDestination(Invocation run)
        : this(run, Out) { }

    public static Option<string> Format { get; } =
        NetworkOptions.Words(
            "--output-format",
            "Default: by the file's extension, else tsv.",
            [.. NetworkOutput.All.Select(format => format.Name)]
        );

    public static IReadOnlyList<Option> Options { get; } = [Out, Format];

    public string Path { get; } = run.OutputPath(option) ?? "-";

    public void Save(Network network) => Save(run, (this, new NetworkPart(network, _ => true, run.Cancellation)));

    /// <summary>Writes all of the files, or none.</summary>
    public static void Save(Invocation run, params (NetworkDestination To, NetworkPart Part)[] outputs)
    {
        OutputFile.WriteAll(
            from output in outputs
            where output.To.Path != "-"
            select (output.To.Path, (Action<Stream>)(file => output.To.format.Write(output.Part, file)))
        );
        foreach ((NetworkDestination to, NetworkPart part) in outputs)
        {
            if (to.Path == "-")
            {
                to.format.Write(part, run.Output.Stream);
                run.Output.Flush();
            }

            run.Notice(PlainText.OneLine(to.Written(part)));
        }
    }

    private string Written(NetworkPart part)
    {
        Network network = part.Network;
        var linked = new bool[network.NodeCount];
        int links = 0;
        foreach ((int source, int target, _) in part.Links())
        {
            (linked[source], linked[target], links) = (true, true, links + 1);
        }

        int lost = format.KeepsIsolatedNodes ? 0 : linked.AsSpan().Count(false);
        return $"Wrote {(Path == "-" ? "standard output" : Path)} ({format.Name}): "
            + $"{Reading.Count(network.NodeCount - lost, "node")}, {Reading.Count(links, "link")}"
            + (lost > 0 ? $"; {Reading.Count(lost, "node")} without a link left out (.net and .graphml keep them)" : "")
            + (
                network.IsTwoSided && !format.KeepsIsolatedNodes
                    ? "; a table does not record its sides, so read it with --two-sided"
                    : ""
            )
            + (part.Divisor != 1 ? $"; weights {network.Scale}." : ".");
    }
}
