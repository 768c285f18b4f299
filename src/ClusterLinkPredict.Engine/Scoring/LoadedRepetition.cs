using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>One repetition of a sweep at a time: its training network and its test links.</summary>
internal sealed class LoadedRepetition(SweepInput input)
{
    private (int Repetition, HoldOut HoldOut)? loaded;
    private NodeTests? nodeTests;
    private TestWeights? testWeights,
        spentWeights;

    public SweepInput Input => input;

    public TrainingNetwork Training { get; } =
        new(input.Network)
        {
            Candidates = input.Network.Candidates with { GivenNonLinks = input.Negatives?.Pairs },
        };

    public NodePair[] TestPairs { get; } = new NodePair[input.TestLinkCount];

    public TestWeights TestWeights => testWeights ??= new TestWeights(Training, spentWeights);

    public NodeTests NodeTests => nodeTests ??= new NodeTests(Training);

    /// <summary>It is null where the sweep does not judge each node's list.</summary>
    public NodeCounter? NewNodeCounter() => input.Settings.PerNode is { } length ? new(NodeTests, length) : null;

    /// <summary>It does nothing where the training network still has this repetition's hold-out.</summary>
    public void Load(int repetition)
    {
        Outline(repetition);
        Training.FillLists();
    }

    /// <inheritdoc cref="TrainingNetwork.Outline"/>
    public void Outline(int repetition)
    {
        if (loaded == (repetition, Training.HoldOut))
        {
            return;
        }

        Training.Outline(input.HoldOutOf(repetition), spent: Training.TestLinks);
        for (int i = 0; i < TestPairs.Length; i++)
        {
            TestPairs[i] = Training.TestLinks[i].Pair;
        }

        spentWeights = testWeights ?? spentWeights;
        (loaded, nodeTests, testWeights) = ((repetition, Training.HoldOut), null, null);
    }

    /// <summary>Prepares a kernel for this repetition, and gives each index's counter its test links' scores.</summary>
    /// <param name="scores">It has room for the test links under each index, and may have more.</param>
    public void ScoreTestLinks(IKernel kernel, double[][] scores, IndexCounter[] counters, CancellationToken stop)
    {
        kernel.Prepare();
        kernel.ScorePairs(TestPairs, scores.AsSpan(0, counters.Length), stop);
        for (int i = 0; i < counters.Length; i++)
        {
            RequireRankable(kernel.Indices[i], scores[i]);
            counters[i].Load(scores[i], TestWeights);
        }
    }

    /// <summary>
    /// A score that rounds to 0 ties with the pairs that have none. A few of the lightest links may do so under any
    /// weighted index, so one with its usual parameters has more leeway. A prediction's list is of the highest scores.
    /// </summary>
    private void RequireRankable(string index, double[] scores)
    {
        int lost = 0;
        foreach (double score in scores)
        {
            lost += (score != 0) & (Math.Abs(score) < 1e-42) ? 1 : 0;
        }

        if (input.Hiding is null && lost > 1 + (scores.Length / (index.Contains(':') ? 20 : 2)))
        {
            throw new InputException(
                $"The scores of {index} are too small to rank on this network: those of {lost:N0} test links round to "
                    + "0. Give it fewer steps, a larger factor or an alpha nearer 0, or use --weights max."
            );
        }
    }
}
