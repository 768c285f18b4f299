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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Set(float scale)
    {
        Span<float> cells = Floats.Numbers(byWord.Span);
        for (int lane = 0; lane < loaded.Length; lane++)
        {
            ReadOnlySpan<int> words = matrix.WordsOf(loaded[lane]);
            ReadOnlySpan<float> values = matrix.ValuesOf(loaded[lane]);
            for (int i = 0; i < words.Length; i++)
            {
                cells[(words[i] * Floats.Lanes) + lane] = scale * values[i];
            }
        }
    }
}

/// <param name="topics">It is stored by row.</param>
/// <param name="width">How many vectors a row has.</param>
internal sealed class TopicRows(Sixteen[] topics, int width = Subspace.Width) : CosineRows
{
    private readonly AlignedArray<Sixteen> byTopic = new(width * Floats.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(int[] rows)
    {
        Span<float> cells = Floats.Numbers(byTopic.Span);
        for (int lane = 0; lane < rows.Length; lane++)
        {
            ReadOnlySpan<float> own = Floats.Numbers(topics.AsSpan(rows[lane] * width, width));
            for (int i = 0; i < own.Length; i++)
            {
                cells[(i * Floats.Lanes) + lane] = own[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Sixteen With(int y)
    {
        ReadOnlySpan<float> all = Floats.Numbers(topics.AsSpan(y * width, width));
        ReadOnlySpan<Sixteen> loaded = byTopic.Span;
        Sixteen a = default, b = default, c = default, d = default;
        for (int first = 0; first < all.Length; first += 8)
        {
            ReadOnlySpan<float> own = all.Slice(first, 8);
            ReadOnlySpan<Sixteen> rows = loaded.Slice(first, 8);
            a = Floats.MultiplyAdd(own[4], rows[4], Floats.MultiplyAdd(own[0], rows[0], a));
            b = Floats.MultiplyAdd(own[5], rows[5], Floats.MultiplyAdd(own[1], rows[1], b));
            c = Floats.MultiplyAdd(own[6], rows[6], Floats.MultiplyAdd(own[2], rows[2], c));
            d = Floats.MultiplyAdd(own[7], rows[7], Floats.MultiplyAdd(own[3], rows[3], d));
        }

        return a + b + (c + d);
    }
}
