using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Trials;

/// <summary>A sweep as flags or a batch file's keys ask for it, before any file is read.</summary>
/// <param name="Location">Of the network.</param>
/// <param name="Values">By key, the text of each of <see cref="Keys"/> that is given.</param>
internal sealed record SweepPlan(
    string Location,
    ReadOptions Reading,
    SweepSettings Settings,
    IReadOnlyDictionary<string, string> Values
)
{
    public const string OneStandardInput =
        "Standard input can be read only once. Save one of the files, and give its path.";

    private const string Repetitions = "repetitions";
    private const string TestFraction = "test-fraction";

    /// <summary>The options that say which links are tested, and against which pairs.</summary>
    public static IReadOnlyList<Option<string>> TestSetOptions { get; } =
    [.. TrialFlag.All.Select(trial => trial.Option), NegativesFlag.Option];

    /// <summary>The keys whose value is a path.</summary>
    public static IReadOnlyList<string> FileKeys { get; } =
    [.. TestSetOptions.Where(option => option.HelpName == TrialFlag.File).Select(option => option.Name[2..])];

    public static IReadOnlyList<string> Keys { get; } =
    [.. SweepSetting.Flags.Select(setting => setting.Key), .. TestSetOptions.Select(option => option.Name[2..])];

    public IEnumerable<string> Files => FileKeys.Where(Values.ContainsKey).Select(key => Values[key]).Prepend(Location);

    /// <param name="text">The value of a key such as "test-fraction", or null where it is not given.</param>
    /// <exception cref="InputException">A value is not of its kind, or two contradict each other.</exception>
    public static SweepPlan Of(string location, ReadOptions reading, Func<string, string?> text)
    {
        var values = Keys.Where(key => text(key) is not null).ToDictionary(key => key, key => text(key)!);
        SweepSettings settings = SweepSetting.Read(
            values.Where(value => SweepSetting.Flags.Any(setting => setting.Key == value.Key)),
            SweepSettings.Defaults
        );
        var plan = new SweepPlan(location, reading, settings, values);
        if (plan.Contradictions().FirstOrDefault() is { } contradiction)
        {
            throw new InputException(contradiction);
        }

        return TrialsOf(values.Keys).Length > 0 ? plan with { Settings = settings with { Repetitions = 1 } } : plan;
    }

    /// <summary>The plan as if this key had been given too.</summary>
    public SweepPlan With(string key, string value) =>
        Of(Location, Reading, asked => asked == key ? value : Values.GetValueOrDefault(asked));

    /// <summary>The keys that a trial among these leaves no use for.</summary>
    public static IEnumerable<string> KeysOverruledBy(IEnumerable<string> keys) =>
        TrialsOf(keys)
            .SelectMany(trial => trial.RefusesTestFraction ? [Repetitions, TestFraction] : new[] { Repetitions });

    /// <summary>
    /// Reads and checks everything, so that nothing is stored or uploaded for a sweep that cannot run.
    /// </summary>
    /// <param name="network">Reads the network, for a caller that shares one reading among several plans.</param>
    public (string Name, SweepInput Input) Read(Invocation run, Func<LoadedNetwork>? network = null)
    {
        network ??= () => NetworkOptions.Load(run, Location, Reading);
        TestSet tested = TrialsOf(Values.Keys) is [var trial]
            ? trial.Read(Values[trial.Key], this, run, network)
            : AtRandom(network());
        Negatives? negatives = Values.TryGetValue(NegativesFlag.Key, out string? listed)
            ? NegativesFlag.Read(listed, tested.Network, Reading, run)
            : null;
        SweepSettings settings = Settings with
        {
            Indices = Values.ContainsKey("indices") ? Settings.Indices : IndexCatalog.DefaultFor(tested.Network),
            Trial = tested.Trial,
            TestLinksHash = tested.TestLinks?.Hash,
            NegativesHash = negatives?.Hash,
        };
        var input = new SweepInput(tested.Network, settings, tested.TestLinks, negatives);
        input.Validate(run.Settings.Number("limits.repetitions"));
        return (tested.Name, input);
    }

    private static TestSet AtRandom(LoadedNetwork loaded) => new(loaded.Name, loaded.Network);

    private static TrialFlag[] TrialsOf(IEnumerable<string> keys) =>
        [.. TrialFlag.All.Where(trial => keys.Contains(trial.Key))];

    private IEnumerable<string> Contradictions()
    {
        TrialFlag[] trials = TrialsOf(Values.Keys);
        if (trials is [var first, var second, ..])
        {
            yield return $"--{first.Key} and --{second.Key} each say which links are the test links. Give one of them.";
        }

        if (trials is [var single] && Values.ContainsKey(Repetitions) && Settings.Repetitions != 1)
        {
            yield return $"--{single.Key} is one repetition. Leave out --repetitions, "
                + "since every repetition would test the same links.";
        }

        if (trials is [{ RefusesTestFraction: true } whole] && Values.ContainsKey(TestFraction))
        {
            yield return $"--{whole.Key} tests on all the new links, so there is no share to choose. "
                + "Leave out --test-fraction.";
        }

        if (Files.Count(file => file == "-") > 1)
        {
            yield return OneStandardInput;
        }
    }
}
