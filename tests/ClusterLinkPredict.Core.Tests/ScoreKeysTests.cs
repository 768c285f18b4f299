using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Tests;

public class ScoreKeysTests
{
    /// <summary>A period of 16 misleads the sample, which then sees only the highest or the lowest keys.</summary>
    [Theory]
    [InlineData(1 << 30, 0)]
    [InlineData(7, 0)]
    [InlineData(1000, 5000)]
    [InlineData(1000, -5000)]
    public void A_key_near_a_place_is_reached_by_enough_keys_and_exceeded_by_few_more(int range, int onPeriod)
    {
        var random = new Random(range);
        foreach (int count in (int[])[9, 1003, 20_001])
        {
            int[] keys = [.. Enumerable.Range(0, count).Select(i => random.Next(range) + (i % 16 == 0 ? onPeriod : 0))];
            (int place, int leeway) = (count * 3 / 4, 1 + (count / 24));
            int near = ScoreKeys.NearPlace(keys, place, leeway);
            Assert.InRange(keys.Count(key => key >= near), place, count);
            Assert.InRange(keys.Count(key => key > near), 0, place + leeway - 1);
        }
    }

    [Fact]
    public void The_keys_over_a_cut_move_down_in_their_order()
    {
        var random = new Random(1);
        for (int count = 0; count < 40; count++)
        {
            int[] keys = [.. Enumerable.Range(0, count).Select(_ => random.Next(-4, 5))];
            int first = random.Next(count + 1);
            int[] over = [.. keys[first..].Where(key => key > -1)];
            int moved = ScoreKeys.Over(-1, keys.AsSpan(first), keys);
            Assert.Equal(over, keys[..moved]);
        }
    }
}
