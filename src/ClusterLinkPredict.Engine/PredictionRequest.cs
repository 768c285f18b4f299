using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.SecondFiles;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine;

/// <summary>Asks for a network's likeliest missing links, with their weights.</summary>
public sealed record PredictionRequest : Request
{
    private static readonly (JobOption, JobOption)[] Conflicts =
    [
        (JobOptions.Node, JobOptions.Pairs),
        (JobOptions.Node, JobOptions.Sources),
        (JobOptions.Sources, JobOptions.Pairs),
        (JobOptions.Targets, JobOptions.Pairs),
        (JobOptions.PerNode, JobOptions.Pairs),
        (JobOptions.PerNode, JobOptions.Top),
    ];

    /// <summary>These have no meaning where no pair is ranked.</summary>
    private static readonly JobOption[] OfRanking =
    [
        JobOptions.Top, JobOptions.PerNode, JobOptions.Node, JobOptions.Pairs, JobOptions.Sources, JobOptions.Targets,
        JobOptions.Exclude, JobOptions.ListDropped, JobOptions.Explain, JobOptions.Trust, JobOptions.TimeColumn,
        .. JobOptions.OfNodes,
    ];

    /// <summary>Asks for the best 100 links, by the index that does best on this network.</summary>
    public PredictionRequest(InputFile network)
        : base(network) { }

    /// <summary>What ranks the pairs, such as rWRA or learned. The default is auto, which tries them all.</summary>
    public string? Index
    {
        get => Values.Text(JobOptions.Index);
        init => Values = Values.With(JobOptions.Index.Key, value);
    }

    /// <summary>How many links to give. The default is 100, or all of <see cref="Pairs"/>.</summary>
    public int? Top
    {
        get => Values.WholeNumber<int>(JobOptions.Top);
        init => Values = Values.With(JobOptions.Top.Key, value);
    }

    /// <summary>The one node whose missing links are wanted.</summary>
    public string? Node
    {
        get => Values.Text(JobOptions.Node);
        init => Values = Values.With(JobOptions.Node.Key, value);
    }

    /// <summary>The only pairs to rank.</summary>
    public InputFile? Pairs
    {
        get => FileOf(JobOptions.Pairs);
        init => (Values, Files) = With(JobOptions.Pairs, value);
    }

    /// <summary>The only nodes whose links are wanted, a name a line.</summary>
    public InputFile? Sources
    {
        get => FileOf(JobOptions.Sources);
        init => (Values, Files) = With(JobOptions.Sources, value);
    }

    /// <summary>The only nodes that links may lead to, a name a line.</summary>
    public InputFile? Targets
    {
        get => FileOf(JobOptions.Targets);
        init => (Values, Files) = With(JobOptions.Targets, value);
    }

    /// <summary>Pairs never to list.</summary>
    public InputFile? Exclude
    {
        get => FileOf(JobOptions.Exclude);
        init => (Values, Files) = With(JobOptions.Exclude, value);
    }

    /// <summary>Whether to rank the pairs that the network's file holds, but that reading it dropped.</summary>
    public bool ListDropped
    {
        get => Values.Switch(JobOptions.ListDropped) ?? false;
        init => Values = Values.With(JobOptions.ListDropped.Key, value);
    }

    /// <summary>Whether to give each link's common neighbours and most reliable routes.</summary>
    public bool Explain
    {
        get => Values.Switch(JobOptions.Explain) ?? false;
        init => Values = Values.With(JobOptions.Explain.Key, value);
    }

    /// <summary>Whether to test a named index on hidden links, for the hits to expect. Auto always does.</summary>
    public bool Trust
    {
        get => Values.Switch(JobOptions.Trust) ?? false;
        init => Values = Values.With(JobOptions.Trust.Key, value);
    }

    /// <summary>Whether to list the links whose weight is blank, with estimates, in place of missing links.</summary>
    public bool Fill
    {
        get => Values.Switch(JobOptions.Fill) ?? false;
        init => Values = Values.With(JobOptions.Fill.Key, value ? true : null);
    }

    internal override JobKind Kind => JobKind.Prediction;

    private PredictionSettings Settings => PredictionSettings.Read(Values) with { Index = Spelled(Index) };

