using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Learning.Tests.Links;

public sealed class LeakTests
{
    private static readonly string[] Lines = Communities.Text(1).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    private static readonly string[] Training = [.. Lines.Where((_, i) => i % 10 != 0)],
        Test = [.. Lines.Where((_, i) => i % 10 == 0)];

    [Fact]
    public void Changing_the_test_links_or_their_weights_changes_no_prediction()
    {
        (SweepInput real, SweepInput random) = (Input(Test), Input(RandomPairs(400)));
        SweepInput heavier = Input([.. Test.Select((line, i) => $"{line[..line.LastIndexOf('\t')]}\t{1000 - i}")]);

        var predictions = Predictions(real);

        Assert.NotEqual(real.Network.Names, random.Network.Names);
        Assert.Equal(predictions, Predictions(random));
        Assert.Equal(predictions, Predictions(heavier));
    }

    [Fact]
    public void Test_links_drawn_at_random_are_found_no_better_than_chance()
    {
        SweepInput input = Input(RandomPairs(2000));
        int nodes = input.Network.NodeCount;
        double chance = 2000.0 / ((nodes * (nodes - 1) / 2) - Training.Length);

        IndexFigures random = Plain.Figures(input),
            real = Plain.Figures(Input(Test));

        // Three standard errors each: of a share of 2,000 draws, of the AUC of 2,000 uniform ranks, and of a
        // correlation.
        Assert.Equal(chance, random[Metric.Precision].Value, 3 * Math.Sqrt(chance / 2000));
        Assert.Equal(0.5, random[Metric.Auc].Value, 3 / Math.Sqrt(12 * 2000));
        Assert.Equal(0, random[Metric.PearsonTest].Value, 3 / Math.Sqrt(2000));
        Assert.InRange(real[Metric.Auc].Value, 0.9, 1);
        Assert.InRange(real[Metric.PearsonTest].Value, 0.5, 1);
    }

    private static string[] RandomPairs(int count)
    {
        var (network, random) = (Sample.Parse(Text([])), new SeededRandom(5));
        return
        [
            .. Plain
                .UnlinkedPairs(network)
                .OrderBy(_ => random.Next())
                .Take(count)
                .Select(pair => $"{network.Names[pair.Source]}\t{network.Names[pair.Target]}\t{2 + random.Below(39)}"),
        ];
    }

    /// <summary>The same nodes and training links, whatever the test links.</summary>
    private static string Text(string[] test) =>
        string.Join('\n', [.. Lines.SelectMany(line => line.Split('\t')[..2]), .. Training, .. test]);

    private static SweepInput Input(string[] test)
    {
        Network network = Sample.Parse(Text(test));
        Dictionary<string, int> nodes = network.NodesByName();
        var links = new TestLinks(
            test.Select(line => line.Split('\t')).Select(cells => network.FindLink(nodes[cells[0]], nodes[cells[1]]))
        );
        return new SweepInput(network, Plain.Learned with { TestLinksHash = links.Hash }, links);
    }

    /// <summary>The score and the weight of every candidate, in the order of the names.</summary>
    private static (double Score, double Weight)[] Predictions(SweepInput input)
    {
        Network plain = Sample.Parse(Text([]));
        Dictionary<string, int> nodes = input.Network.NodesByName();
        NodePair[] pairs = Array.ConvertAll(Plain.UnlinkedPairs(plain), pair =>
            NodePair.Of(nodes[plain.Names[pair.Source]], nodes[plain.Names[pair.Target]])
        );
        (double[] scores, double[] weights) = Plain.Predictions(TrainingNetwork.Of(input.HoldOutOf(1)), pairs);
        Assert.True(
            scores.Distinct().Count() > 100 && weights.Distinct().Count() > 100,
            "The models learnt nothing, so nothing could leak."
        );
        return [.. scores.Zip(weights)];
    }
}
