using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>A prediction's network, settings and question. <see cref="Of"/> makes the three agree.</summary>
internal sealed record PredictionInput(Network Network, PredictionSettings Settings, Question Question) : IJobInput
{
    private readonly Lazy<PairLimits?> limits = new(() => Question.LimitsIn(Network));

    /// <summary>What the file calls its two sides. They change no result, so they are no part of the id.</summary>
    public string[]? Sides { get; init; }

    /// <summary>The <see cref="LastCut"/>. It is present exactly when the settings name its hash.</summary>
    public Network? Past { get; private init; }

    public NetworkSize Size => NetworkSize.Of(Network);

    public IEnumerable<IHashed> Uploads => new IHashed?[] { Network, QuestionFile, Past }.OfType<IHashed>();

    /// <summary>It is null where the question has neither sets nor exclusions.</summary>
    public PairLimits? Limits => limits.Value;

    public Candidates Candidates => Network.Candidates with { Limits = Limits };

    JobSettings IJobInput.Settings => Settings;

    private ByteBlob? QuestionFile { get; init; }

    /// <param name="upload">A <see cref="Predictions.Question"/> as JSON, if there is one.</param>
    public static PredictionInput Of(Network network, PredictionSettings settings, ByteBlob? upload = null)
    {
        Question question = upload is null ? new() : upload.Read(PredictionJson.Default.Question);
        int heldPairs = (question.Excluded?.Length ?? 0) + (question.Dropped?.Length ?? 0);
        settings = settings with
        {
            QuestionHash = upload?.Hash,
            Blanks = network.HasBlanks ? network.FileWeights.Count(double.NaN) : null,
            AskedPairs = question.Pairs?.Length ?? (long?)question.Nodes?.Length * network.NodeCount,
            HasPairs = question.Pairs is not null,
            OtherPairs = question.OtherPairs is [_, ..] others ? others.Length : null,
            HasNames = question.ShownNames is not null,
            HasTargets = question.Targets is not null,
            HasWeightsInFile = question.Dropped is not null,
            ExcludedPairs = heldPairs > 0 ? heldPairs : null,
        };
        return new PredictionInput(network, settings, question) { QuestionFile = upload };
    }

    public PredictionInput TestedOn(Network? past) =>
        this with { Past = past, Settings = Settings with { PastHash = past?.Hash } };

    public NetworkSummary Summary(string name) =>
        NetworkSummary.Of(name, Network) with { FirstSide = Sides?[0], SecondSide = Sides?[1] };

    public void Validate(int mostRepetitions)
    {
        string index = Settings.NamedOrUsual(Size);
        InputException.ThrowFirst(Settings.Fill ? [] : SweepValidator.OfWeights(Network, [index], Protocol.Standard));
        InputException.ThrowFirst(Problems(index));
    }

    private IEnumerable<string> Problems(string index)
    {
        if (Network.LinkCount == 0)
        {
            yield return "The network has no links, so there is nothing to predict from.";
        }

        if (Network.IsTwoSided && IndexCatalog.Spec(index).Family.NeedsCommonNeighbour)
        {
            yield return $"{index} needs a common neighbour, and in a two-sided network no pair across the sides has "
                + $"one, so it would score nothing. Use {IndexCatalog.L3}, or leave out --index.";
        }

        if (Settings.Blanks == Network.LinkCount)
        {
            yield return "Every link's weight is blank, so --fill has none to learn from. "
                + "Name the column of weights with --columns.";
        }

        if (Past is not null && !LastCut.Suits(Past, Network))
        {
            yield return "The past does not belong to this network. Submit the prediction again.";
        }

        if (!Question.BelongsTo(Network) || (Settings.HasPairs && Settings.PerNode is not null))
        {
            yield return "The question does not belong to this network. Submit the prediction again.";
        }
    }
}
