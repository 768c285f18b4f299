using System.Diagnostics;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>
/// --dry-run: reads and checks every network, and times a repetition of each here. It submits nothing.
/// </summary>
internal static class BatchEstimate
{
    /// <summary>About two seconds of scoring. Of a larger network only a share is timed.</summary>
    private const double MostPathsTimed = 1e9;

    /// <summary>How many of a sweep's repetitions are stored, from this revision.</summary>
    private static async Task<int> FinishedAsync(
        ISweepOperations sweeps,
        SweepInput input,
        CancellationToken cancellation
    )
    {
        var stored = await sweeps.ListAsync(SweepFilter.Of([input.Id]), cancellation);
        return stored.Select(sweep => sweep.CompletedRepetitions).DefaultIfEmpty().Max();
    }

    private static readonly TimeSpan WarmingUp = TimeSpan.FromMilliseconds(300);
    private static readonly string[] Columns =
    [
        "network",
        "sweep",
        "links",
        "two_step_paths",
        "repetitions_left",
        "seconds",
        "memory_mib",
        "problem",
    ];

    public static async Task<int> RunAsync(
        Invocation run,
        ISweepOperations sweeps,
        BatchFile file,
        bool fresh,
        IReadOnlyList<int> threadsByWorker
    )
    {
        (int threads, int mostOnOne) = (Math.Max(1, threadsByWorker.Sum()), threadsByWorker.Append(1).Max());
        Dictionary<string, double> timed = [];
        List<Line> lines = [];
        foreach ((BatchEntry entry, SweepRequest? request) in BatchInputs.Read(run, file))
        {
            if (request?.Input is not { } input)
            {
                lines.Add(new Line(new Named(entry.Name, null), entry.Problem));
                continue;
            }

            bool counted = lines.Exists(line => line.Sweep == input.Id);
            int left = counted
                ? 0
                : input.Settings.Repetitions
                    - (fresh || request.Fresh ? 0 : await FinishedAsync(sweeps, input, run.Cancellation));
            string alike = SweepInput.IdOf(input.Network.Hash, input.Settings with { Seed = 0, Repetitions = 1 });
            double each =
                left == 0 ? 0
                : timed.TryGetValue(alike, out double known) ? known
                : timed[alike] = SecondsARepetition(input, run.Cancellation);
            long bytes = WorkCost.Of(input).Bytes(mostOnOne);
            var named = new Named(entry.Name, input.Network.Hash, input.Settings);
            lines.Add(
                new Line(
                    named,
                    null,
                    input.Id,
                    input.Network.LinkCount,
                    input.Network.TwoStepPaths(),
                    left,
                    each * left / threads,
                    (bytes >> 20) + 1
                )
            );
        }

        (double seconds, long memory) = (lines.Sum(line => line.Seconds) ?? 0, lines.Max(line => line.MemoryMiB) ?? 0);
        string[] labels = Variants.Labels([.. lines.Select(line => line.Named)]);
        object?[][] rows =
        [
            .. lines.Zip(labels, (line, label) =>
                new object?[]
                {
                    label,
                    line.Sweep,
                    line.Links,
                    line.Paths,
                    line.Left,
                    line.Seconds,
                    line.MemoryMiB,
                    line.Problem,
                }
            ),
        ];
        run.Output.Write(
            table: () =>
            {
                run.Output.Table(
                    ["network", "links", "two-step paths", "repetitions left", "time", "memory"],
                    lines.Zip(labels, (line, label) =>
                        new object?[]
                        {
                            label,
                            line.Links,
                            line.Paths,
                            line.Left,
                            line.Seconds is { } time
                                ? new Cell(ProgressBar.Spell(TimeSpan.FromSeconds(time)), RightAligned: true)
                                : null,
                            line.MemoryMiB is { } size ? new Cell($"{size:N0} MiB", RightAligned: true) : null,
                        }
                    )
                );
                run.Output.Line();
                run.Output.Paragraph(
                    $"About {ProgressBar.Spell(TimeSpan.FromSeconds(seconds))} of scoring on "
                        + $"{Words.Count(threads, "thread")}, at the speed just measured on this machine, "
                        + $"and up to {memory:N0} MiB beyond what an idle process takes. Nothing was started."
                );
            },
            json: () =>
                Output.JsonOf(
                    ["name", "threads", "seconds", "memory_mib", "sweeps"],
                    [file.Name, threads, seconds, memory, BatchOutput.Objects(Columns, rows)]
                ),
            csv: () => run.Output.Csv(Columns, rows)
        );
        return lines.Exists(line => line.Problem is not null) ? ExitCode.Failed : ExitCode.Done;
    }

    private static double SecondsARepetition(SweepInput input, CancellationToken cancellation)
    {
        IPartitionScorer scorer = Scorers.Create();
        double Seconds(IEnumerable<string> indices, int shares)
        {
            SweepInput part = input with { Settings = input.Settings with { Indices = [.. indices] } };
            double least = part.Settings.Indices.IsEmpty ? 0 : double.PositiveInfinity;
            var clock = Stopwatch.StartNew();
            for (int repetition = 1; least > 0 && (repetition == 1 || clock.Elapsed < WarmingUp); repetition++)
            {
                TimeSpan start = clock.Elapsed;
                scorer.Score(part, new Partition(repetition, 0, shares), cancellation);
                least = Math.Min(least, (clock.Elapsed - start).TotalSeconds);
            }

            return least * shares;
        }

        // A fitted index cannot be cut into shares.
        var byFitting = input.Settings.Indices.ToLookup(index => IndexCatalog.Spec(index).Family.NeedsFitting);
        int shares = (int)
            Math.Clamp(Math.Ceiling(input.Network.TwoStepPaths() / MostPathsTimed), 1, Partition.MostPerRepetition);
        return Seconds(byFitting[false], shares) + Seconds(byFitting[true], 1);
    }

    private sealed record Line(
        Named Named,
        string? Problem,
        string? Sweep = null,
        int? Links = null,
        long? Paths = null,
        int? Left = null,
        double? Seconds = null,
        long? MemoryMiB = null
    );
}
