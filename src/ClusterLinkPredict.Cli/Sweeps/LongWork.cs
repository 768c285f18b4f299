using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>Tells the user what a long sweep will cost, before it starts.</summary>
internal static class LongWork
{
    private static readonly TimeSpan Long = TimeSpan.FromMinutes(15);

    public static void Notice(Invocation run, SweepInput input)
    {
        var cost = WorkCost.Of(input);
        int group = Math.Min(cost.BestGroup, input.Settings.Repetitions);
        double seconds = cost.Seconds(group) / group * input.Settings.Repetitions;
        if (seconds > Long.TotalSeconds && input.Negatives is null)
        {
            run.Notice(
                $"Estimate: about {ProgressBar.Spell(TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)))} of one "
                    + "core's time, shared among the threads. "
                    + "Fewer --repetitions or --indices take less. Finished repetitions are kept if you interrupt."
            );
        }
    }
}
