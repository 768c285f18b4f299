using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// A column of many features, with each node's row at a length of 1. A rare word counts for more, as in TF-IDF, so the
/// axes of an embedding, which all nodes have, count alike.
/// </summary>
internal sealed class WordMatrix
{
    private readonly float[] values;

    public WordMatrix(FeatureColumn column)
    {
        (Column, values) = (column, new float[column.Values.Length]);
        var counts = new int[column.Labels.Length];
        Array.ForEach(column.Features, word => counts[word]++);
        double[] rarity = Array.ConvertAll(counts, count => 1 + PortableMath.Log((Nodes + 1.0) / (count + 1)));
        double Weighted(int entry) => column.Values[entry] * rarity[column.Features[entry]];
        for (int x = 0; x < Nodes; x++)
        {
            (int first, int end, double squares) = (column.Starts[x], column.Starts[x + 1], 0);
            for (int entry = first; entry < end; entry++)
            {
                squares += Weighted(entry) * Weighted(entry);
            }

            for (int entry = first; entry < end && squares > 0; entry++)
            {
                values[entry] = (float)(Weighted(entry) / Math.Sqrt(squares));
            }
        }
    }

    public FeatureColumn Column { get; }

    public int Nodes => Column.Starts.Length - 1;

    /// <summary>Whether most nodes have most of the features, as in an embedding.</summary>
    public bool IsDense => 2L * values.Length > (long)Nodes * Column.Labels.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> WordsOf(int node) => Column.Features.AsSpan(Column.Starts[node]..Column.Starts[node + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> ValuesOf(int node) => values.AsSpan(Column.Starts[node]..Column.Starts[node + 1]);

    /// <summary>The words that two nodes share, with those that add most to their cosine first.</summary>
    public string[] Shared(int a, int b)
    {
        var shared = new List<(string Word, float Product)>();
        for (int i = 0; i < WordsOf(a).Length; i++)
        {
            int j = WordsOf(b).BinarySearch(WordsOf(a)[i]);
            shared.Add((Column.Labels[WordsOf(a)[i]], j < 0 ? 0 : ValuesOf(a)[i] * ValuesOf(b)[j]));
        }

        return [.. shared.Where(one => one.Product > 0).OrderByDescending(one => one.Product).Select(one => one.Word)];
    }

    /// <summary>One round of subspace iteration: from the nodes to the words, and back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen[] Project(Sixteen[] ofNodes)
    {
        var (ofWords, next) = (new Sixteen[Column.Labels.Length * Subspace.Width], new Sixteen[ofNodes.Length]);
        for (int x = 0; x < Nodes; x++)
        {
            for (int entry = Column.Starts[x]; entry < Column.Starts[x + 1]; entry++)
            {
                Subspace.Add(values[entry], Subspace.Row(ofNodes, x), Subspace.Row(ofWords, Column.Features[entry]));
            }
        }

        Subspace.Orthonormalise(ofWords);
        for (int x = 0; x < Nodes; x++)
        {
            for (int entry = Column.Starts[x]; entry < Column.Starts[x + 1]; entry++)
            {
                Subspace.Add(values[entry], Subspace.Row(ofWords, Column.Features[entry]), Subspace.Row(next, x));
            }
        }

        return next;
    }
}
