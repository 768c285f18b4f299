using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Comparing;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Reporting;

internal static class CompareCommand
{
    private const string Purpose =
        "Show what moved between two runs. Exit with 1 on a regression, 2 if it cannot tell.";

    private const string SameRunAdvice =
        "A batch's run before is NAME~1. The store keeps one result for each sweep, and --fresh replaces it, so save "
        + "that first with 'linkpredict report ID --out before.json'.";

    private static readonly Argument<string> Before = new("BEFORE") { Description = ResultsSource.Help };
    private static readonly Argument<string> After = new("AFTER") { Description = "Likewise." };

    private static readonly Option<string> Metrics = Flag.Text(
        "--metrics M,M",
        "The metrics to judge, or all. Default: precision, the protocol's Pearson, and any that the sweeps asked for."
    );

    private static readonly Option<string> Tolerance = Flag.Text(
        "--tolerance X",
        "How far a figure may worsen: in its own units, as in 0.01, or as a share of itself, as in 2%. Default: 0."
    );

    public static Command Create() =>
        new UnattendedCommand("compare", Purpose)
            .With([Before, After, Metrics, Tolerance, CommonOptions.Format, .. JobConnection.Options])
            .Runs(RunAsync);

    private static async Task<int> RunAsync(Invocation run)
    {
        // A script takes 1 for a regression, so no failure may give it.
        run.FailureCode = ExitCode.BadInput;
        var criteria = Criteria.Parse(run.Value(Metrics), run.Value(Tolerance));
        (string first, string second) = (run.Value(Before), run.Value(After));
        ResultsFile before = await ResultsSource.ResultsAsync(run, first, beside: second);
        ResultsFile after = await ResultsSource.ResultsAsync(run, second, beside: first);
        static string? Origin(string side, string beside) =>
            ResultsSource.FileOf(side, beside) is { } file ? OutputPlace.Resolved(file) : null;
        var comparison = Comparison.Of(before, after, Origin(first, second) == Origin(second, first), criteria);
        run.Output.Show(ComparisonView.Of(comparison));
        if (comparison is { HasRegression: false, Obstacle: { } obstacle })
        {
            run.Notice($"error: {obstacle} {(comparison.IsSameRun ? SameRunAdvice : "")}".TrimEnd());
            return ExitCode.BadInput;
        }

        return comparison.HasRegression ? ExitCode.Failed : ExitCode.Done;
    }
}
