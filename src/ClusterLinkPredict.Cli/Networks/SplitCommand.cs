using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Networks;

internal static class SplitCommand
{
    private static readonly Option<string> Train =
        Flag.Text("--train FILE", "The file for the training links.", required: true);
    private static readonly Option<string> Test =
        Flag.Text("--test FILE", "The file for the held-out links.", required: true);
    private static readonly Option<int?> Repetition =
        Flag.Count("--repetition", "Which of the sweep's hold-outs. Default: 1.");

    public static Command Create() =>
        new Command("split", "Write the very hold-out that a sweep uses, for other tools.")
            .With(RequestFlags.Network, Train, Test, Repetition, NetworkDestination.Format)
            .With([JobOptions.Seed, JobOptions.TestFraction, JobOptions.Protocol, .. JobOptions.TestSets])
            .With(ReadingOptions.All)
            .Runs(Split);

    private static void Split(Invocation run)
    {
        NetworkDestination train = new(run, Train),
            test = new(run, Test);
        if (train.Path == test.Path)
        {
            throw new InputException("--train and --test name the same file. Give each its own.");
        }

        // Nothing is scored, so weights that some index could not score are no reason to refuse.
        var request = (SweepRequest)run.Request(JobKind.Sweep) with { Repetitions = 1, Indices = ["PA"] };
        var input = (SweepInput)request.Read(run.Context).Input;
        if (input.Settings.IsSingleTestSet && run.Value(Repetition) > 1)
        {
            throw new InputException("A given test set has only one repetition. Leave out --repetition.");
        }

        HoldOut holdOut = input.HoldOutOf(run.Value(Repetition) ?? 1);
        NetworkPart rest = new(input.Network, link => !holdOut.Holds(link), run.Cancellation) { IsForPrograms = true },
            held = rest with { HasLink = holdOut.Holds, ListsIsolatedNodes = false };
        NetworkDestination.Save(run, (train, rest), (test, held));
    }
}
