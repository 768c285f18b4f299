using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Fits an index to the whole network once, so that every worker can score with the model.</summary>
internal sealed class FitStage(WorkCost cost, string index) : Stage($"Fitting {index}")
{
    /// <summary>A model keeps what it has worked out about the network, so a process's threads share one.</summary>
    private static readonly ConditionalWeakTable<byte[], IndexModel> Models = [];

    private Task<IndexModel?>? anticipated;

    /// <summary>Gives the model that this stage gave, or else fits it, as format 2's plans need.</summary>
    public static IndexModel? ModelOf(string index, StageWork work) =>
        work.Output(output => output.Model) is { } bytes ? Models.GetOrAdd(bytes, IndexCatalog.Fitted(index).Read)
        : IndexCatalog.Spec(index).Family is FittedFamily family ? Fit(family, work)
        : null;

    public override double Seconds(int group = 1) => cost.FittingSeconds + 0.001;

    public override long Bytes(int threads, int group = 1) => cost.Bytes(threads);

    public override void Anticipate(StageWork work) =>
        anticipated = OwnThread.Run(() => ModelOf(index, work), work.Cancellation);

    /// <summary>Auto may have chosen a formula, which has nothing to fit.</summary>
    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        if ((anticipated?.GetAwaiter().GetResult() ?? ModelOf(index, work)) is not { } model)
        {
            return Giving(new StageOutput());
        }

        byte[] bytes = model.ToBytes();
        Models.Add(bytes, model);
        return Giving(new StageOutput(Model: bytes));
    }

    private static IndexModel Fit(FittedFamily family, StageWork work)
    {
        var settings = (PredictionSettings)work.Input.Settings;
        Asks asks = settings.ListsSources ? Asks.Rows : settings.HasPairs ? Asks.Pairs | Asks.Rest : Asks.Pairs;
        var options = new FitOptions(Protocol.Standard, settings.Seed, 1, WithWeights: false, work.Threads, asks);
        return family.Fit(WholeNetwork.Of(work.Input.Network).Training, options, work.Cancellation);
    }
}
