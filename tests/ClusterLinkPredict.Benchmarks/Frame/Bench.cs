using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks;

/// <summary>
/// What benchmarks share: the published command, the String-size network, timing, and the record of targets.
/// </summary>
internal sealed class Bench : IDisposable
{
    private const string SkipPrefix = "$XunitDynamicSkip$";

    private readonly List<string> missed = [],
        skipped = [];
    private readonly Dictionary<string, double> sciPySeconds = [];
    private string? command,
        stringSize;
    private int folders;

    public ScratchFolder Scratch { get; } = new();

    /// <summary>The published linkpredict, or the one that BENCHMARK_COMMAND names.</summary>
    public string Command => command ??= Environment.GetEnvironmentVariable("BENCHMARK_COMMAND") ?? Publish();

    /// <summary>A link list of String's size, or the one that BENCHMARK_NETWORK names.</summary>
    public string StringSizeFile =>
        stringSize ??= Environment.GetEnvironmentVariable("BENCHMARK_NETWORK") ?? MakeStringSize();

    /// <summary>A published linkpredict of the last release, if BENCHMARK_RELEASED names one.</summary>
    public static string? ReleasedCommand => Environment.GetEnvironmentVariable("BENCHMARK_RELEASED");

    public static Network Read(string file) => NetworkFile.Read(file, new ReadOptions(), new ReadContext()).Network;

    public static Measured Measure(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null
    )
    {
        string report = Path.GetTempFileName();
        try
        {
            var clock = Stopwatch.StartNew();
            Outcome outcome = Shell.Run(
                Needs.Program("time"),
                ["-f", "%M %U %S", "-o", report, program, .. arguments],
                environment,
                limit: TimeSpan.FromHours(1)
            );
            double seconds = clock.Elapsed.TotalSeconds;
            string[] fields = File.ReadLines(report).Last().Split();
            double Field(int place) => double.Parse(fields[place], CultureInfo.InvariantCulture);
            return new Measured(seconds, Field(0) / 1024, outcome) { ProcessorSeconds = Field(1) + Field(2) };
        }
        finally
        {
            File.Delete(report);
        }
    }

    /// <summary>The median time of some work in this process.</summary>
    public static double Seconds(Action work, int runs = 1) =>
        Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                work();
                return clock.Elapsed.TotalSeconds;
            })
            .Order()
            .ElementAt(runs / 2);

    public static void Figure(string what, double value, string unit) => Console.WriteLine(Line(what, value, unit));

    /// <summary>Runs linkpredict from start to exit, with an empty store. It must succeed.</summary>
    public Measured Linkpredict(params string[] arguments) => InNewStore(Command, arguments);

    public Measured LinkpredictWith((string Name, string Value) variable, string[] arguments) =>
        InNewStore(Command, arguments, variable);

    /// <summary>Runs the build that BENCHMARK_RELEASED names, as <see cref="Linkpredict"/> runs this one.</summary>
    public Measured Released(string[] arguments, params (string Name, string Value)[] variables) =>
        InNewStore(
            ReleasedCommand
                ?? throw Needs.Missing("BENCHMARK_RELEASED, the path of a published linkpredict of the last release"),
            arguments,
            variables
        );

    /// <summary>Copies a file of ../shared/data/benchmarks as "name name weight", which any peer can read.</summary>
    public string PlainCopy(string relative)
    {
        Network network = Read(Needs.Shared($"data/benchmarks/{relative}"));
        string LineOf(Link link) =>
            FormattableString.Invariant($"n{link.Source}\tn{link.Target}\t{network.Weights[link.Number]:R}\n");

        return Scratch.Write($"{Path.GetFileName(relative)}.tsv", string.Concat(network.Links().Select(LineOf)));
    }

    /// <summary>
    /// One repetition of the nine indices by the SciPy reference. It is slow, so a run times it once.
    /// </summary>
    public double SciPySeconds(string file)
    {
        if (!sciPySeconds.TryGetValue(file, out double seconds))
        {
            Measured reference = Measure(Needs.Python("scipy"), [Repository.Reference("reference.py"), file]);
            reference.Outcome.Succeeded();
            sciPySeconds[file] = seconds = reference.Seconds;
        }

        Figure("SciPy reference: 1 repetition × 9 indices on 1 core", seconds, "s");
        return seconds;
    }

    public void AtMost(string what, double value, string unit, double target) =>
        Check(what, value, unit, $"at most {target}", value <= target);

    public void AtLeast(string what, double value, string unit, double target) =>
        Check(what, value, unit, $"at least {target}", value >= target);

    public void Run(Benchmark benchmark)
    {
        Console.WriteLine($"\n{benchmark.Name}: {benchmark.Summary}");
        try
        {
            var stolen = new StolenTime();
            benchmark.Run(this);
            if (stolen.Percent >= 2)
            {
                Console.WriteLine(
                    $"  The host withheld {stolen.Percent:0}% of the processor time wanted, so these times are noisy."
                );
            }
        }
        catch (InvalidOperationException missing)
            when (missing.Message.StartsWith(SkipPrefix, StringComparison.Ordinal))
        {
            Console.WriteLine($"  Skipped. {missing.Message[SkipPrefix.Length..]}");
            skipped.Add(benchmark.Name);
        }
    }

    /// <returns>The exit code: 1 where a target was missed.</returns>
    public int Conclude()
    {
        Console.WriteLine(
            $"\n{Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}. Targets missed: "
                + $"{missed.Count}. Benchmarks skipped: {skipped.Count}."
        );
        missed.ForEach(what => Console.WriteLine($"  {what}"));
        return missed.Count == 0 ? 0 : 1;
    }

    public void Dispose() => Scratch.Dispose();

    private static string Line(string what, double value, string unit) =>
        $"  {what,-76} {value.ToString(value >= 1000 ? "N0" : "G3", CultureInfo.InvariantCulture),13} {unit,-6}";

    private static string Publish()
    {
        string folder = Repository.PathOf("artifacts/benchmarked");
        Shell
            .Run(
                "dotnet",
                [
                    "publish",
                    Repository.PathOf("src/ClusterLinkPredict.Cli"),
                    "--use-current-runtime",
                    "--output",
                    folder,
                ]
            )
            .Succeeded();
        return Path.Combine(folder, Path.GetFileName(Repository.Command));
    }

    private Measured InNewStore(string program, string[] arguments, params (string Name, string Value)[] variables)
    {
        var environment = variables.ToDictionary(variable => variable.Name, string? (variable) => variable.Value);
        environment["LINKPREDICT_DATA_DIR"] = Scratch.PathOf($"store-{++folders}");
        Measured run = Measure(program, arguments, environment);
        run.Outcome.Succeeded();
        return run;
    }

    private void Check(string what, double value, string unit, string target, bool met)
    {
        Console.WriteLine($"{Line(what, value, unit)} {target}: {(met ? "met" : "MISSED")}");
        if (!met)
        {
            missed.Add(what);
        }
    }

    private string MakeStringSize()
    {
        string file = Scratch.PathOf("string-size.tsv");
        Shell.Run(Needs.Python("numpy"), [Repository.Reference("make_network.py"), file]).Succeeded();
        return file;
    }
}

internal sealed record Measured(double Seconds, double PeakMiB, Outcome Outcome)
{
    public double ProcessorSeconds { get; init; }
}
