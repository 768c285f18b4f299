using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>What a prediction asks of particular nodes, by their numbers in the network.</summary>
/// <param name="Nodes">The node whose links are wanted; two, where its name stands on both sides.</param>
/// <param name="Pairs">They are distinct and unlinked. Without sides, each comes back the same way round.</param>
/// <param name="OtherPairs">Those that were asked about and cannot be missing links, so that none is lost.</param>
/// <param name="ShownNames">For each node, its name in the user's table of names.</param>
internal sealed record Question(
    int[]? Nodes = null,
    NodePair[]? Pairs = null,
    PredictedLink[]? OtherPairs = null,
    string[]? ShownNames = null
);

/// <summary>A prediction's network, settings and question. <see cref="Of"/> makes the three agree.</summary>
internal sealed record PredictionInput(Network Network, PredictionSettings Settings, Question Question) : IJobInput
{
    public NetworkSize Size => NetworkSize.Of(Network);

    public IEnumerable<IHashed> Uploads => new IHashed?[] { Network, QuestionFile }.OfType<IHashed>();

    JobSettings IJobInput.Settings => Settings;

    private ByteBlob? QuestionFile { get; init; }

    /// <param name="upload">A <see cref="Predictions.Question"/> as JSON, if there is one.</param>
    public static PredictionInput Of(Network network, PredictionSettings settings, ByteBlob? upload = null)
    {
        Question question = upload is null ? new() : upload.Read(PredictionJson.Default.Question);
        settings = settings with
        {
            QuestionHash = upload?.Hash,
            AskedPairs = question.Pairs?.Length ?? (long?)question.Nodes?.Length * network.NodeCount,
            HasPairs = question.Pairs is not null,
            HasNames = question.ShownNames is not null,
        };
        return new PredictionInput(network, settings, question) { QuestionFile = upload };
    }

    public NetworkSummary Summary(string name) => NetworkSummary.Of(name, Network);

    public void Validate(int mostRepetitions)
    {
        string index = Settings.NamedOrUsual(Size);
        InputException.ThrowFirst(SweepValidator.OfWeights(Network, [index], Protocol.Standard));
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

        // A client may have uploaded anything.
        NodePair[] pairs = Array.ConvertAll(Question.Pairs ?? [], pair => NodePair.Of(pair.Source, pair.Target));
        var distinct = new Negatives(pairs);
        bool pairsFit = distinct.Pairs.Length == pairs.Length && distinct.BelongTo(Network);
        bool nodesFit =
            Question.Nodes is null or { Length: 1 or 2 }
            && (Question.Nodes ?? []).All(node => (uint)node < Network.NodeCount);
        if (!pairsFit || !nodesFit || (Question.ShownNames?.Length ?? Network.NodeCount) != Network.NodeCount)
        {
            yield return "The question does not belong to this network. Submit the prediction again.";
        }
    }
}
