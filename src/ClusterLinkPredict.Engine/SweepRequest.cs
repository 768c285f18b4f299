using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine;

/// <summary>Asks how well each index finds a network's held-out links and their weights.</summary>
public sealed record SweepRequest : Request
{
    /// <summary>Asks for the paper's experiment: nine indices on 100 hold-outs of a tenth of the links.</summary>
    public SweepRequest(InputFile network)
        : base(network) { }

    /// <summary>How many hold-outs to average over. The default is 100.</summary>
    public int? Repetitions
    {
        get => Values.WholeNumber<int>(JobOptions.Repetitions);
        init => Values = Values.With(JobOptions.Repetitions.Key, value);
    }

    /// <summary>The indices to compare, such as CN, WRA:alpha=0.5 or walks. The default is the paper's nine.</summary>
    public IReadOnlyList<string>? Indices
    {
        get => Values.List(JobOptions.Indices);
        init => Values = Values.With(JobOptions.Indices.Key, value);
    }

    /// <summary>The share of links that each repetition holds out. The default is 0.1.</summary>
    public double? TestFraction
    {
        get => Values.Number(JobOptions.TestFraction);
        init => Values = Values.With(JobOptions.TestFraction.Key, value);
    }

    /// <summary>Links of the network to hold out, in one repetition.</summary>
    public InputFile? TestLinks
    {
        get => FileOf(JobOptions.TestLinks);
        init => (Values, Files) = With(JobOptions.TestLinks, value);
    }

    /// <summary>A later release of the network, whose new links are the test links of one repetition.</summary>
    public InputFile? Later
    {
        get => FileOf(JobOptions.Later);
        init => (Values, Files) = With(JobOptions.Later, value);
    }

    /// <summary>The only pairs that the test links are ranked against.</summary>
    public InputFile? Negatives
    {
        get => FileOf(JobOptions.Negatives);
        init => (Values, Files) = With(JobOptions.Negatives, value);
    }

    /// <summary>Methods of your own, which are judged beside the indices on the same hold-outs.</summary>
    public IReadOnlyList<OutsideMethod> Scores
    {
        get =>
            [.. (Values.Text(JobOptions.Scores)?.Split('\0') ?? []).Select(given => OutsideMethod.Parse(given, Files))];
        init
        {
            string[] given = [.. value.Select(method => $"{method.Name}={method.Scores.Location}")];
            Values = Values.With(JobOptions.Scores.Key, given.Length == 0 ? null : string.Join('\0', given));
            Files = Files.SetItems(value.Select(method => KeyValuePair.Create($"{method.Name}=", method.Scores)));
        }
    }

    internal override JobKind Kind => JobKind.Sweep;

    internal override IEnumerable<InputFile> AllFiles => base.AllFiles.Concat(Scores.Select(method => method.Scores));

    /// <summary>
    /// A given test set is one repetition. So is a method's only file, unless more are asked for: a method that was
    /// fitted to one hold-out has seen the test links of every other.
    /// </summary>
    internal SweepSettings Settings
    {
        get
        {
            SweepSettings settings = SweepSettings.Read(Values);
            bool isSingle = TestSets.Length > 0 || settings.IsSingleTestSet || Scores.Any(IsOfOneFile);
            return settings with
            {
                Repetitions = Repetitions ?? (isSingle ? 1 : settings.Repetitions),
                Indices = IndexCatalog.Parse(settings.Indices),
                At = [.. settings.At.Distinct().Order()],
            };
        }
    }

    private JobOption[] TestSets => [.. JobOptions.TestSets.Where(Values.Has)];

    private protected override IEnumerable<string> Problems(JobLimits limits)
    {
        if (Files.Keys.Any(key => key.AsSpan(..^1).ContainsAny('=', '\0')))
        {
            // What follows either would be taken for a path.
            yield return "A method's name in --scores may hold no = and no control character.";
        }

        SweepSettings settings = Settings;
        if (TestSets is [var first, var second, ..])
        {
            yield return $"--{first.Key} and --{second.Key} each say which links are the test links. Give one of them.";
        }

        if (TestSets is [var single] && settings.Repetitions != 1)
        {
            yield return $"--{single.Key} is one repetition. Leave out --repetitions, "
                + "since every repetition would test the same links.";
        }

        if (Values.Has(JobOptions.Later) && Values.Has(JobOptions.TestFraction))
        {
            yield return "--later tests on all the new links, so there is no share to choose. "
                + "Leave out --test-fraction.";
        }

        settings = settings with { Methods = [.. Scores.Select(method => method.Name)] };
        foreach (string problem in SweepValidator.OfSettings(settings, limits.MostRepetitions))
        {
            yield return problem;
        }
    }

    private protected override (string, IJobInput) ReadInput(RequestContext context)
    {
        SweepSettings settings = Settings;
        foreach (OutsideMethod method in Scores)
        {
            method.RequireFiles(settings.Repetitions);
        }

        if (Scores.FirstOrDefault(IsOfOneFile) is { } single && TestSets.Length == 0 && Repetitions != 1)
        {
            context.Notice(single.OneFileNotice(isRepeated: Repetitions is not null));
        }

        TestSet tested = TestSet.Read(this, context);
        ReadOptions reading = tested.Known.ForSecondFile(Reading);
        Negatives? negatives =
            Negatives is null ? null : NegativesFile.Read(Negatives, tested.Network, reading, context);
        settings = settings with
        {
            Indices = Indices is null ? IndexCatalog.DefaultFor(tested.Network) : settings.Indices,
            Trial = tested.Kind ?? settings.Trial,
            TestLinksHash = tested.TestLinks?.Hash ?? settings.TestLinksHash,
            NegativesHash = negatives?.Hash ?? settings.NegativesHash,
        };
        SweepInput input = settings.InputOf(tested.Network, hash => context.Upload(hash, tested.TestLinks, negatives));
        input.Validate(context.Limits.MostRepetitions);
        if (Scores.Count > 0)
        {
            OutsideFigures outside = OutsideMethod.Evaluate(Scores, input, reading, context);
            input = input.WithScores(ByteBlob.Of(outside, OutsideFiguresJson.Default.OutsideFigures));
            input.Validate(context.Limits.MostRepetitions);
        }

        return (tested.Known.Name, input);
    }

    private static bool IsOfOneFile(OutsideMethod method) => !method.Scores.IsByRepetition;
}
