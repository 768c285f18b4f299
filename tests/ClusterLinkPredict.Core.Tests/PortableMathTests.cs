using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Tests;

public class PortableMathTests
{
    [Fact]
    public void Log_and_exp_agree_with_the_platform_to_a_few_units_in_the_last_place()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            double x = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 4));
            Assert.Equal(Math.Exp(x), PortableMath.Exp(x), 5e-16 * Math.Exp(x));
            double y = Math.Exp(x);
            Assert.Equal(Math.Log(y), PortableMath.Log(y), 6e-16 * Math.Abs(Math.Log(y)));
        }
    }

    [Theory]
    [InlineData(1e-20, 1e-20)]
    [InlineData(1e-10, 9.9999999995e-11)]
    [InlineData(1, 0.6931471805599453)]
    public void Log_of_one_plus_keeps_small_values(double x, double expected) =>
        Assert.Equal(expected, PortableMath.LogOnePlus(x), 1e-15 * expected);
}
