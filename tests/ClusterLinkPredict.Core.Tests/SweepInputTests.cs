using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

public class SweepInputTests
{
    [Fact]
    public void A_later_files_links_join_the_network_on_its_scale_and_can_be_taken_out_again()
    {
        Network known = Sample.Parse("a b 2 / b c 4 / c d 1");
        Dictionary<string, int> nodes = known.NodesByName();
        var added = new Dictionary<NodePair, double> { [NodePair.Of(nodes["a"], nodes["d"])] = 0.5 };
        (Network whole, TestLinks links) = NewLinks.Join(known, added);
        var input = new SweepInput(whole, new SweepSettings { Trial = Trial.Later }, links);

        Assert.Equal(Math.Exp(-2), whole.Weights[links.Links.Single()], 1e-15);
        Assert.Equal(known.Hash, input.GivenNetwork().Hash);
    }

    private const string Path = "a b / b c / c d / d e / e f / f g";

    [Fact]
    public void The_order_and_direction_of_lines_change_neither_id_nor_results()
    {
        string[] lines = Sample.Text(Sample.Random(1, 60, 300, 4)).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var first = new SweepInput(Sample.Parse(string.Join('\n', lines)), new SweepSettings());
        new Random(1).Shuffle(lines);
        var second = new SweepInput(
            Sample.Parse(
                string.Join('\n', lines.Select(line => line.Split('\t')).Select(c => $"{c[1]} {c[0]} {c[2]}"))
            ),
            new SweepSettings()
        );
        Assert.Equal(first.Id, second.Id);
        Assert.Equal(Repetition.Figures(first), Repetition.Figures(second));
    }

    [Fact]
    public void Whatever_can_change_a_result_changes_the_id()
    {
        var (network, s) = (Sample.Parse(Path), new SweepSettings());
        SweepSettings[] settings =
        [
            s,
            s with
            {
                Seed = 2,
            },
            s with
            {
                Repetitions = 99,
            },
            s with
            {
                TestFraction = 0.2,
            },
            s with
            {
                Indices = ["CN"],
            },
            s with
            {
                Protocol = Protocol.Published,
            },
            s with
            {
                RankingMetrics = true,
            },
            s with
            {
                TestLinksHash = "0",
            },
        ];
        string[] networks = [Path + " 0.5", Path + " / h", Path + "g", Path + " / g a"];
        Assert.Distinct([
            .. settings.Select(each => new SweepInput(network, each).Id),
            .. networks.Select(text => new SweepInput(Sample.Parse(text), s).Id),
        ]);
    }

    [Theory]
    [InlineData("a b / b c", 0.1, false, 100, "The hold-out would be empty")]
    [InlineData("a b / b c", 0.9, false, 100, "leave none to train on")]
    [InlineData(Path, 0.1, true, 100, "only 0 can go without disconnecting")]
    [InlineData(Path, double.NaN, false, 100, "--test-fraction must lie between 0 and 1")]
    [InlineData(Path, 0.1, false, 10_001, "from 1 to 10,000 repetitions")]
    [InlineData(Path, 0.1, false, 0, "from 1 to 10,000 repetitions")]
    public void A_sweep_that_cannot_run_is_refused_with_the_cause(
        string links,
        double fraction,
        bool published,
        int repetitions,
        string cause
    )
    {
        var settings = new SweepSettings
        {
            TestFraction = fraction,
            Protocol = published ? Protocol.Published : Protocol.Standard,
            Repetitions = repetitions,
        };
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => new SweepInput(Sample.Parse(links), settings).Validate(10_000)).Message
        );
    }

    [Theory]
    [InlineData("a,b,c", new[] { 0, 1 }, new[] { 1, 0 }, 1, "listed twice")]
    [InlineData("a,b,c", new[] { 0, 1 }, new[] { 1, 1 }, 1, "loop")]
    [InlineData("a,b,c", new[] { 0, 1 }, new[] { 1, 3 }, 1, "unknown node")]
    [InlineData("a,b,a", new[] { 0, 1 }, new[] { 1, 2 }, 1, "same name")]
    [InlineData("a,b,c", new[] { 0, 1 }, new[] { 1, 2 }, double.PositiveInfinity, "not finite")]
    public void A_network_that_is_not_simple_is_refused(
        string names,
        int[] sources,
        int[] targets,
        double weight,
        string cause
    ) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() =>
                    Network.Create(names.Split(','), sources, targets, [1, weight], WeightScale.Raw)
                )
                .Message
        );

    [Fact]
    public void Index_names_ignore_case_order_and_repeats()
    {
        Assert.Equal(["CN", "rWRA", "Sorensen"], IndexCatalog.Parse(["SØRENSEN, rwra,cn", "CN"]).ToArray());
        Assert.Equal(17, IndexCatalog.Parse(["all"]).Length);
        Assert.Contains(
            "no index named 'Cats'",
            Assert.Throws<InputException>(() => IndexCatalog.Parse(["CN,Cats"])).Message
        );
    }
}
