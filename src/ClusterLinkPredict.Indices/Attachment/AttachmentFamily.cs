using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Attachment;

/// <summary>Preferential attachment: the product of the two degrees.</summary>
internal sealed class AttachmentFamily : FormulaFamily
{
    public const string Name = "PA";

    public override ImmutableArray<IndexKind> Kinds { get; } = [new(Name)];

    public override int Revision => 1;

    public override bool ListsByRow => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        new(2e-7 * (size.Nodes + size.Links), 20L * size.Nodes);

    public override IKernel Kernel(TrainingNetwork training, IndexSpec[] indices, KernelOptions options) =>
        new AttachmentKernel(training);
}

/// <summary>
/// Preferential attachment, k(x)·k(y). Nearly every pair scores, but all pairs of the same two degrees tie, and a
/// network has fewer than 2·√links distinct degrees: so pairs are counted by degree, and visited only for a sink that
/// wants them by name.
/// </summary>
internal sealed class AttachmentKernel(TrainingNetwork training) : IKernel
{
    /// <summary>By node, where its run of nodes of one degree starts. A whole network's sides rise by degree.</summary>
    private readonly int[] firstOfDegree = new int[training.NodeCount];

    private int[] byFallingDegree = [];

    /// <summary>The targets of whole rows, by falling degree and then by name.</summary>
    private int[]? byRank;

    public ImmutableArray<string> Indices { get; } = [AttachmentFamily.Name];

    public void Prepare()
    {
        byFallingDegree = [.. Enumerable.Range(0, training.NodeCount).OrderByDescending(training.Degree)];
        byRank = null;
        for (int x = 1; x < training.NodeCount; x++)
        {
            firstOfDegree[x] = training.Degree(x) == training.Degree(x - 1) ? firstOfDegree[x - 1] : x;
        }
    }

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        for (int i = 0; i < pairs.Length; i++)
        {
            scores[0][i] = Score(pairs[i].Source, pairs[i].Target);
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        if (sinks[0] is NamingSink naming)
        {
            OfferBest(rows, pairs, naming, cancellation);
            return;
        }

        ScoreSink sink = sinks[0];
        CountTies(rows, pairs, sink);
        double largest = 0;
        for (int x = rows.End - 1; x >= rows.First; x--)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> linked = training.LinkedAbove(x, pairs);
            NodeRange targets = training.Candidates.TargetsOf(x);
            foreach (int y in byFallingDegree)
            {
                double score = Score(x, y);
                if (score <= largest || score < sink.Floor)
                {
                    break;
                }

                if (!targets.Contains(y) || linked.BinarySearch(y) >= 0)
                {
                    continue;
                }

                if (sink is LevelCounter counter)
                {
                    counter.TakeLargest(largest = score);
                }
                else
                {
                    sink.Take(new ScoreChunk([new NodePair(x, y)], [score]));
                }
            }
        }
    }

    /// <summary>Every row ranks its targets alike, so it ends as soon as its list is full.</summary>
    public void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation)
    {
        byRank ??=
        [
            .. from y in byFallingDegree
            where sink.IsTarget(y)
            orderby training.Degree(y) descending, training.Network.Places[y]
            select y,
        ];
        foreach (int x in sources)
        {
            cancellation.ThrowIfCancellationRequested();
            (List<int> targets, List<double> scores) = ([], []);
            foreach (int y in byRank)
            {
                double score = Score(x, y);
                bool isFull = scores.Count >= sink.Length && !(sink.CountsTies && score == scores[^1]);
                if (isFull || score == 0 || score < sink.FloorOf(x))
                {
                    break;
                }

                if (sink.MayList(x, y))
                {
                    targets.Add(y);
                    scores.Add(score);
                }
            }

            sink.Take(x, [.. targets], [.. scores]);
        }
    }

    /// <summary>
    /// Goes by falling degree and rising name, both for rows and within a row. So the best of a tie come first, and the
    /// rest of it is passed over at the first refusal.
    /// </summary>
    private void OfferBest(RowBlock rows, Pairs pairs, NamingSink sink, CancellationToken cancellation)
    {
        foreach (int x in Enumerable.Range(rows.First, rows.End - rows.First).OrderByDescending(training.Degree))
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> linked = training.LinkedAbove(x, pairs);
            NodeRange targets = training.Candidates.TargetsOf(x);
            for (int end = targets.End; end > targets.First; end = firstOfDegree[end - 1])
            {
                double score = Score(x, end - 1);
                if (score == 0 || score < sink.Floor)
                {
                    break;
                }

                int y = Math.Max(targets.First, firstOfDegree[end - 1]);
                while (y < end && (linked.BinarySearch(y) >= 0 || sink.Offer(new NodePair(x, y), score)))
                {
                    y++;
                }
            }
        }
    }

    private double Score(int x, int y) => (double)training.Degree(x) * training.Degree(y);

    private void CountTies(RowBlock rows, Pairs pairs, ScoreSink sink)
    {
        var counter = sink as LevelCounter;
        Int128 sum = 0,
            squares = 0;
        void Add(long score, long count)
        {
            (sum, squares) = (sum + ((Int128)score * count), squares + ((Int128)score * score * count));
            counter?.TakeTie(score, count);
        }

        for (int x = rows.First; x < rows.End; x++)
        {
            foreach (int y in training.LinkedAbove(x, pairs))
            {
                Add((long)Score(x, y), -1);
            }
        }

        // Every row pairs with the last one's targets, and where the rows are targets too, with each other.
        NodeRange sources = new NodeRange(rows.First, rows.End).Within(training.Candidates.Sources);
        bool areTargets = training.Candidates.Targets.Contains(sources.First);
        (long Degree, long Nodes)[] inside = Classes(sources),
            above = Classes(training.Candidates.TargetsOf(sources.End - 1));
        for (int i = 0; i < inside.Length; i++)
        {
            (long degree, long nodes) = inside[i];
            Add(degree * degree, areTargets ? nodes * (nodes - 1) / 2 : 0);
            foreach ((long otherDegree, long otherNodes) in areTargets ? inside.Skip(i + 1).Concat(above) : above)
            {
                Add(degree * otherDegree, nodes * otherNodes);
            }
        }

        sink.AddSums((double)sum, (double)squares);
    }

    private (long Degree, long Nodes)[] Classes(NodeRange range)
    {
        var nodes = new int[training.Degree(byFallingDegree[0]) + 1];
        for (int x = range.First; x < range.End; x++)
        {
            nodes[training.Degree(x)]++;
        }

        return [.. nodes.Index().Where(entry => entry.Item > 0).Select(entry => ((long)entry.Index, (long)entry.Item))];
    }
}
