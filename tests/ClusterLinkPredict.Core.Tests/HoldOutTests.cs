using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Tests;

public class HoldOutTests
{
    [Theory]
    [InlineData(25, 0.1, 3)]
    [InlineData(24, 0.1, 2)]
    [InlineData(254, 0.1, 25)]
    [InlineData(50, 0.29, 15)]
    [InlineData(4, 0.1, 0)]
    public void Halves_round_up(int links, double fraction, int expected) =>
        Assert.Equal(expected, HoldOut.Size(links, fraction));

    [Fact]
    public void The_links_kept_in_any_range_are_those_that_are_neither_tested_nor_set_aside()
    {
        Network network = Sample.Random(1, 40, 200);
        int[] tested = [0, 5, .. Enumerable.Range(63, 66)],
            aside = [7, network.LinkCount - 1];
        var holdOut = HoldOut.Of(network, tested, aside);
        int[] bounds = [0, 1, 6, 63, 64, 65, 128, 130, network.LinkCount];
        foreach ((int first, int end) in bounds.SelectMany(a => bounds.Where(b => b >= a).Select(b => (a, b))))
        {
            List<int> kept = [];
            foreach (int link in holdOut.Kept(first, end))
            {
                kept.Add(link);
            }

            Assert.Equal(Enumerable.Range(first, end - first).Except(tested).Except(aside), kept);
        }
    }

    /// <summary>The values are from a Python transcription of the generator as docs/method.md gives it.</summary>
    [Fact]
    public void The_generator_is_the_one_specified()
    {
        var random = new SeededRandom(seed: 1, stream: 1);
        Assert.Equal(
            [738640, 448292, 535203, 98847, 819471],
            Enumerable.Range(0, 5).Select(_ => random.Below(1_000_000))
        );
    }

    [Fact]
    public void Standard_holds_out_every_link_equally_often()
    {
        Network network = Sample.Random(1, 12, 40);
        int[] held =
        [
            .. Enumerable
                .Range(1, 20_000)
                .SelectMany(r => HoldOut.Draw(network, 5, Protocol.Standard, seed: 1, r).Links())
                .CountBy(link => link)
                .Select(count => count.Value),
        ];
        double expected = 100_000.0 / network.LinkCount;
        Assert.Equal((network.LinkCount, 100_000), (held.Length, held.Sum()));
        Assert.All(held, count => Assert.Equal(expected, count, 4 * Math.Sqrt(expected)));
    }

    [Fact]
    public void Published_holds_out_any_link_but_a_bridge()
    {
        Network network = Sample.Parse("a b / b c / c a / c d");
        var held = Enumerable
            .Range(1, 100)
            .Select(r => HoldOut.Draw(network, 1, Protocol.Published, seed: 1, r).Links().Single());
        Assert.Equal(
            ["ab", "ac", "bc"],
            held.Select(link => network.Names[link.Source] + network.Names[link.Target]).Distinct().Order()
        );
    }

    [Fact]
    public void Published_never_disconnects_what_was_connected()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            Network network = Sample.Random(seed, 40, 60);
            int components = Components(HoldOut.Of(network, [])),
                spare = network.LinkCount - (network.NodeCount - components);
            var holdOut = HoldOut.Draw(network, spare, Protocol.Published, seed, repetition: 1);
            Assert.Equal(
                (spare, spare, components),
                (HoldOut.MostWithoutDisconnecting(network), holdOut.Count, Components(holdOut))
            );
        }
    }

    private static int Components(HoldOut holdOut)
    {
        int[] labels = [.. Enumerable.Range(0, holdOut.Network.NodeCount)];
        foreach (Link link in holdOut.Network.Links().Where(link => !holdOut.Holds(link.Number)))
        {
            labels.AsSpan().Replace(labels[link.Source], labels[link.Target]);
        }

        return labels.Distinct().Count();
    }
}
