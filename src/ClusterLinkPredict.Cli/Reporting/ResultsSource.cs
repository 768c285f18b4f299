using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Cli.Reporting;

/// <summary>Results as a command line names them: a results.json, its folder, or a stored sweep or batch.</summary>
internal static class ResultsSource
{
    public const string Help =
        "A sweep's or batch's id, a batch's name, NAME~1 for its run before, or a results.json or its folder.";

    /// <summary>Gives null for what is stored. A folder without results does not hide a batch of its name.</summary>
    public static string? FileOf(string name) =>
        File.Exists(Path.Combine(name, ReportFiles.Json)) ? Path.Combine(name, ReportFiles.Json)
        : Directory.Exists(name) ? (IsPath(name) ? Path.Combine(name, ReportFiles.Json) : null)
        : File.Exists(name) || IsPath(name) ? name
        : null;

    /// <summary>What is stored is read together, so that each network is measured once.</summary>
    public static async Task<Report> ReportAsync(Invocation run, string[] names)
    {
        List<Report> parts = [];
        foreach (IGrouping<string?, string> source in names.GroupBy(FileOf))
        {
            parts.Add(source.Key is { } file ? SavedReports.Of(Read(file), file) : await StoredAsync(run, source));
        }

        return Report.Of(parts);
    }

    /// <summary>
    /// Beside NAME~1, NAME is the latest run even where --out has a folder of that name, which a failed night leaves
    /// as it was.
    /// </summary>
    public static string? FileOf(string name, string beside) =>
        Batch.StepsBack(beside) is (var stem, > 0) && stem == name && FileOf(beside) is null ? null : FileOf(name);

    public static async Task<ResultsFile> ResultsAsync(Invocation run, string name, string beside) =>
        FileOf(name, beside) is { } file ? Read(file) : ResultsFile.Of(await StoredAsync(run, [name]));

    private static ResultsFile Read(string file)
    {
        using FileStream json = File.OpenRead(file);
        return ResultsFile.Read(json, file);
    }

    private static async Task<Report> StoredAsync(Invocation run, IEnumerable<string> ids)
    {
        await using JobConnection store = await JobConnection.OpenAsync(run);
        return await StoredReports.LoadAsync(store.Jobs, ids, run.Cancellation);
    }

    private static bool IsPath(string name) =>
        Path.GetExtension(name) == ".json" || name.Contains(Path.DirectorySeparatorChar);
}
