using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;

namespace ClusterLinkPredict.Learning.Tests.Learned;

public sealed class LeakTests
{
    private static readonly string[] Lines = Communities.Text(1).Split('\n', StringSplitOptions.RemoveEmptyEntries);
    private static readonly string[] Training = [.. Lines.Where((_, i) => i % 10 != 0)],
        Test = [.. Lines.Where((_, i) => i % 10 == 0)];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void Changing_the_test_links_weights_changes_no_prediction()
    {
        SweepInput changed = Input([.. Test.Select((line, i) => $"{line[..line.LastIndexOf('\t')]}\t{1000 - i}")]);

        Assert.Equal(Predictions(Input(Test)), Predictions(changed));
    }

    [Fact]
    public void Changing_which_pairs_are_test_links_changes_no_prediction()
    {
        (SweepInput real, SweepInput random) = (Input(Test), Input(RandomPairs(400)));

        Assert.NotEqual(real.Network.Names, random.Network.Names);
        Assert.Equal(Predictions(real), Predictions(random));
    }

    [Fact]
    public void Test_links_drawn_at_random_are_found_no_better_than_chance()
    {
        SweepInput input = Input(RandomPairs(2000));
        int nodes = input.Network.NodeCount;
        double chance = 2000.0 / ((nodes * (nodes - 1) / 2) - Training.Length);

        IndexFigures random = LearnedIndex.Evaluate(input, 1, Stop),
            real = LearnedIndex.Evaluate(Input(Test), 1, Stop);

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
        return new SweepInput(
            network,
            new SweepSettings
            {
                Repetitions = 1,
                RankingMetrics = true,
                TestLinksHash = links.Hash,
            },
            links
        );
    }

    /// <summary>The score and the weight of every candidate.</summary>
    private static (string, string, double, double)[] Predictions(SweepInput input)
    {
        var predictor = LearnedPredictor.Fit(new TrainingCopy(input.HoldOutOf(1)), 1, 1, Stop);
        Network known = predictor.Features.Known.Network;
        NodePair[] pairs = Plain.UnlinkedPairs(known);
        double[] scores = predictor.Features.Apply(pairs, predictor.Links.Scores, Stop),
            weights = predictor.Features.Apply(pairs, predictor.Weights.Invoke, Stop);
        Assert.True(
            scores.Distinct().Count() > 100 && weights.Distinct().Count() > 100,
            "The models learnt nothing, so nothing could leak."
        );
        return
        [
            .. pairs.Select((pair, i) => (known.Names[pair.Source], known.Names[pair.Target], scores[i], weights[i])),
        ];
    }
}
