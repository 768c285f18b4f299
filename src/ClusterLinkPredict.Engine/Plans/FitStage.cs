using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Fits an index to the whole network once, so that every worker can score with the model.</summary>
internal sealed class FitStage(NetworkSize size, PredictionSettings settings, string index) : Stage($"Fitting {index}")
{
    /// <summary>A model keeps what it has worked out about the network, so a process's threads share one.</summary>
    private static readonly ConditionalWeakTable<byte[], IndexModel> Models = [];

    private readonly WorkCost cost = new(size, new SweepSettings { Indices = [index] });

    /// <summary>The model that this stage gave, if it gave one.</summary>
    public static IndexModel? ModelOf(string index, StageWork work) =>
        work.Output(output => output.Model) is { } bytes
            ? Models.GetOrAdd(bytes, _ => ModelFitting.Read(index, bytes))
            : null;

    public override double Seconds(int group = 1) => cost.FittingSeconds + 0.001;

    public override long Bytes(int threads, int group = 1) => cost.Bytes(threads);

    /// <summary>Auto may have chosen a formula, which has nothing to fit.</summary>
    public override ImmutableArray<PartialResult> Run(StageWork work)
    {
        if (!IndexCatalog.Spec(index).Family.NeedsFitting)
        {
            return Giving(new StageOutput());
        }

        IndexModel model = ModelFitting.FitWhole(
            work.Input.Network,
            index,
            settings.Seed,
            work.Threads,
            work.Cancellation
        );
        byte[] bytes = model.ToBytes();
        Models.Add(bytes, model);
        return Giving(new StageOutput(Model: bytes));
    }
}
