using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Networks;

/// <summary>
/// Where a command's network goes: a file that appears whole, or standard output. It is made first, so that a wrong
/// name costs no reading.
/// </summary>
internal sealed class NetworkDestination(Invocation run, Option<string>? option = null)
{
    private static readonly Option<string> Out =
        Flag.Text("--out FILE", "The file to write; .gz compresses it. Default: standard output.");

    private readonly NetworkOutput format = NetworkOutput.For(run.Value(Format), run.Value(option ?? Out) ?? "-");

    public static Option<string> Format { get; } = Flag.Text(
        $"--output-format {string.Join('|', NetworkOutput.All.Select(format => format.Name))}",
        "Default: by the file's extension, else tsv."
    );

    public static IReadOnlyList<Option> Options { get; } = [Out, Format];

    public string Path { get; } = run.OutputPath(option ?? Out) ?? "-";

    public void Save(Network network, bool linksAlone = false) =>
Save(run, (this, new NetworkPart(network, _ => true, run.Cancellation) { ListsIsolatedNodes = !linksAlone }));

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
                run.Output.Stream.Flush();
            }

            run.Notice(to.Written(part));
        }
    }

    private string Written(NetworkPart part)
    {
        Network network = part.Network;
        int isolated = format.ListsNodes ? 0 : part.IsolatedNodes().Count(),
            nodes = network.NamedNodes - (part.ListsIsolatedNodes ? 0 : isolated);
        double[] weights = [.. part.Links().Select(link => link.Weight)];
        bool mayRescale = part.ListsIsolatedNodes && network.Scale.Exponential;
        WeightScale own = mayRescale ? WeightScale.For(weights) : network.Scale;
        string row = network.IsTwoSided ? "a row with one name and weight 0" : "a loop of weight 0";
        bool hidesSides = format.Name == "edgelist" && LinkListWriter.HidesSides(network);
        string?[] facts =
        [
            $"{Input.Count(nodes, "node")}, {Input.Count(weights.Length, "link")}",
            isolated > 0 && part.ListsIsolatedNodes
                ? $"{Input.Count(isolated, "node")} without a link kept, each as {row}"
                : null,
            hidesSides ? "it has no header to record its sides, so read it with --two-sided" : null,
            network.IsDirected ? "read it with --directed to keep its direction" : null,
            part.Divisor != 1 ? $"weights {network.Scale}" : null,
            own != network.Scale ? $"read on its own, its weights are {own}, not {network.Scale}" : null,
        ];
        return $"Wrote {(Path == "-" ? "standard output" : Path)} ({format.Name}): "
            + $"{string.Join("; ", facts.OfType<string>())}.";
    }
}
