using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Server.StatusPage;

namespace ClusterLinkPredict.Cli.Reporting;

internal static class ReportCommand
{
    private static readonly Argument<string[]> Ids = new("ID")
    {
        Description = "Sweeps or batches. A batch's name stands for its latest.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = $"A file that ends in .html, .json, .csv or .tex, or a folder for {ReportFiles.Names}.",
        HelpName = "FILE.html",
        Required = true,
    };

    public static Command Create() =>
        new Command(
            "report",
            "Write one self-contained page on sweeps or batches, or its numbers as JSON, CSV or LaTeX."
        )
        {
            Ids,
            Out,
        }
            .With(JobConnection.Options)
            .Runs(async run =>
            {
                ReportFiles files = ReportFiles.At(run, Out)!;
                await using JobConnection connection = await JobConnection.OpenAsync(run);
                Report report = await StoredReports.LoadAsync(connection.Jobs, run.Value(Ids), run.Cancellation);
                files.Write(report);
                run.Notice(files.Written);
                JobResults.NoticeProblems(run, report);
            });
}