    private protected override IEnumerable<string> Problems(JobLimits limits)
    {
        foreach ((JobOption one, JobOption other) in Conflicts)
        {
            if (Values.Has(one) && Values.Has(other))
            {
                yield return $"--{one.Key} and --{other.Key} ask different questions. Give one of them.";
            }
        }

        (string index, WeightChoice weights) = (Settings.Index, Settings.WeightModel);
        bool IsGiven(JobOption option) =>
            option.Kind == OptionKind.Switch ? Values.Switch(option) == true : Values.Has(option);
        string? ranking =
            index != JobOptions.Auto ? "index"
            : weights == WeightChoice.Paper ? "weight-model paper"
            : Array.Find(OfRanking, IsGiven)?.Key;
        if (Fill && ranking is not null)
        {
            yield return $"--fill lists every link whose weight is blank, and ranks no pair. Leave out --{ranking}.";
        }

        if (Fill && Reading.IgnoresWeights)
        {
            yield return "--fill needs the file's weights. Leave out --weights none, or name a third of --columns.";
        }

        if (weights == WeightChoice.Paper && IndexCatalog.FamilyOf(index)?.PredictsWeights == true)
        {
            yield return $"--weight-model paper scales a formula's score, and {index} is not a formula. "
                + "Change --index or --weight-model.";
        }
    }

    private protected override (string, IJobInput) ReadInput(RequestContext context)
    {
        LoadedNetwork loaded = ReadNetwork(context);
        Dictionary<string, string>? displayNames = FileOf(JobOptions.Names)
            ?.Read(context, (location, files) => DisplayNames.Read(location, loaded.Network, Reading, files));
        var names = new NodeNames(loaded.Network, displayNames, Reading.IgnoreCase);
        if (names.Unnamed() is { } unnamed)
        {
            context.Notice(unnamed);
        }

        ReadOptions reading = loaded.ForSecondFile(Reading);
        Question question =
            Pairs is null ? new() : AskedPairs.Read(Pairs, names, loaded.OneWay?.Value ?? [], reading, context);
        question = new AskedSets(names, reading, context).Narrowed(question, Node, Sources, Targets, Exclude) with
        {
            ShownNames = displayNames is null ? null : [.. loaded.Network.Names.Select(names.Shown)],
        };
        if (!Values.Has(JobOptions.QuestionHash) && !Fill)
        {
            question = WithDropped(question, loaded.Dropped?.Value);
        }

        PredictionSettings settings =
            Top is null && question.Pairs is { } all ? Settings with { Top = Math.Max(1, all.Length) } : Settings;
        ByteBlob? stored =
            question == new Question()
                ? IJobInput.Upload<ByteBlob>(settings.QuestionHash, hash => context.Upload(hash))
                : ByteBlob.Of(question, PredictionJson.Default.Question);
        Network network = NodeSources.For([settings.Index], loaded.Network, context.Notice);
        Network? past =
            !settings.WantsTest ? null
            : loaded.AtLastCut is { } read ? LastCut.Of(network, read())
            : IJobInput.Upload<Network>(settings.PastHash, hash => context.Upload(hash));
        var input = PredictionInput.Of(network, settings, stored).TestedOn(past) with { Sides = SidesOf(loaded) };
        input.Validate(context.Limits.MostRepetitions);
        return (loaded.Name, input);
    }

    /// <summary>A pair that the file holds is excluded, unless it is asked for. Then it is marked.</summary>
    private Question WithDropped(Question question, DroppedPairs? dropped)
    {
        if (question.Pairs is { } asked && (dropped is not null || ListDropped))
        {
            dropped = (dropped ?? DroppedPairs.None).Among(asked);
            return question with { Dropped = dropped.Pairs, DroppedWeights = dropped.Weights };
        }

        return ListDropped ? question with { Dropped = dropped?.Pairs ?? [], DroppedWeights = dropped?.Weights ?? [] }
            : dropped is not { Pairs: { Length: > 0 } held } ? question
            : question with { Excluded = [.. question.Excluded ?? [], .. held], LeftOut = held.Length };
    }

    /// <summary>A header is the user's text, and every event of a stored job holds it, so it is kept short.</summary>
    private string[]? SidesOf(LoadedNetwork loaded)
    {
        var names = loaded.Ends is var (first, second) ? [first, second] : Values.List(JobOptions.Sides);
        return loaded.Network.IsTwoSided && names is [{ Length: > 0 } one, { Length: > 0 } other] && one != other
            ? [Words.Shorten(one, 40), Words.Shorten(other, 40)]
            : null;
    }

    private static string Spelled(string? index) =>
        index is null || index.Equals(JobOptions.Auto, StringComparison.OrdinalIgnoreCase) ? JobOptions.Auto
        : index.Contains(',') || IndexCatalog.Groups.Contains(index, StringComparer.OrdinalIgnoreCase)
            ? throw new InputException(
                $"--index takes one index, not '{index}'. Leave it out to have the best one picked, or use "
                    + $"'sweep run --indices {index}' to compare them."
            )
        : index.Equals(IndexCatalog.Calibrated, StringComparison.OrdinalIgnoreCase)
            ? throw new InputException($"{index} gives weights, and ranks no pair. Use --weight-model calibrated.")
        : IndexCatalog.Spec(index).Name;
}
