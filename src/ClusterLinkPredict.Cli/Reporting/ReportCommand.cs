using ClusterLinkPredict.Cli.Jobs;

namespace ClusterLinkPredict.Cli.Reporting;

internal static class ReportCommand
{
    private const string Purpose =
        "Write one self-contained page on sweeps or batches, or its numbers as JSON, CSV or LaTeX.";

    private static readonly Argument<string[]> Ids = new("ID")
    {
        Description = "Sweeps or batches. A batch's name stands for its latest.",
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
                ReportFiles? files = ReportFiles.At(run, Out);
                await using JobConnection store = await JobConnection.OpenAsync(run);
                await new JobResults(run, store, files).ReportAsync(run.Value(Ids), show: false);
            });
}
