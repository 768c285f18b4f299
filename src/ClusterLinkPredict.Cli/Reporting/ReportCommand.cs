using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Cli.Reporting;

internal static class ReportCommand
{
    private const string Purpose =
        "Write one self-contained page on sweeps or batches, or its numbers as JSON, CSV or LaTeX.";

    private static readonly Argument<string[]> Ids = new("ID")
    {
        Description = ResultsSource.Help,
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Out = Flag.Text(
        "--out FILE.html",
        $"A file that ends in .html, .json, .csv or .tex, or a folder for {ReportFiles.Names}.",
        required: true
    );

    public static Command Create() =>
        new Command("report", Purpose)
            .With([Ids, Out, .. JobConnection.Options])
            .Runs(async run =>
            {
                ReportFiles files = ReportFiles.At(run, Out)!;
                Report report = await ResultsSource.ReportAsync(run, run.Value(Ids));
                files.Write(report);
                run.Notice(files.Written);
                ReportFiles.NoticeFaults(run, report);
            });
}
