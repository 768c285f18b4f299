using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Learning.Weights;
using static ClusterLinkPredict.Engine.Options.JobOptions;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>What to predict: the best missing links overall, or those of a <see cref="Question"/>.</summary>
internal sealed record PredictionSettings : JobSettings
{
    public const int DefaultTop = 100;

    // These follow from the request and the network, and are stored so that a plan needs neither.
    private static readonly JobOption TriedOption = new("tried", OptionKind.List);
    private static readonly JobOption HoldOutsOption = new("hold-outs", OptionKind.WholeNumber);
    private static readonly JobOption HiddenOption = new("hidden-links", OptionKind.WholeNumber);
    private static readonly JobOption TestedOption = new("tested", OptionKind.Text);
    private static readonly JobOption TestedSourcesOption = new("tested-sources", OptionKind.WholeNumber);
    private static readonly JobOption LowersOption = new("lowers-degrees", OptionKind.Switch);
    private static readonly JobOption AskedOption = new("asked-pairs", OptionKind.WholeNumber);
    private static readonly JobOption RankingOnlyOption = new("ranking-only", OptionKind.Switch);
    private static readonly JobOption PairsOption = new("has-pairs", OptionKind.Switch);
    private static readonly JobOption NamesOption = new("has-names", OptionKind.Switch);
    private static readonly JobOption TargetsOption = new("has-targets", OptionKind.Switch);
    private static readonly JobOption InFileOption = new("has-weights-in-file", OptionKind.Switch);
    private static readonly JobOption ExcludedOption = new("excluded-pairs", OptionKind.WholeNumber);
    private static readonly JobOption OtherOption = new("other-pairs", OptionKind.WholeNumber);
    private static readonly JobOption BlanksOption = new("blank-weights", OptionKind.WholeNumber);

    public override JobKind Kind => JobKind.Prediction;

    /// <summary>It is auto, or a name as the catalogue spells it.</summary>
    public string Index { get; init; } = Auto;

    public int Top { get; init; } = DefaultTop;

    /// <summary>The length of each source's own list, which takes the place of <see cref="Top"/>.</summary>
    public int? PerNode { get; init; }

    /// <summary>Whether the pairs that reading the file dropped may be listed.</summary>
    public bool ListDropped { get; init; }

    public WeightChoice WeightModel { get; init; }

    /// <summary>Whether the links with a blank weight are listed, in place of missing links.</summary>
    public bool Fill { get; init; }

    /// <summary>How many of those the network has, if any.</summary>
    public int? Blanks { get; init; }

    public bool Explain { get; init; }

    public bool Trust { get; init; }

    public bool IsAuto => Index == Auto;

    /// <summary>Whether each link has <see cref="PredictedLink.Evidence"/>. It follows from the flags alone.</summary>
    public bool GivesEvidence => Explain && (IsAuto || IndexCatalog.FamilyOf(Index)?.NeedsFitting == true);

    public bool WantsTest => !Fill && (IsAuto || Trust);

    public string? QuestionHash { get; init; }

    /// <summary>The hash of the <see cref="Core.Trials.LastCut"/> that tests it in place of hold-outs.</summary>
    public string? PastHash { get; init; }

    /// <summary>The question lists pairs, so each link of the answer has a status.</summary>
    public bool HasPairs { get; init; }

    /// <summary>The question has a name to show for each node.</summary>
    public bool HasNames { get; init; }

    public bool HasTargets { get; init; }

    /// <summary>The question has the file's weights for pairs that reading it dropped.</summary>
    public bool HasWeightsInFile { get; init; }

    /// <summary>How many pairs the question excludes or marks, if any.</summary>
    public int? ExcludedPairs { get; init; }

    /// <summary>The question names sources or targets. One node is a set too.</summary>
    public bool HasSets => HasTargets || (AskedPairs is not null && !HasPairs);

    /// <summary>Whether an index that can tell the two apart is asked for sources' rows, and not for pairs.</summary>
    public bool ListsSources => HasSets || PerNode is not null;

    public string LengthFlag => PerNode is null ? "--top" : "--per-node";

    /// <summary>How many of the question's pairs cannot be missing links, if any. Each has a row too.</summary>
    public int? OtherPairs { get; init; }

    /// <summary>The question's pairs as bytes, as numbers, and by node or in a set.</summary>
    public long QuestionBytes =>
        (60L * (ExcludedPairs ?? 0)) + (600L * (OtherPairs ?? 0)) + (HasPairs ? 100 * (AskedPairs ?? 0) : 0);

    /// <summary>At most how many pairs the question leaves to be scored. Null stands for all the network's.</summary>
    public long? AskedPairs { get; init; }

    /// <summary>The indices that are tested on hold-outs. There are none where no test is wanted or possible.</summary>
    public ImmutableArray<string> Tried { get; init; } = [];

    /// <summary>How many hold-outs they are tested on.</summary>
    public int? HoldOuts { get; init; }

    /// <summary>How many links each of those hides.</summary>
    public int? HiddenLinks { get; init; }

    public ListKind Tested { get; init; }

    /// <summary>How many nodes' rows the test scores, unless it is of the whole network.</summary>
    public int? TestedSources { get; init; }

    /// <summary>See <see cref="Core.Trials.Hiding.LowersDegrees"/>.</summary>
    public bool LowersDegrees { get; init; }

    /// <summary>Format 2 stored a ranking and no answer, so such a prediction is weighed as it is read.</summary>
    public bool IsRankingOnly { get; init; }

    /// <summary>Whether its plan has a stage that fits a model.</summary>
    public bool Fits => !IsRankingOnly && IndicesUsed.Any(index => IndexCatalog.FamilyOf(index)?.NeedsFitting == true);

