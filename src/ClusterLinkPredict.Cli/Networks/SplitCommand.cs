using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Splits;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Networks;

internal static class SplitCommand
{
    private static readonly Option<string> Out = Flag.Text(
        "--out DIR",
        "The folder for a manifest and, for each repetition N, trainN.tsv, validationN.tsv, testN.tsv, negativesN.tsv "
            + "and validation-negativesN.tsv. --splits DIR then uses exactly those."
    );
    private static readonly Option<double?> Validation = Flag.Number(
        "--validation-fraction",
        "The share of links kept from training and from the test, to tune a method on. Default: 0.05."
    );
    private static readonly Option<NegativeKind?> Negatives = Flag.Choice<NegativeKind>(
        "--negatives",
        "Non-links drawn at random (the default), or the most plausible ones at each hidden link's two ends."
    );
    private static readonly Option<int?> PerLink =
        Flag.Count("--negatives-per-link", "Negatives for each hidden link. Default: 1, or 2 where they are hard.");
    private static readonly Option<string> Train =
        Flag.Text("--train FILE", "In place of --out, write one hold-out, with its training links in this file.");
    private static readonly Option<string> Test =
        Flag.Text("--test FILE", "With --train, the file for its test links.");
    private static readonly Option<int?> Repetition =
        Flag.Count("--repetition", "With --train, which of the sweep's hold-outs. Default: 1.");

    public static Command Create() =>
        new Command("split", "Write a sweep's hold-outs, for your own method to be trained and judged on.")
            .With(RequestFlags.Network, Out, RequestFlags.Of(JobOptions.Repetitions), Validation, Negatives, PerLink)
            .With([JobOptions.Seed, JobOptions.TestFraction, JobOptions.Protocol])
            .With([.. JobOptions.TestSets, JobOptions.Cut])
            .With(Train, Test, Repetition, NetworkDestination.Format)
            .With([.. ReadingOptions.All, .. JobOptions.OfNodes])
            .Runs(Split);

    private static void Split(Invocation run)
    {
        Option[] ofFolder = [Out, RequestFlags.Of(JobOptions.Repetitions), Validation, Negatives, PerLink];
        Option[] ofFiles = [Train, Test, Repetition, NetworkDestination.Format];
        bool IsGiven(Option option) => run.Parsed.GetResult(option) is { Implicit: false };
        if (Array.Find(ofFolder, IsGiven) is { } one && Array.Find(ofFiles, IsGiven) is { } other)
        {
            throw new InputException($"{one.Name} is for a folder of splits, and {other.Name} is not. Leave one out.");
        }

        // Nothing is scored, so weights that some index could not score are no reason to refuse.
        var request = (SweepRequest)run.Request(JobKind.Sweep) with { Indices = ["PA"] };
        if (run.Value(Out) is { } folder)
        {
            WriteFolder(run, request, folder);
        }
        else if (IsGiven(Train) && IsGiven(Test))
        {
            WriteOne(run, request);
        }
        else
        {
            throw new InputException("Give --out a folder for the splits, or give both --train and --test.");
        }
    }

    private static void WriteFolder(Invocation run, SweepRequest request, string folder)
    {
        NegativeKind kind = run.Value(Negatives) ?? NegativeKind.Uniform;
        int perLink = run.Value(PerLink) ?? (kind == NegativeKind.Hard ? 2 : 1);
        var choices = new SplitChoices(run.Value(Validation) ?? 0.05, kind, perLink);
        Submission read = request.Read(run.Context);
        OutputPaths.MakeFolder(folder);
        string PathOf(string name)
        {
            run.CheckOutput(Out, Path.Join(folder, name), []);
            return Path.Join(folder, name);
        }

        SplitFiles[] written;
        using (ProgressBar bar = run.Progress("Writing the splits"))
        {
            var writer = new SplitWriter((SweepInput)read.Input, choices, PathOf);
            string arguments = ShellText.Of(read.Arguments!);
            written = writer.Write(arguments, share => bar.Report(100 * share), run.Cancellation).Repetitions;
        }

        SplitFiles first = written[0];
        run.Notice(
            $"Wrote {Words.Count(written.Length, "split")} to {folder}. The first has {first.Train.Pairs:N0} training, "
                + $"{first.Validation.Pairs:N0} validation and {first.Test.Pairs:N0} test links, and "
                + $"{first.Negatives.Pairs:N0} {Words.Lower(kind)} negatives. Give the folder to --splits."
        );
    }

    private static void WriteOne(Invocation run, SweepRequest request)
    {
        NetworkDestination train = new(run, Train),
            test = new(run, Test);
        if (train.Path == test.Path)
        {
            throw new InputException("--train and --test name the same file. Give each its own.");
        }

        var input = (SweepInput)request.Read(run.Context).Input;
        int repetition = run.Value(Repetition) ?? 1;
        if (input.Settings.Uploads.Any() && repetition > input.Settings.Repetitions)
        {
            throw new InputException("The given test sets have no such repetition. Leave out --repetition.");
        }

        HoldOut holdOut = input.HoldOutOf(repetition);
        var rest = new NetworkPart(holdOut.Network, link => !holdOut.Holds(link), run.Cancellation)
        {
            IsForPrograms = true,
        };
        NetworkPart held = rest with { HasLink = holdOut.Holds, ListsIsolatedNodes = false };
        NetworkDestination.Save(run, (train, rest), (test, held));
    }
}
