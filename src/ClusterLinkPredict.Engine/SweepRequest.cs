using System.Collections.Immutable;
using ClusterLinkPredict.Core;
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

    /// <summary>Links of the network to hold out, in one repetition. A path with {repetition} gives several.</summary>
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

    /// <summary>A folder that `linkpredict network split` wrote, or its zip. Exactly those splits are used.</summary>
    public InputFile? Splits
    {
        get => FileOf(JobOptions.Splits);
        init => (Values, Files) = With(JobOptions.Splits, value);
    }

    /// <summary>Methods of your own, which are judged beside the indices on the same hold-outs.</summary>
    public IReadOnlyList<OutsideMethod> Scores
    {
        get => [.. NamedFiles(JobOptions.Scores).Select(each => new OutsideMethod(each.Key, each.Value))];
        init =>
            (Values, Files) = With(JobOptions.Scores, value.Select(one => KeyValuePair.Create(one.Name, one.Scores)));
    }

    /// <summary>By method, its rows of node, node and weight, in the network's units. No λ scales them.</summary>
    public IReadOnlyDictionary<string, InputFile> PredictedWeights
    {
        get => NamedFiles(JobOptions.PredictedWeights).DistinctBy(each => each.Key).ToDictionary();
        init => (Values, Files) = With(JobOptions.PredictedWeights, value);
    }

    /// <summary>Whether the held-out links stay known, so that only their weights are hidden and judged.</summary>
    public bool HideWeights
    {
        get => Values.Choice<Hide>(JobOptions.Hide) == Hide.Weights;
        init => Values = Values.With(JobOptions.Hide.Key, value ? Hide.Weights : null);
    }

    /// <summary>A name that both options give is one method.</summary>
    internal OutsideFiles[] Methods =>
        [
            .. from method in Scores
            select new OutsideFiles(method.Name, method.Scores, PredictedWeights.GetValueOrDefault(method.Name)),
            .. from weights in PredictedWeights
            where Scores.All(method => method.Name != weights.Key)
            select new OutsideFiles(weights.Key, null, weights.Value),
        ];

    internal override JobKind Kind => JobKind.Sweep;

    internal override IEnumerable<InputFile> AllFiles => base.AllFiles.Concat(Methods.SelectMany(one => one.Files));

    /// <summary>Its repetitions may yet change, as <see cref="NumberedFiles"/> says.</summary>
    internal SweepSettings Settings
    {
        get
        {
            SweepSettings settings = SweepSettings.Read(Values);
            bool isSingle = TestSets.Length > 0
                || settings.HasGivenTestLinks
                || Methods.Any(method => !method.IsByRepetition);
            return settings with
            {
                Repetitions = Repetitions ?? (isSingle ? 1 : settings.Repetitions),
                Indices = IndexCatalog.Parse(Indices ?? (HideWeights ? IndexCatalog.ForWeights : settings.Indices)),
                At = [.. settings.At.Distinct().Order()],
            };
        }
    }

    internal JobOption[] TestSets => [.. JobOptions.TestSets.Where(Values.Has)];

    /// <summary>The files that may differ from one repetition to the next, beside those of scores.</summary>
    internal IEnumerable<(string Whose, InputFile File)> TrialFiles =>
        new[] { JobOptions.TestLinks, JobOptions.Later, JobOptions.Negatives }
            .Where(Values.Has)
            .Select(option => ($"--{option.Key}", FileOf(option)!))
            .Prepend(("the network", Network));

    internal (OptionValues, ImmutableDictionary<string, InputFile>) With(
        JobOption option,
        IEnumerable<KeyValuePair<string, InputFile>> named
    )
    {
        string[] given = [.. named.Select(file => $"{file.Key}={file.Value.Location}")];
        var files = named.Select(file => KeyValuePair.Create($"{option.Key} {file.Key}=", file.Value));
        return (Values.With(option.Key, given is [] ? null : string.Join('\0', given)), Files.SetItems(files));
    }

    private KeyValuePair<string, InputFile>[] NamedFiles(JobOption option)
    {
        string example = $"mine={option.Key}-{JobOptions.Placeholder}.tsv";
        KeyValuePair<string, InputFile> Parse(string given) =>
            given.Split('=', 2) is [var name, { Length: > 0 } path] && !string.IsNullOrWhiteSpace(name)
                ? new(name.Trim(), Files.GetValueOrDefault($"{option.Key} {name}=", new InputFile(path)))
                : throw new InputException($"--{option.Key} takes NAME=FILE, as in {example}, not '{given}'.");

        return Array.ConvertAll(Values.Text(option)?.Split('\0') ?? [], Parse);
    }

    private protected override IEnumerable<string> Problems(JobLimits limits)
    {
        if (Files.Keys.Any(key => key.AsSpan(..^1).ContainsAny('=', '\0')))
        {
            // What follows either would be taken for a path.
            yield return "A method's name in --scores may hold no = and no control character.";
        }

        if (NamedFiles(JobOptions.PredictedWeights).Length > PredictedWeights.Count)
        {
            yield return "--predicted-weights gives one method two files. Give one of them another name.";
        }

        if (HideWeights && Negatives is not null)
        {
            yield return "--hide weights leaves the links known, so no pair is ranked. Leave out --negatives.";
        }

        SweepSettings settings = Settings;
        if (TestSets is [var first, var second, ..])
        {
            yield return $"--{first.Key} and --{second.Key} each say which links are the test links. Give one of them.";
        }

        if (TestSets is [var single] && settings.Repetitions != 1 && !TrialFiles.Any(each => each.File.IsByRepetition))
        {
            yield return $"--{single.Key} is one repetition. Leave out --repetitions, "
                + $"since every repetition would test the same links, or put {JobOptions.Placeholder} in a path.";
        }

        if (Splits is not null && (TestLinks ?? Negatives) is not null)
        {
            yield return "--splits gives the test links and the negatives. Leave out --test-links and --negatives.";
        }

        if (Negatives is not null && Values.Switch(JobOptions.AllPairs) == true)
        {
            yield return "--all-pairs and --negatives each say what the test links are ranked against. Give one.";
        }

        if (Values.Has(JobOptions.Later) && Values.Has(JobOptions.TestFraction))
        {
            yield return "--later tests on all the new links, so there is no share to choose. "
                + "Leave out --test-fraction.";
        }

        if (Cut is not null && Values.Has(JobOptions.TestFraction) && Splits is null)
        {
            yield return "--cut and --test-fraction each say where training ends. Give one of them.";
        }

        settings = settings with { Methods = [.. Methods.Select(method => method.Name)] };
        foreach (string problem in SweepValidator.OfSettings(settings, limits.MostRepetitions))
        {
            yield return problem;
        }
    }

    private protected override (string, IJobInput) ReadInput(RequestContext context)
    {
        using SplitFolder? splits = Splits is null ? null : new SplitFolder(Splits, context);
        SweepRequest settled = splits?.Settle(this) ?? this;
        int repetitions = NumberedFiles.Repetitions(this, splits?.Count, context);
        GivenTrials given = GivenTrials.Read(settled, repetitions, splits, context);
        LoadedNetwork known = given.First.Known;
        SweepSettings settings = settled.Settings with { Repetitions = repetitions };
        settings = settings with { IsSigned = given.First.Network.IsSigned };
        if (Indices is null && !HideWeights)
        {
            settings = settings with { Indices = IndexCatalog.DefaultFor(known.Network) };
        }

        if (Cut is not null)
        {
            // Results say what share of the links was held out.
            double share = (double)given.First.TestLinks!.Links.Length / given.First.Network.LinkCount;
            settings = settings with { TestFraction = Math.Clamp(Math.Round(share, 3), 0.001, 0.999) };
        }

        SweepInput input = given.InputOf(settings, context);
        input.Validate(context.Limits.MostRepetitions);
        if (Methods is [_, ..] methods)
        {
            OutsideFigures outside = OutsideFiles.Evaluate(methods, input, known.ForSecondFile(Reading), context);
            input = input.WithScores(ByteBlob.Of(outside, OutsideFiguresJson.Default.OutsideFigures));
            input.Validate(context.Limits.MostRepetitions);
        }

        string unnumbered = Network.Location.Replace(JobOptions.Placeholder, "", StringComparison.Ordinal);
        return (Network is { IsPath: true, IsByRepetition: true } ? NetworkFile.NameOf(unnumbered) : known.Name, input);
    }
}
