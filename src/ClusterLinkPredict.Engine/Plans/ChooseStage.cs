using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Picks the index that did best in the sweep before it.</summary>
internal sealed class ChooseStage(IndexChoice choice) : Stage("Choosing an index")
{
    public override double Seconds(int group = 1) => 0.001;

    public override long Bytes(int threads, int group = 1) => 0;

    public override ImmutableArray<PartialResult> Run(StageWork work) =>
        Giving(new StageOutput(Choice: choice.Choose([.. work.Earlier.Take(First - 1)])));
}
