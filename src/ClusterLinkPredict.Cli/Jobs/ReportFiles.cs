using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;
using ClusterLinkPredict.Server.Documents;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>
/// Where a report goes. It is made before the work, so that a night does not end at a folder that cannot be written to.
/// </summary>
internal sealed record ReportFiles(string[] Paths)
{
    public const string Json = "results.json";

    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly OrderedDictionary<string, Action<Report, Stream>> Writers = new()
    {
        ["report.html"] = (report, file) => file.WriteText(ReportPage.Of(report).Parts()),
        [Json] = (report, file) => DataText.WriteJson(ResultsFile.Of(report), DocumentJson.Default, file),
        ["results.csv"] = (report, file) => DataText.WriteCsv(TidyRows.Of(ResultsFile.Of(report)), file),
        ["tables.tex"] = (report, file) => file.WriteText(Latex.Of(report)),
    };

    public static string Names => Words.List([.. Writers.Keys, $"{ChartFolder.Name}/*.svg"]);

    public string Written => $"Wrote {Words.List(Charts is null ? Paths : [.. Paths, $"{Charts}/*.svg"])}.";

    private string? Charts { get; init; }

    /// <summary>The option names one file, whose extension gives its kind, or else a folder for all four.</summary>
    /// <returns>Null where the option was not given.</returns>
    public static ReportFiles? At(Invocation run, Option<string> option)
    {
        if (run.Value(option) is not { } path || Directory.Exists(path) || !Path.HasExtension(path))
        {
            return InFolder(run, option, []);
        }

        return WriterOf(path) is not null
            ? new ReportFiles([path]).Checked(run, option, Path.GetDirectoryName(Path.GetFullPath(path))!, [])
            : throw new InputException(
                $"--out takes a file that ends in .html, .json, .csv or .tex, or a folder, not '{path}'. "
                    + "End a new folder's name with a slash."
            );
    }

    /// <param name="inputs">Files that the command reads, and that its command line does not name.</param>
    public static ReportFiles? InFolder(Invocation run, Option<string> option, IEnumerable<string> inputs) =>
        run.Value(option) is { } folder
            ? new ReportFiles([.. Writers.Keys.Select(name => Path.Combine(folder, name))])
            {
                Charts = Path.Combine(folder, ChartFolder.Name),
            }.Checked(run, option, folder, inputs)
            : null;

    /// <summary>Says what a report lacks, and which of its requirements are missed.</summary>
    public static void NoticeFaults(Invocation run, Report report)
    {
        void List(string heading, string[] lines) =>
            Array.ForEach<string>(lines is [] ? [] : [heading, .. lines.Select(line => $"  {line}")], run.Notice);

        List("The results are incomplete:", [.. report.Problems.Select(each => $"{each.Label}: {each.Cause}")]);
        List($"Missed {report.Misses.Length:N0} of {Words.Count(report.Checks.Length, "requirement")}:", report.Misses);
    }

    /// <summary>Writes all of the files, or none, and then the charts.</summary>
    public void Write(Report report)
    {
        OutputFile.WriteAll(Paths.Select(path => (path, (Action<Stream>)(file => WriterOf(path)!(report, file)))));
        if (Charts is not null)
        {
            ChartFolder.Write(Charts, report);
        }
    }

    private static Action<Report, Stream>? WriterOf(string path) =>
        Writers.FirstOrDefault(writer => path.EndsWith(Path.GetExtension(writer.Key), AnyCase)).Value;

    private ReportFiles Checked(Invocation run, Option option, string folder, IEnumerable<string> inputs)
    {
        OutputPaths.MakeFolder(folder);
        if (File.Exists(Charts))
        {
            throw new InputException($"{Charts} is a file, and the charts need a folder of that name. Change --out.");
        }

        Array.ForEach(Paths, path => run.CheckOutput(option, path, inputs));
        return this;
    }
}
