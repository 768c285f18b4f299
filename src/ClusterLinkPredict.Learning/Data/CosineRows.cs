using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>Holds up to sixteen rows of length 1, one to a lane, and gives their cosines with any other.</summary>
internal abstract class CosineRows
{
    public abstract void Load(int[] rows);

    public abstract Sixteen With(int y);
}

internal sealed class WordRows(WordMatrix matrix) : CosineRows
{
    private readonly AlignedArray<Sixteen> byWord = new(matrix.Column.Labels.Length);
    private int[] loaded = [];

    public override void Load(int[] rows)
    {
        Set(scale: 0);
        loaded = rows;
        Set(scale: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Sixteen With(int y)
    {
        ReadOnlySpan<int> words = matrix.WordsOf(y);
        ReadOnlySpan<float> values = matrix.ValuesOf(y);
        ReadOnlySpan<Sixteen> rows = byWord.Span;
        Sixteen sum = default;
        for (int i = 0; i < words.Length; i++)
        {
            sum = Floats.MultiplyAdd(values[i], rows[words[i]], sum);
        }

        return sum;
    }

    private void Set(float scale)
    {
        Span<float> cells = Floats.Numbers(byWord.Span);
        for (int lane = 0; lane < loaded.Length; lane++)
        {
            ReadOnlySpan<int> words = matrix.WordsOf(loaded[lane]);
            for (int i = 0; i < words.Length; i++)
            {
                cells[(words[i] * Floats.Lanes) + lane] = scale * matrix.ValuesOf(loaded[lane])[i];
            }
        }
    }
}

/// <param name="topics">It is a matrix of <see cref="Subspace"/>.</param>
internal sealed class TopicRows(Sixteen[] topics) : CosineRows
{
    private readonly AlignedArray<Sixteen> byTopic = new(Subspace.Rank);

    public override void Load(int[] rows)
    {
        Span<float> cells = Floats.Numbers(byTopic.Span);
        for (int lane = 0; lane < rows.Length; lane++)
        {
            ReadOnlySpan<float> own = Floats.Numbers(Subspace.Row(topics, rows[lane]));
            for (int i = 0; i < own.Length; i++)
            {
                cells[(i * Floats.Lanes) + lane] = own[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Sixteen With(int y)
    {
        ReadOnlySpan<float> own = Floats.Numbers(Subspace.Row(topics, y))[..Subspace.Rank];
        ReadOnlySpan<Sixteen> rows = byTopic.Span[..Subspace.Rank];
        Sixteen a = default, b = default, c = default, d = default;
        for (int i = 0; i < Subspace.Rank - 3; i += 4)
        {
            a = Floats.MultiplyAdd(own[i], rows[i], a);
            b = Floats.MultiplyAdd(own[i + 1], rows[i + 1], b);
            c = Floats.MultiplyAdd(own[i + 2], rows[i + 2], c);
            d = Floats.MultiplyAdd(own[i + 3], rows[i + 3], d);
        }

        return a + b + (c + d);
    }
}
