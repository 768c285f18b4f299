using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Tests.Models;

public sealed class ModelTests
{
    [Theory]
    [InlineData("trees", 0.02)]
    [InlineData("perceptron", 0.2)]
    public void A_sum_of_steps_is_learnt_by_least_squares(string learner, double error)
    {
        static float Target(FeatureTable table, int row) => (table[row, 1] > 4 ? 3 : 1) + (table[row, 3] > 6 ? 1 : 0);
        FeatureTable table = Digits(1, 1001),
            unseen = Digits(2, 203);
        float[] targets = [.. Enumerable.Range(0, table.Rows).Select(row => Target(table, row))];

        Model model = Fit(learner, new Examples(table, targets, new float[table.Rows], Loss.Squares));

        Assert.InRange(unseen.Predict(model).Select((y, row) => Math.Abs(y - Target(unseen, row))).Average(), 0, error);
    }

    [Theory]
    [InlineData("trees")]
    [InlineData("perceptron")]
    public void Log_odds_are_learnt_apart_from_the_offset(string learner)
    {
        // The targets' log-odds are 1 or −1, of which the offset gives 2.
        var (table, random) = (Digits(1, 20_000), new SeededRandom(3));
        bool IsHigh(int row) => table[row, 1] > 4;
        float[] targets =
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Select(row => random.Fraction() < 1 / (1 + Math.Exp(IsHigh(row) ? -1 : 1)) ? 1f : 0),
        ];

        float[] outputs = table.Predict(
            Fit(learner, new Examples(table, targets, Array.ConvertAll(targets, _ => 2f), Loss.Logistic))
        );

        Assert.All([true, false], high =>
        {
            double share = targets.Where((_, row) => IsHigh(row) == high).Average();
            double fitted = outputs.Where((_, row) => IsHigh(row) == high).Average();
            Assert.Equal(Math.Log(share / (1 - share)) - 2, fitted, 0.1);
        });
    }

    [Theory]
    [InlineData("trees")]
    [InlineData("perceptron")]
    public void Features_that_say_nothing_give_the_mean(string learner)
    {
        var table = new FeatureTable(3);
        float[] targets = [.. Enumerable.Range(0, 100).Select(row => row % 4 == 0 ? 3f : -1 / 3f)];
        Array.ForEach(targets, _ => table.Add([0, 1, -5]));

        Model model = Fit(learner, new Examples(table, targets, new float[100], Loss.Squares));

        Assert.All(table.Predict(model), value => Assert.Equal(0.5, value, 0.02));
    }

    [Fact]
    public void The_logarithm_and_the_chance_are_as_close_as_they_say()
    {
        for (float x = -39; x < 39; x += 0.0137f)
        {
            double chance = 1 / (1 + Math.Exp(-x));
            Assert.Equal(x, Floats.RoughLog(Vector512.Create(MathF.Exp(x)))[7], 0.01);
            Assert.Equal(1, Floats.Chance(x) / chance, 1e-5);
            Assert.Equal(1, Floats.Chance(Vector512.Create(x))[7] / chance, 1e-5);
        }
    }

    [Fact]
    public void A_fault_on_one_thread_is_thrown_to_the_caller() =>
        Assert.Throws<FormatException>(() =>
            Plain.Threads(threads: 3).Map(100, item => item == 50 ? throw new FormatException() : item)
        );

    private static Model Fit(string learner, Examples examples) =>
        learner == "trees"
            ? Boosting.Fit(examples, new(30, 0.3f, 4, 1, 20_000), new SeededRandom(1), Plain.Threads()).Predict
            : Perceptron.Fit(examples, new(2, 3000, 0.02f, 0.001f), new SeededRandom(1), Plain.Threads()).Predict;

    private static FeatureTable Digits(int seed, int rows)
    {
        var (table, random) = (new FeatureTable(4), new SeededRandom(seed));
        while (table.Rows < rows)
        {
            table.Add([0, random.Below(10), random.Below(10), random.Below(10)]);
        }

        return table;
    }
}
