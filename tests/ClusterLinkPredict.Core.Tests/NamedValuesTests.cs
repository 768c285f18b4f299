using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Core.Tests;

public sealed class NamedValuesTests
{
    [Fact]
    public void Values_that_are_set_and_taken_away_equal_a_sorted_dictionarys()
    {
        (var random, var values) = (new Random(1), NamedValues.None);
        var twin = new SortedDictionary<string, double>(StringComparer.Ordinal);
        for (int step = 0; step < 300; step++)
        {
            (string name, double? value) = ($"{"aBé"[random.Next(3)]}{random.Next(4)}", step % 3 == 0 ? null : step);
            twin.Remove(name);
            if (value is { } number)
            {
                twin[name] = number;
            }

            values = values.With(name, value);

            Assert.Equal(twin.ToArray(), values.ToArray());
            Assert.Equal(value ?? -1, values.GetValueOrDefault(name, -1));
        }
    }
}
