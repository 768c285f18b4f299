using System.Collections.Immutable;
using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Cli.Reporting;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Cli.Trials;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Server.StatusPage;

namespace ClusterLinkPredict.Cli.Evaluation;

/// <summary>
/// `evaluate`: an ordinary sweep of our indices, with outside methods' scores judged on its hold-outs.
/// </summary>
internal static class EvaluateCommand
{
    private static readonly Option<string[]> Scores = new("--scores")
    {
        Description =
            "A method and its file of node, node, score. "
                + $"{OutsideMethod.Placeholder} in the path counts from 1. Give it once for each method.",
        HelpName = "NAME=FILE",
        Required = true,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description =
            "Also write a report: a file that ends in .html, "
                + $".json, .csv or .tex, or a folder for {ReportFiles.Names}.",
        HelpName = "FILE.html",
    };

    public static Command Create() =>
        new Command("evaluate", "Judge your own method's scores beside our indices, on the same hold-outs.")
        {
            NetworkOptions.Network,
            Scores,
            Out,
        }
            .With(SubmitCommands.Options)
            .With([CommonOptions.Threads, SweepProgress.PerRepetition, SweepConnection.DataDir])
            .With(NetworkOptions.Reading)
            .Runs(RunAsync);

    private static async Task RunAsync(Invocation run)
    {
        OutsideMethod[] methods = [.. run.Value(Scores)!.Select(OutsideMethod.Parse)];
        SweepPlan plan = Planned(run, methods);
        ReportFiles? report = ReportFiles.At(run, Out);
        SweepRequest request = SubmitCommands.Request(run, plan);
        SweepInput input = request.Input;
        ImmutableArray<string> names = [.. methods.Select(method => method.Name), .. input.Settings.Indices];
        if (
            names.CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key is
            { } twice
        )
        {
            throw new InputException(
                $"Two methods or indices are named '{twice}'. Give --scores another name for one."
            );
        }

        // The files come first, since a fault in one is likelier than a fault in our own sweep.
        IndexFigures[][] outside = await EvaluateAsync(run, methods, input, plan.Reading);
        await using SweepConnection connection = await SweepConnection.OpenLocalAsync(run);
        SweepResults ours = await SubmitCommands.ComputeAsync(run, connection, request);
        var results = new SweepResults(
            ours.Status with
            {
                Settings = ours.Status.Settings with { Indices = names },
            },
            [.. ours.Repetitions.Select(one => one with { Indices = [.. outside[one.Repetition - 1], .. one.Indices] })]
        );
        SweepOutput.Results(run, results, run.Value(SweepProgress.PerRepetition));
        if (report is null)
        {
            run.Notice(
                $"Sweep {input.Id} keeps only our indices' figures. For a report with yours, add --out report.html."
            );
            return;
        }

        Topology topology = await connection.Sweeps.TopologyAsync(ours.Status.Id, run.Cancellation);
        var origin = new BatchEntry(request.NetworkName, "", null, null, ours.Status.Id, null);
        ReportEntry entry = ReportEntry.Of(origin, results, topology) with
        {
            OutsideMethods = [.. methods.Select(method => new OutsideScores(method.Name, method.Path))],
        };
        report.Write(Report.Of([entry], [], StoredReports.Version));
        run.Notice(report.Written);
    }

    /// <summary>
    /// A method fitted to one hold-out has seen the test links of every other, so one file is one repetition.
    /// </summary>
    private static SweepPlan Planned(Invocation run, OutsideMethod[] methods)
    {
        SweepPlan plan = SweepOptions.Plan(run);
        if (plan.Settings.Repetitions > 1 && Array.Find(methods, method => !method.HasFileByRepetition) is { } single)
        {
            bool asked = plan.Values.ContainsKey("repetitions");
            plan = asked ? plan : plan with { Settings = plan.Settings with { Repetitions = 1 } };
            run.Notice(
                PlainText.OneLine(
                    asked
                        ? $"Warning: {single.Name} has one file for all repetitions. "
                            + "That is fair only if its scores were made without the network's links. "
                            + $"Otherwise put {OutsideMethod.Placeholder} in its path."
                        : $"{single.Name} has one file, so only repetition 1 is run. "
                            + $"For more, put {OutsideMethod.Placeholder} in its path."
                )
            );
        }

        if (plan.Files.Concat(methods.Select(method => method.Path)).Count(file => file == "-") > 1)
        {
            throw new InputException(SweepPlan.OneStandardInput);
        }

        Array.ForEach(methods, method => method.RequireFiles(plan.Settings.Repetitions));
        return plan;
    }

    /// <returns>By repetition and then method. The first repetition goes alone, and says what its files held.</returns>
    private static async Task<IndexFigures[][]> EvaluateAsync(
        Invocation run,
        OutsideMethod[] methods,
        SweepInput input,
        ReadOptions reading
    )
    {
        var figures = new IndexFigures[input.Settings.Repetitions][];
        ReadContext context = NetworkOptions.Context(run);
        var first = Array.ConvertAll(methods, method => method.Evaluate(input, 1, reading, context));
        Array.ForEach(first, one => run.Notice(PlainText.OneLine(one.Notice)));
        figures[0] = Array.ConvertAll(first, one => one.Figures);

        using ProgressBar bar = run.Progress("files of scores", figures.Length);
        int done = 1;
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = run.Value(CommonOptions.Threads) ?? Environment.ProcessorCount,
            CancellationToken = run.Cancellation,
        };
        await Parallel.ForAsync(1, figures.Length, threads, (place, _) =>
        {
            figures[place] = Array.ConvertAll(methods, method =>
                method.Evaluate(input, place + 1, reading, context).Figures
            );
            lock (bar)
            {
                bar.Report(++done);
            }

            return ValueTask.CompletedTask;
        });
        return figures;
    }
}
