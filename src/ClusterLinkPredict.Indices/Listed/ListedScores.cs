using System.Runtime.InteropServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Listed;

/// <summary>
/// An outside method's scores, as the model of an index. They may have any sign, and are ranked with all their digits.
/// A candidate that is not listed ranks under all that are, and a listed pair that is no candidate is passed over.
/// </summary>
internal sealed class ListedScores : IndexModel
{
    /// <summary>It rises with every change that can move a bit of a file's figures.</summary>
    public const int Revision = 1;

    private const int BytesOfRow = 16;

    private readonly NodePair[] pairs;
    private readonly double[] scores;
    private readonly Lazy<float[]> ranks;

    /// <exception cref="InputException">The pairs are not distinct and rising, or a score is not finite.</exception>
    public ListedScores(NodePair[] pairs, double[] scores)
    {
        bool rise = Enumerable.Range(0, pairs.Length).All(row => row == 0 || pairs[row - 1].CompareTo(pairs[row]) < 0);
        if (pairs.Length != scores.Length || !rise || !scores.All(double.IsFinite))
        {
            throw new InputException("A list of scores has distinct, rising pairs, each with a finite score.");
        }

        (this.pairs, this.scores, ranks) = (pairs, scores, new(Rank));
    }

    public ReadOnlySpan<NodePair> Pairs => pairs;

    public ReadOnlySpan<double> Scores => scores;

    /// <summary>By row, a positive float32 that orders and ties the rows exactly as their scores do.</summary>
    public ReadOnlySpan<float> Ranks => ranks.Value;

    /// <exception cref="InputException">They are not the bytes of a list.</exception>
    public static ListedScores Read(byte[] bytes) =>
        bytes.Length % BytesOfRow != 0
            ? throw new InputException("A list of scores is cut off.")
            : new ListedScores(
                [.. MemoryMarshal.Cast<byte, NodePair>(bytes.AsSpan(..(bytes.Length / 2)))],
                [.. MemoryMarshal.Cast<byte, double>(bytes.AsSpan((bytes.Length / 2)..))]
            );

    public override byte[] ToBytes() => [.. MemoryMarshal.AsBytes(Pairs), .. MemoryMarshal.AsBytes(Scores)];

    public override IFittedKernel Open(
        string name,
        TrainingNetwork training,
        KernelOptions options,
        CancellationToken cancellation
    ) => new ListedKernel(name, this, training);

    /// <summary>The ranks are spread over nearly all the normal floats, so that few share a bucket of levels.</summary>
    private float[] Rank()
    {
        const int Lowest = 1 << 23,
            Highest = 250 << 23;
        (double[] sorted, int[] rows) = ([.. scores], [.. Enumerable.Range(0, scores.Length)]);
        Array.Sort(sorted, rows);
        var spread = new float[rows.Length];
        int step = Math.Max(1, (Highest - Lowest) / (rows.Length + 1));
        for (int place = 0, bits = Lowest; place < rows.Length; place++)
        {
            bits += place > 0 && sorted[place] != sorted[place - 1] ? step : 0;
            spread[rows[place]] = BitConverter.Int32BitsToSingle(bits);
        }

        return spread;
    }
}
