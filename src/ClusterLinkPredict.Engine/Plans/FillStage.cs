using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Estimates the blank weights. It is all of such a prediction, since no pair is ranked.</summary>
internal sealed class FillStage(NetworkSize size, PredictionSettings settings) : Stage("Filling the weights")
{
    private readonly int blanks = settings.Blanks ?? 0;

    public override (long, string) Results => (300L * blanks, LessMemory);

    public override string LessMemory => "a smaller network";

    public override double Seconds(int group = 1) => WeightTrial.Cost(size with { TestLinks = blanks }, true).Seconds;

    public override long Bytes(int threads, int group = 1) => WeightTrial.Cost(size, true).Bytes + Results.Item1;

    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        var input = (PredictionInput)work.Input;
        (Network network, var whole) = (input.Network, WholeNetwork.Of(input.Network));
        int threads = Math.Min(work.Threads, WeighStage.MostThreads);
        var request = new WeightRequest(settings.WeightModel, settings.Seed, threads) { Fills = true };
        FittedWeights weights = HeldOutWeights.Fit(whole.Training, request, work.Cancellation);
        NodePair[] places =
        [
            .. from link in network.Links()
            where double.IsNaN(network.FileWeights[link.Number])
            let place = NodePair.Of(whole.Places[link.Source], whole.Places[link.Target])
            orderby place
            select place,
        ];
        PredictedLink Filled(NodePair place, WeightEstimate? weight)
        {
            (int source, int target) = (whole.NodeAt(place.Source), whole.NodeAt(place.Target));
            return new(network.Names[source], network.Names[target], null, weight!.Weight, weight.Low, weight.High)
            {
                SourceName = input.Question.ShownNames?[source],
                TargetName = input.Question.ShownNames?[target],
            };
        }

        ScoredPair PairAt(NodePair at) => new(NodePair.Of(whole.NodeAt(at.Source), whole.NodeAt(at.Target)), 0);
        var estimates = weights.Estimate(whole.Training, Array.ConvertAll(places, PairAt), threads, work.Cancellation);
        string? none = blanks == 0 ? "No link's weight is blank, so there is nothing to fill." : null;
        var prediction = new Prediction
        {
            Index = Prediction.NoIndex,
            WeightModel = OptionValues.TextOf(weights.Method)!,
            HeldOut = WeighStage.ErrorOf(weights),
            Notices = [.. new[] { weights.Note, none }.OfType<string>()],
            Links = [.. places.Zip(estimates, Filled)],
        };
        return Giving(new StageOutput(Answer: prediction));
    }
}
