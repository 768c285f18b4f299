using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Networks;

internal static class FetchCommand
{
    private static readonly Option<int?> Species =
        Flag.Count("--species", "An NCBI taxon, such as 9606 for human or 4932 for yeast.");
    private static readonly Option<string> Version = Flag.Text("--version X", "STRING's version. Default: 12.0.");
    private static readonly Option<string> Kind = Flag.Text(
        $"--kind {string.Join('|', StringDownload.Kinds)}",
        "Which file; info has the gene names, and aliases all other ids. Default: links."
    );
    private static readonly Option<string> Out = Flag.Text(
        "--out FILE",
        "Copy the file here, or to - for standard output, unpacked unless the name ends in .gz."
    );
    private static readonly Option<string> Server =
        Flag.Text("--server URL", $"A mirror. Default: {StringDownload.PublicServer}.");
    private static readonly Option<bool> Fresh = Flag.Switch("--fresh", "Download again what the cache holds.");
    private static readonly Option<string> DataDir =
        Flag.Text("--data-dir DIR", "Holds the cache. Default: your application data folder.").Sets("data-dir");

    public static Command Create() =>
        new Command("fetch", "Download a species' network from STRING, and print the file's path.")
            .With(Species, Version, Kind, Out, Server, Fresh, DataDir)
            .Runs(FetchAsync);

    private static async Task FetchAsync(Invocation run)
    {
        var download = StringDownload.Of(
            run.Value(Species) ?? throw new InputException("Say which species, as in --species 9606 for human."),
            run.Value(Version) ?? "12.0",
            run.Value(Kind) ?? "links",
            run.Value(Server) ?? StringDownload.PublicServer
        );
        string? copy = run.OutputPath(Out);
        string path = download.PathIn(Path.Combine(run.Settings.DataFolder, "downloads"));
        bool cached = File.Exists(path) && !run.Value(Fresh);
        if (!cached)
        {
            using ProgressBar bar = run.Progress($"{download.FileName} (kB)", 0);
            void Report(long done, long total) => bar.Report(done / 1000, total / 1000);
            try
            {
                await (download with { Progress = Report, Notice = run.Notice }).SaveAsync(path, run.Files);
            }
            catch (HttpRequestException failure)
            {
                throw Refusal.Unavailable.Because(failure.Message);
            }
        }

        string got = $"{(cached ? "The cache already holds" : "Fetched")} {download.FileName}.";
        run.Notice($"{got} STRING's data is under CC BY 4.0: cite STRING where you use it.");
        if (copy is not null)
        {
            using OutputFile? output = copy == "-" ? null : new OutputFile(copy, compress: false);
            using FileStream packed = File.OpenRead(path);
            using Stream content = copy.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                ? packed
                : Formats.Bytes.Packing.OpenGzip(packed);
            await content.CopyToAsync(output?.Stream ?? run.Output.Stream, run.Cancellation);
            output?.Commit();
        }

        if (copy != "-")
        {
            run.Output.Stream.WriteText(PlainText.OneLine(copy ?? path) + "\n");
        }
    }
}
