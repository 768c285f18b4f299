using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Tests;

public class LevelBucketsTests
{
    private static readonly float[] Extremes =
    [
        0,
        -0f,
        float.Epsilon,
        -float.Epsilon,
        float.MaxValue,
        float.MinValue,
        float.PositiveInfinity,
        float.NegativeInfinity,
    ];

    /// <summary>
    /// Levels from a few neighbouring floats to all that there are, which is too wide for the buckets to cover.
    /// </summary>
    [Theory]
    [InlineData(1, 0x3F000000, 1)]
    [InlineData(40, 0x3F000000, 100)]
    [InlineData(3000, 0x3F000000, 1 << 24)]
    [InlineData(3000, 0, 5000)]
    [InlineData(3000, 0x7F000000, 0x800000)]
    [InlineData(20_000, 0, 0x7F800000)]
    public void Every_score_is_counted_in_the_slot_that_comparing_floats_gives(int count, int lowestBits, int range)
    {
        var (random, levels) = (new Random(count), new ScoreLevels());
        foreach (var (perLevel, negativeShare) in new[] { (1, 0), (3, 0), (3, 0.3), (1, 1) })
        {
            float Draw() =>
                BitConverter.Int32BitsToSingle(lowestBits + random.Next(range))
                * (random.NextDouble() < negativeShare ? -1 : 1);
            float[] tests = [.. Enumerable.Range(0, count).Select(_ => Draw())],
                distinct = [.. tests.Distinct().Order()];
            float[] scores =
            [
                .. Extremes,
                .. tests.SelectMany(test => new[] { test, MathF.BitIncrement(test), MathF.BitDecrement(test), Draw() }),
                .. Enumerable.Range(0, 100).Select(_ => Draw() * 20),
            ];
            long[] expected = new long[(2 * distinct.Length) + 1],
                slots = new long[expected.Length];
            foreach (int level in scores.Select(score => Array.BinarySearch(distinct, score)))
            {
                expected[level >= 0 ? (2 * level) + 1 : 2 * ~level]++;
            }

            var buckets = new LevelBuckets(levels, perLevel);
            levels.Load([.. tests.Select(test => (double)test)]);
            buckets.Load();
            buckets.Tally(scores, slots);
            Assert.True(expected.SequenceEqual(slots), $"{perLevel} buckets a level, {negativeShare} negative");
        }
    }
}
