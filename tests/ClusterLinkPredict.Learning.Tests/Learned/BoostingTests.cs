using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Trees;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace ClusterLinkPredict.Learning.Tests.Learned;

public sealed class BoostingTests
{
    private static readonly BoostingSettings Settings = new(
        Trees: 30,
        Leaves: 8,
        SmallestLeaf: 5,
        LearningRate: 0.3,
        Bins: 32,
        FeatureShare: 1
    );

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Exported_trees_predict_what_the_library_predicts()
    {
        // The constant column is one that FastTree drops, so that its numbers for the others must be mapped back.
        FeatureTable table = Table(1),
            unseen = Table(2);
        table.Columns[0].AsSpan().Clear();
        var model = Boosting.Train(table, [.. Targets(table).Select(target => (float)target)], Settings, 1);

        float[] expected =
        [
            .. model
                .Transform(Boosting.Examples(new MLContext(), unseen, new float[unseen.Rows]))
                .GetColumn<float>("Score"),
        ];

        double[] actual = new TreeEnsemble(Boosting.Export(model.Model.TrainedTreeEnsemble), 0, 1).Predict(unseen);
        Assert.Equal(expected.Select(score => (double)score), actual, (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void Targets_of_any_size_are_learnt(double unit)
    {
        FeatureTable table = Table(1),
            unseen = Table(2);

        TreeEnsemble trees = Boosting.Fit(
            table,
            [.. Targets(table).Select(target => unit * target)],
            Settings,
            1,
            Stop
        );

        Assert.Equal(Targets(unseen), trees.Predict(unseen).Select(value => value / unit), (a, b) =>
            Math.Abs(a - b) < 0.05
        );
    }

    [Fact]
    public void Features_that_say_nothing_give_the_mean()
    {
        var table = new FeatureTable(100, 3);

        TreeEnsemble trees = Boosting.Fit(
            table,
            [.. Enumerable.Range(0, 100).Select(row => row % 4 == 0 ? 8d : 4)],
            Settings,
            1,
            Stop
        );

        Assert.All(trees.Predict(table), value => Assert.Equal(5, value, 1e-6));
    }

    private static FeatureTable Table(int seed)
    {
        var (table, random) = (new FeatureTable(1001, 4), new SeededRandom(seed));
        foreach (float[] column in table.Columns)
        {
            for (int row = 0; row < table.Rows; row++)
            {
                column[row] = random.Below(10);
            }
        }

        return table;
    }

    private static double[] Targets(FeatureTable table) =>
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Select(row => (table.Columns[1][row] > 4 ? 3d : 1) + (table.Columns[3][row] > 6 ? 1 : 0)),
        ];
}
