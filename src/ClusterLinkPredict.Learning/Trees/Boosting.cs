using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;

namespace ClusterLinkPredict.Learning.Trees;

/// <param name="SmallestLeaf">The fewest examples that a leaf may have.</param>
/// <param name="FeatureShare">The share of the features, drawn from the seed, that each tree may use.</param>
internal sealed record BoostingSettings(
    int Trees,
    int Leaves,
    int SmallestLeaf,
    double LearningRate,
    int Bins,
    double FeatureShare
);

/// <summary>
/// Gradient-boosted trees from ML.NET's FastTree. No other file uses ML.NET, so it loads only when trees are grown. The
/// loss is always least squares: FastTree's logistic loss calls the platform's exp, whose last bit differs between the
/// nodes of a mixed cluster.
/// </summary>
internal static class Boosting
{
    /// <summary>
    /// FastTree trains under one lock for the whole process. Waiting here instead can be cancelled, and holds no pool
    /// thread.
    /// </summary>
    private static readonly SemaphoreSlim Turn = new(1);

    /// <summary>
    /// Once cancelled it throws at once. FastTree has no public way to stop, so trees under way are finished and
    /// dropped.
    /// </summary>
    public static TreeEnsemble Fit(
        FeatureTable features,
        double[] targets,
        BoostingSettings settings,
        int seed,
        CancellationToken cancellation
    )
    {
        // FastTree starts from 0 and caps a leaf's value, so it is given targets about 0 and within ±1.
        double mean = targets.Average(),
            scale = targets.Max(target => Math.Abs(target - mean));
        if (targets.Min() == targets.Max())
        {
            return new TreeEnsemble([], targets[0], 0);
        }

        float[] labels = Array.ConvertAll(targets, target => (float)((target - mean) / scale));
        Turn.Wait(cancellation);

        // Even with one thread, FastTree queues a pool task for each feature of each split and waits for it. Only a
        // pool thread can run such a task in place; any other pays for a thread switch each time.
        Task<Tree[]> training = Task.Run(
            () =>
            {
                try
                {
                    return Export(Train(features, labels, settings, seed).Model.TrainedTreeEnsemble);
                }
                finally
                {
                    Turn.Release();
                }
            },
            CancellationToken.None
        );
        return new TreeEnsemble(training.WaitAsync(cancellation).GetAwaiter().GetResult(), mean, scale);
    }

    internal static RegressionPredictionTransformer<FastTreeRegressionModelParameters> Train(
        FeatureTable features,
        float[] labels,
        BoostingSettings settings,
        int seed
    )
    {
        var context = new MLContext(seed);
        return context
            .Regression.Trainers.FastTree(
                new FastTreeRegressionTrainer.Options
                {
                    NumberOfTrees = settings.Trees,
                    NumberOfLeaves = settings.Leaves,
                    MinimumExampleCountPerLeaf = settings.SmallestLeaf,
                    LearningRate = settings.LearningRate,
                    MaximumBinCountPerFeature = settings.Bins,
                    FeatureFraction = settings.FeatureShare,
                    Seed = seed,
                    FeatureSelectionSeed = seed,

                    // The first trainer in a process fixes this for all that follow.
                    NumberOfThreads = 1,
                    FeatureFlocks = false,
                    MemoryStatistics = false,
                }
            )
            .Fit(Examples(context, features, labels));
    }

    internal static IDataView Examples(MLContext context, FeatureTable features, float[] labels)
    {
        var schema = SchemaDefinition.Create(typeof(Example));
        schema[nameof(Example.Features)].ColumnType = new VectorDataViewType(
            NumberDataViewType.Single,
            features.Columns.Length
        );
        return context.Data.LoadFromEnumerable(
            labels.Select((label, row) => new Example(features.Row(row), label)),
            schema
        );
    }

    internal static Tree[] Export(RegressionTreeEnsemble ensemble) =>
        [
            .. ensemble.Trees.Zip(ensemble.TreeWeights, (tree, weight) =>
                new Tree(
                    [
                        .. Enumerable
                            .Range(0, tree.NumberOfNodes)
                            .Select(node => new Split(
                                tree.NumericalSplitFeatureIndexes[node],
                                tree.NumericalSplitThresholds[node],
                                tree.LeftChild[node],
                                tree.RightChild[node]
                            )),
                    ],
                    [.. tree.LeafValues.Select(value => (float)(weight * value))]
                )
            ),
        ];

    private sealed record Example(float[] Features, float Label);
}
