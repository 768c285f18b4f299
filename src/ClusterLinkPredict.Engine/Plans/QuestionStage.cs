using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// Asks a prediction's question of each index on each hold-out. Unlike a sweep, it scores only the rows that the
/// question needs. Its partitions share out the indices.
/// </summary>
internal sealed class QuestionStage(string name, ListTest test, ImmutableArray<string> indices, int holdOuts)
    : Stage(name)
{
    private readonly PredictionSettings settings = test.Settings;

    private readonly WorkCost[] costs =
    [
        .. from index in indices
        let alone = new SweepSettings { Indices = [index], PerNode = test.IsWhole ? null : test.Places }
        select new WorkCost(test.Size, alone, listsAlone: true),
    ];

    public override int Repetitions => holdOuts;

    public override ImmutableArray<string> Indices => indices;

    public override long PartialBytes => 1000L * Indices.Length;

    /// <summary>Each node's hits are only counted, but the other tests keep their lists.</summary>
    private long ListedPairs =>
        settings.Tested switch
        {
            ListKind.Sets => test.Places,
            ListKind.Pairs => (long)test.Places * settings.TestedSources!.Value,
            _ => 0,
        };

    /// <summary>Where there is one side, rows meet each pair from both ends.</summary>
    public override double Seconds(int group = 1)
    {
        Candidates pairs = test.Size.Candidates;
        double ends = pairs.IsSymmetric && !test.IsWhole ? 2 : 1;
        double share = ends * settings.TestedSources!.Value / pairs.Sources.Count;
        return group * costs.Sum(cost => cost.FittingSeconds + (share * (cost.Seconds() - cost.FittingSeconds)));
    }

    public override long Bytes(int threads, int group = 1) =>
        costs.Max(cost => cost.Bytes(threads))
        + (threads * (settings.QuestionBytes + (200L * test.Size.Nodes) + (96 * ListedPairs)));

    public override ImmutableArray<PartialResult> Run(StageWork work) =>
        [.. work.Group.Select(share => new PartialResult([], [.. Figures(share, work)]))];

    private IEnumerable<IndexFigures> Figures(Partition share, StageWork work)
    {
        string[] own = [.. Indices.Where((_, place) => place % share.Count == share.Number)];
        if (own is [])
        {
            yield break;
        }

        var input = (PredictionInput)work.Input;
        Hiding hiding = test.HidingOf(input);
        var training = new TrainingNetwork(hiding.Network) { Candidates = hiding.Among };
        training.Load(hiding.Draw(share.Repetition));
        var judge = new ListJudge(test, training, work.Cancellation);
        foreach ((int done, string index) in own.Index())
        {
            IKernel kernel = Open(index, training, share.Repetition, work);
            yield return settings.Tested switch
            {
                ListKind.Sets => judge.OfSets(kernel),
                ListKind.Pairs => judge.OfPairs(kernel, input.Question.Pairs!),
                _ => judge.OfNodes(kernel),
            };
            work.Progress((done + 1.0) / own.Length / work.Group.Count);
        }
    }

    private IKernel Open(string index, TrainingNetwork training, int repetition, StageWork work)
    {
        var options = new KernelOptions(Threads: Math.Max(1, work.Threads / Repetitions));
        if (IndexCatalog.Spec(index).Family is FittedFamily family)
        {
            Asks asks = (test.IsWhole ? Asks.Pairs : Asks.Rows) | (settings.IsAuto ? Asks.Brief : default);
            var fit = new FitOptions(Protocol.Standard, settings.Seed, repetition, false, options.Threads, asks);
            return family.Fit(training, fit, work.Cancellation).Open(index, training, options, work.Cancellation);
        }

        IKernel kernel = IndexCatalog.Kernel(training, [index], options);
        kernel.Prepare();
        return kernel;
    }
}