    public override int AllRepetitions => Fill ? 1 : (HoldOuts + 1 ?? 0) + (Fits ? 1 : 0) + (IsRankingOnly ? 1 : 2);

    public override string Revision =>
        IsRankingOnly ? base.Revision : $"{base.Revision},weights={FittedWeights.Revision}".TrimStart(',');

    public override IEnumerable<(JobOption, object?)> Fields =>
        [
            (JobOptions.Index, Index),
            (JobOptions.Top, PerNode is null && !Fill ? Top : null),
            (JobOptions.PerNode, PerNode),
            (JobOptions.ListDropped, ListDropped ? true : null),
            (JobOptions.Seed, Seed),
            (JobOptions.WeightModel, WeightModel),
            (JobOptions.Fill, Fill ? true : null),
            (BlanksOption, Blanks),
            (JobOptions.Explain, Explain),
            (JobOptions.Trust, Trust && !IsAuto ? true : null),
            (JobOptions.QuestionHash, QuestionHash),
            (JobOptions.PastHash, PastHash),
            (PairsOption, HasPairs),
            (NamesOption, HasNames),
            (TargetsOption, HasTargets ? true : null),
            (InFileOption, HasWeightsInFile ? true : null),
            (ExcludedOption, ExcludedPairs),
            (OtherOption, OtherPairs),
            (AskedOption, AskedPairs),
            (TriedOption, Tried.IsEmpty ? null : Tried),
            (HoldOutsOption, HoldOuts),
            (HiddenOption, HiddenLinks),
            (TestedOption, Tested == ListKind.Top ? null : Tested),
            (TestedSourcesOption, TestedSources),
            (LowersOption, LowersDegrees ? true : null),
            (RankingOnlyOption, IsRankingOnly ? true : null),
        ];

    public override IEnumerable<string> Uploads => new[] { QuestionHash, PastHash }.OfType<string>();

    public override IEnumerable<string> IndicesUsed =>
        Fill ? []
        : Index != Auto ? [Index]
        : Tried.IsEmpty ? [Explainer.UsualIndex, IndexCatalog.L3]
        : Tried;

    public static PredictionSettings Read(OptionValues values) =>
        new()
        {
            Index = values.Text(JobOptions.Index) ?? Auto,
            Top = values.Count(JobOptions.Top) ?? DefaultTop,
            PerNode = values.Count(JobOptions.PerNode),
            ListDropped = values.Switch(JobOptions.ListDropped) ?? false,
            Seed = values.WholeNumber<long>(JobOptions.Seed) ?? 1,
            WeightModel = values.Choice<WeightChoice>(JobOptions.WeightModel) ?? default,
            Fill = values.Switch(JobOptions.Fill) ?? false,
            Blanks = values.Count(BlanksOption),
            Explain = values.Switch(JobOptions.Explain) ?? false,
            Trust = values.Switch(JobOptions.Trust) ?? false,
            QuestionHash = values.Text(JobOptions.QuestionHash),
            PastHash = values.Text(JobOptions.PastHash),
            AskedPairs = values.WholeNumber<long>(AskedOption),
            HasPairs = values.Switch(PairsOption) ?? false,
            HasNames = values.Switch(NamesOption) ?? false,
            HasTargets = values.Switch(TargetsOption) ?? false,
            HasWeightsInFile = values.Switch(InFileOption) ?? false,
            ExcludedPairs = values.Count(ExcludedOption),
            OtherPairs = values.Count(OtherOption),
            Tried = values.List(TriedOption) ?? [],
            HoldOuts = values.Count(HoldOutsOption),
            HiddenLinks = values.Count(HiddenOption),
            Tested = values.Choice<ListKind>(TestedOption) ?? ListKind.Top,
            TestedSources = values.Count(TestedSourcesOption),
            LowersDegrees = values.Switch(LowersOption) ?? false,
            IsRankingOnly = values.Switch(RankingOnlyOption) ?? false,
        };

    /// <summary>
    /// The index that was named, or else the one that auto falls back on. No pair across two sides has a common
    /// neighbour, so those need an index that sees three steps.
    /// </summary>
    public string NamedOrUsual(NetworkSize size) =>
        Index != Auto ? Index
        : !size.Candidates.HasRoutes ? IndexCatalog.L3
        : Explainer.UsualIndex;

    /// <summary>The links of all lists: no more than the network has, so that no memory is kept in vain.</summary>
    public int ListLength(NetworkSize size, string index)
    {
        // The routes through a node are its links in times its links out, at most half the sum of their squares.
        long routes = size.TwoStepPaths + (size.IsDirected ? size.Links : 0);
        long most = AskedPairs ?? (IndexCatalog.Spec(index).Family.NeedsCommonNeighbour ? routes : size.Pairs);
        long lists = AskedPairs / size.Nodes ?? size.Candidates.Sources.Count;
        (long wanted, int ends) = PerNode is { } each ? (lists * Math.Min(each, size.Nodes), 2) : (Top, 1);
        return int.CreateSaturating(Math.Max(1, Math.Min(wanted, ends * Math.Min(most, size.Pairs - size.Links))));
    }

    public override NetworkSize SizeOf(NetworkSummary network) => network.SizeWith(network.Links, testLinks: 0);

    public override IJobInput InputOf(Network network, Func<string, IHashed> upload) =>
        PredictionInput.Of(network, this, IJobInput.Upload<ByteBlob>(QuestionHash, upload))
            .TestedOn(IJobInput.Upload<Network>(PastHash, upload));

    public bool Equals(PredictionSettings? other) => HasValuesOf(other);

    public override int GetHashCode() => HashCode.Combine(Index, Top, Seed);
}
