using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>
/// Counts an outside method's scores as they stream by, in memory that does not grow with them. Each stands for its
/// place among the test links' scores, which a <see cref="LevelCounter"/> counts as it does any index's. So scores may
/// have any sign, and keep all their digits. A candidate that is not listed ranks under all that are.
/// </summary>
/// <remarks>Give every listed candidate to <see cref="Preview"/>, and then each once to <see cref="Count"/>.</remarks>
internal sealed class ListedCounter
{
    public const string UnlistedNote = "Candidates that its file does not list tie for the last place.";

    private readonly LoadedRepetition loaded;
    private readonly LevelCounter counter;
    private readonly NodeCounter? lists;
    private readonly Dictionary<NodePair, double> testScores = [];
    private double[]? levels;
    private (long Count, double Sum, double Squares, double Largest) listed;
    private double least;

    public ListedCounter(string name, SweepInput input, int repetition)
    {
        (loaded, counter) = (new LoadedRepetition(input), new LevelCounter(name, input.Settings.Metrics));
        loaded.Load(repetition);
        lists = loaded.NewNodeCounter();
    }

    public TrainingNetwork Training => loaded.Training;

    public int TestLinksListed => testScores.Count;

    public bool IsCandidate(NodePair pair) => loaded.Training.HoldOut.IsCandidate(pair, loaded.Training.Candidates);

    /// <summary>Keeps a test link's score. Non-links can be placed only once all of those are known.</summary>
    public void Preview(NodePair pair, double score)
    {
        if (IsTestLink(pair))
        {
            testScores[pair] = Math.Max(score, testScores.GetValueOrDefault(pair, score));
        }
    }

    public void Count(NodePair pair, double score)
    {
        Begin();
        least = Math.Min(least, score);
        if (!IsTestLink(pair))
        {
            double place = PlaceOf(score);
            counter.TakeTie(place, 1);
            lists?.Take(new ScoreChunk([pair], [place]));
            listed = (
                listed.Count + 1,
                listed.Sum + score,
                listed.Squares + (score * score),
                Math.Max(listed.Largest, score)
            );
        }
    }

    /// <param name="stated">
    /// The metrics of the method's own weights. Without them its scores are judged as a formula's are, where an
    /// unlisted pair has 0, or the least score if that is lower.
    /// </param>
    public IndexFigures Figures(Dictionary<string, double?>? stated = null)
    {
        Begin();
        Candidates candidates = loaded.Training.Candidates;
        long nonLinks = candidates.GivenNonLinks?.Length ?? (candidates.Count - loaded.Input.Network.LinkCount);
        long unlisted = nonLinks - listed.Count;
        double[] scores = Array.ConvertAll(loaded.TestPairs, pair => testScores.GetValueOrDefault(pair, least));
        var test = TestSums.Of(scores, loaded.TestWeights.Sizes, loaded.Training.MeanWeight);
        (double sum, double squares) = (listed.Sum + (unlisted * least), listed.Squares + (unlisted * least * least));
        IndexTally tally = counter.End(nonLinks);
        if (!double.IsFinite(squares + test.ScoreSquares))
        {
            throw new InputException($"The scores of {tally.Index} are too large to square. Give their logarithms.");
        }

        string? note = unlisted > 0 || testScores.Count < scores.Length ? UnlistedNote : null;
        tally = tally with { Sum = ExactSum.Of(sum), Squares = ExactSum.Of(squares), Largest = listed.Largest };
        tally = stated is null
            ? tally with { Weights = FormulaWeights.Of(scores, test, loaded.TestWeights) }
            : tally with { Weights = null, Stated = stated };
        return IndexFigures.Of(tally with { Test = test, Note = note, Nodes = lists?.End() });
    }

    private bool IsTestLink(NodePair pair) => loaded.Input.Network.FindLink(pair.Source, pair.Target) >= 0;

    private void Begin()
    {
        if (levels is null)
        {
            levels = [.. testScores.Values.Distinct().Order()];
            double[] places = Array.ConvertAll(loaded.TestPairs, pair =>
                testScores.TryGetValue(pair, out double score) ? PlaceOf(score) : 0d
            );
            counter.Load(places, loaded.TestWeights);
            counter.Begin(levelsNeeded: null);
            lists?.Load(places, isFirst: true);
        }
    }

    /// <summary>A positive float32 for each test link's score and for each gap beside one, in their order.</summary>
    private float PlaceOf(double score)
    {
        const int LeastNormal = 1 << 23;
        int level = Array.BinarySearch(levels!, score);
        return BitConverter.Int32BitsToSingle(LeastNormal + (level >= 0 ? (2 * level) + 1 : 2 * ~level));
    }
}
