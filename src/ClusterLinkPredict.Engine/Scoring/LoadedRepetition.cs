using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>One repetition of a sweep at a time: its training network and its test links.</summary>
internal sealed class LoadedRepetition(SweepInput input)
{
    private (int Repetition, HoldOut HoldOut)? loaded;

    public SweepInput Input => input;

    public TrainingNetwork Training { get; } =
        new(input.Network) { Candidates = input.Network.Candidates with { GivenNonLinks = input.Negatives?.Pairs } };

    public NodePair[] TestPairs { get; } = new NodePair[input.TestLinkCount];

    public double[] TestWeights { get; } = new double[input.TestLinkCount];

    /// <summary>It does nothing where the training network still has this repetition's hold-out.</summary>
    public void Load(int repetition)
    {
        if (loaded == (repetition, Training.HoldOut))
        {
            return;
        }

        Training.Load(input.HoldOutOf(repetition));
        ReadOnlySpan<double> weights = input.Network.Weights;
        for (int i = 0; i < TestPairs.Length; i++)
        {
            Link link = Training.TestLinks[i];
            (TestPairs[i], TestWeights[i]) = (link.Pair, weights[link.Number]);
        }

        loaded = (repetition, Training.HoldOut);
    }
}
