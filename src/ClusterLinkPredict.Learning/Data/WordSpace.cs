using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// What follows from a column of many features alone, whatever the links: each node's 64 topics, and the nodes most
/// like it. Nodes are given by their places. A word is any feature, or an axis of an embedding.
/// </summary>
internal sealed class WordSpace
{
    private const int Rounds = 3,
        Likest = 24;

    /// <summary>A node's likest are sought among at most so many others, so that time grows with the nodes.</summary>
    private const int MostCompared = 20_000;

    /// <summary>Over this product of nodes and entries, the likest are found by topics and not by words.</summary>
    private const double MostForWords = 2e9;

    public WordSpace(FeatureColumn column, Threads threads)
    {
        Words = new WordMatrix(column);
        Sixteen[] topics = Subspace.Random(Words.Nodes);
        for (int round = 0; round < Rounds; round++)
        {
            threads.Cancellation.ThrowIfCancellationRequested();
            topics = Words.Project(topics);
        }

        Topics = Subspace.Normalised(topics);
        int[][] blocks = [.. Enumerable.Range(0, Words.Nodes).Chunk(Floats.Lanes)];
        bool byWords = (double)Words.Nodes * column.Features.Length <= MostForWords;
        CosineRows Start() => byWords ? new WordRows(Words) : new TopicRows(Topics);
        (int Node, float Cosine)[][] likest =
            [.. threads.Map(blocks.Length, Start, (rows, i) => LikestOf(rows, blocks[i])).SelectMany(block => block)];
        Alike = Array.ConvertAll(likest, others => Array.ConvertAll(others, other => other.Node));
        LikedBy = Alike
            .SelectMany((others, x) => others.Select(y => (Liked: y, By: x)))
            .ToLookup(pair => pair.Liked, pair => pair.By);
        Closeness = Array.ConvertAll(likest, others => Floats.Ratio(others.Sum(other => other.Cosine), others.Length));
    }

    public WordMatrix Words { get; }

    /// <summary>Each row has a length of 1, or is 0.</summary>
    public Sixteen[] Topics { get; }

    /// <summary>By node, its likest.</summary>
    public int[][] Alike { get; }

    /// <summary>By node, those that have it among their likest.</summary>
    public ILookup<int, int> LikedBy { get; }

    /// <summary>By node, its mean cosine with its likest.</summary>
    public float[] Closeness { get; }

    public double CosineOfTopics(int a, int b) => Subspace.Dot(Subspace.Row(Topics, a), Subspace.Row(Topics, b));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Node, float Cosine)[][] LikestOf(CosineRows rows, int[] nodes)
    {
        rows.Load(nodes);
        (int Node, float Cosine)[][] best = Array.ConvertAll(nodes, _ => new (int, float)[Likest]);
        Sixteen floors = default;
        uint lanes = (1u << nodes.Length) - 1;
        for (int y = 0, stride = ((Words.Nodes - 1) / MostCompared) + 1; y < Words.Nodes; y += stride)
        {
            Sixteen cosines = rows.With(y);
            for (uint over = lanes & Floats.Over(cosines - floors, 0); over != 0; over &= over - 1)
            {
                int lane = BitOperations.TrailingZeroCount(over),
                    place = Likest - 1;
                if (nodes[lane] == y)
                {
                    continue;
                }

                for (; place > 0 && best[lane][place - 1].Cosine < cosines[lane]; place--)
                {
                    best[lane][place] = best[lane][place - 1];
                }

                best[lane][place] = (y, cosines[lane]);
                floors = floors.WithElement(lane, best[lane][^1].Cosine);
            }
        }

        return Array.ConvertAll(best, others => Array.FindAll(others, other => other.Cosine > 0));
    }
}
