using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Reports.Comparing;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Server.StatusPage;

namespace ClusterLinkPredict.Cli.Reporting;

internal static class CompareCommand
{
    private static readonly Argument<string> Before = new("BEFORE")
    {
        Description = "The id of a sweep or batch, or a results.json or its folder.",
    };
    private static readonly Argument<string> After = new("AFTER") { Description = "Likewise." };

    public static Command Create() =>
        new Command("compare", "Show what moved between two nights beyond noise. Exit with 1 on a regression.")
        {
            Before,
            After,
            CommonOptions.Format,
        }
            .With(SweepConnection.Options)
            .Runs(RunAsync);

    private static async Task<int> RunAsync(Invocation run)
    {
        ResultsFile before = await LoadAsync(run, run.Value(Before)),
            after = await LoadAsync(run, run.Value(After));
        var comparison = Comparison.Of(before, after);
        if (!comparison.Movements.Any() && !comparison.HasRegression)
        {
            throw new InputException(
                $"{run.Value(Before)} and {run.Value(After)} have nothing to compare: "
                    + $"they share no network and index with a finished repetition."
            );
        }

        ComparisonOutput.Write(run.Output, comparison, before, after);
        return comparison.HasRegression ? ExitCode.Failed : ExitCode.Done;
    }

    private static async Task<ResultsFile> LoadAsync(Invocation run, string night)
    {
        string path = Directory.Exists(night) ? Path.Combine(night, ReportFiles.Json) : night;
        if (File.Exists(path) || Path.GetExtension(night) == ".json" || night.Contains(Path.DirectorySeparatorChar))
        {
            using FileStream json = File.OpenRead(path);
            return ResultsFile.Read(json, path);
        }

        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        return ResultsFile.Of(await StoredReports.LoadAsync(connection.Sweeps, [night], run.Cancellation));
    }
}
