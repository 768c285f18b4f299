using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Views;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>`batch history` and `batch prune`, which read and clear the record of runs.</summary>
internal static class HistoryCommands
{
    private static readonly Argument<string> Name = new("NAME") { Description = "A batch's name, or OWNER:NAME." };
    private static readonly Option<int?> Newest = Flag.Count("--last", "List only the last N.");

    private static readonly Option<string> OlderThan = Flag.Text(
        "--older-than AGE",
        $"Runs that have ended go at this age: {Retention.Ages}. An operator's command prunes every user's.",
        required: true
    );

    private static readonly Option<int?> Keep =
        Flag.WholeNumber<int>("--keep", "Keep each name's newest N runs with jobs, however old. Default: 0.");

    private static readonly Option<bool> LoneJobs =
        Flag.Switch("--lone-jobs", "Also remove the sweeps and predictions that are in no batch, and as old.");

    private static readonly Option<bool> DryRun = Flag.Switch("--dry-run", "Show what would go, and remove nothing.");

    public static Command[] Create() =>
        [
            new Command("history", "List every run of a batch's name, newest first.")
                .With([CommonOptions.Format, Name, Newest, .. JobConnection.Options])
                .Runs(HistoryAsync),
            new Command("prune", "Remove old runs, and the jobs that no kept run needs.")
                .With([CommonOptions.Format, OlderThan, Keep, LoneJobs, DryRun, .. JobConnection.Options])
                .Runs(PruneAsync),
        ];

    private static async Task HistoryAsync(Invocation run)
    {
        (string name, int most) = (run.Value(Name), run.Value(Newest) ?? int.MaxValue);
        await using JobConnection store = await JobConnection.OpenAsync(run);
        run.Output.Show(HistoryView.Of(name, await store.Jobs.HistoryAsync(name, most, run.Cancellation)));
    }

    private static async Task PruneAsync(Invocation run)
    {
        Retention retention = new(run.Value(OlderThan)!, run.Value(Keep) ?? 0, run.Value(LoneJobs), run.Value(DryRun));
        await using JobConnection store = await JobConnection.OpenAsync(run);
        run.Output.Show(HistoryView.Of(await store.Jobs.PruneAsync(retention, run.Cancellation)));
    }
}
