using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Trials;

/// <summary>Trains on a file's rows up to a time, and tests on the links that first appear after it.</summary>
internal sealed class TimeTrial()
    : TrialFlag(
        "time-column",
        "C",
        "Train on the past, and test on the newest links, by the times in this column (a name or number)."
    )
{
    public override TestSet Read(string given, SweepPlan plan, Invocation run, Func<LoadedNetwork> network)
    {
        TimedNetwork timed = NetworkFile.ReadTimed(
            plan.Location,
            given,
            plan.Settings.TestFraction,
            plan.Reading,
            NetworkOptions.Context(run)
        );
        run.Notice(PlainText.OneLine(timed.Past.Notice));
        var test = new LaterTest("the rows after the cut", "Raise --test-fraction, or check --time-column.");
        return test.Of(timed.Past, timed.Later, plan, run) with { Trial = Trial.Time };
    }
}
