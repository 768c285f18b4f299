using ClusterLinkPredict.Core;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Cli.Reporting;

/// <summary>
/// Where a report goes. It is made before the work, so that a night does not end at a folder that cannot be written to.
/// </summary>
internal sealed record ReportFiles(IReadOnlyList<string> Paths)
{
    public const string Json = "results.json";

    private static readonly OrderedDictionary<string, Action<Report, Stream>> Writers = new()
    {
        ["report.html"] = (report, file) => file.Write(PlainText.Utf8.GetBytes(ReportPage.Of(report).ToHtml())),
        [Json] = (report, file) => file.Write(PlainText.Utf8.GetBytes(ResultsFile.Of(report).ToJson())),
        ["results.csv"] = WriteCsv,
        ["tables.tex"] = (report, file) => file.Write(PlainText.Utf8.GetBytes(Latex.Of(report))),
    };

    public static string Names => Words.List(Writers.Keys);

    public string Written => $"Wrote {Words.List(Paths)}.";

    public static ReportFiles InFolder(string folder) =>
        Prepared(folder, [.. Writers.Keys.Select(name => Path.Combine(folder, name))]);

    /// <summary>One file, of the kind that its extension names, or else a folder for all four.</summary>
    public static ReportFiles At(string path) =>
        Directory.Exists(path) || !Path.HasExtension(path) ? InFolder(path)
        : WriterOf(path) is not null ? Prepared(Path.GetDirectoryName(Path.GetFullPath(path))!, [path])
        : throw new InputException(
            $"--out takes a file that ends in .html, .json, .csv or .tex, or a folder, not '{path}'. "
                + "End a new folder's name with a slash."
        );

    public void Write(Report report)
    {
        foreach (string path in Paths)
        {
            OutputFile.Write(path, file => WriterOf(path)!(report, file));
        }
    }

    private static Action<Report, Stream>? WriterOf(string path) =>
        Writers
            .FirstOrDefault(writer =>
                Path.GetExtension(writer.Key).Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase)
            )
            .Value;

    private static ReportFiles Prepared(string folder, string[] paths)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                File.Exists(folder) ? "it is a file."
                : error is UnauthorizedAccessException ? "permission is denied."
                : error.Message;
            throw new InputException(
                $"Nothing can be written in the folder '{folder}': {cause.TrimEnd('.')}. Change --out.",
                error
            );
        }

        return new ReportFiles(paths);
    }

    private static void WriteCsv(Report report, Stream file)
    {
        using var table = new TableWriter(file);
        foreach (object?[] row in TidyRows.Of(ResultsFile.Of(report)).Prepend([.. TidyRows.Header]))
        {
            table.Row(row);
        }
    }
}
