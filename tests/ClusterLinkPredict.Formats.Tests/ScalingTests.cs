using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class ScalingTests
{
    private static Network Chain(IEnumerable<double> weights, string flags = "") =>
        Read.Text(string.Join('\n', weights.Select((weight, i) => $"n{i} n{i + 1} {weight}")), flags).Network;

    [Theory]
    [InlineData(new[] { 7.0 }, 7)]
    [InlineData(new[] { 9.0, 3, 5, 7 }, 3)]
    [InlineData(new[] { 9.0, 3, 5, 7, 11 }, 5)]
    [InlineData(new[] { 0, 0, 0, 0, 0.5, 4 }, 0.5)]
    public void The_unit_is_the_lower_quartile_of_the_positive_weights(double[] weights, double quartile) =>
        Assert.Equal(new WeightScale(quartile, true), Chain(weights).Scale);

    [Theory]
    [InlineData("", 1000)]
    [InlineData("", 0.033)]
    [InlineData("weights=quartile", 0.001)]
    [InlineData("weights=inverse", 1000)]
    [InlineData("weights=inverse", 0.001)]
    [InlineData("weights=max", 0.001)]
    public void Weights_in_another_unit_are_scored_alike(string flags, double factor)
    {
        double[] counts = [1, 2, 2, 3, 5, 8, 31];

        Network given = Chain(counts, flags),
            other = Chain(counts.Select(count => count * factor), flags);

        Assert.Equal(given.Weights.ToArray(), other.Weights.ToArray(), (a, b) => Math.Abs(a - b) < 1e-14);
    }

    [Fact]
    public void A_network_whose_quartile_is_1_has_the_hash_of_the_papers_transform() =>
        Assert.Equal(Chain([1, 1, 2, 5], "weights=exp").Hash, Chain([1, 1, 2, 5]).Hash);

    [Fact]
    public void The_papers_transform_keeps_its_unit_and_warns_where_that_flattens_the_weights()
    {
        LoadedNetwork loaded = Read.Text("a b 500 / b c 900", "weights=exp");

        Assert.Equal(Math.Exp(-1 / 500.0), loaded.Network.Weights.ToArray().Min(), 14);
        Assert.Contains("most weights alike, from 0.998 to 0.999", loaded.Notice);
    }

    [Fact]
    public void A_transformed_weight_maps_back_to_the_files_unit() =>
        Assert.Equal(900, Chain([500, 900]).Scale.Invert(Math.Exp(-500 / 900.0)), 9);
}
