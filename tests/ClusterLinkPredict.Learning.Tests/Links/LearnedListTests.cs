using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Data;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Links;

namespace ClusterLinkPredict.Learning.Tests.Links;

public sealed class LearnedListTests
{
    private static readonly Network Groups = Sample.Parse(Communities.Text(2, 500, 60));
    private static readonly TrainingNetwork Training = TrainingNetwork.Of(HoldOut.Draw(Groups, 300, default, 1, 1));
    private static readonly Lazy<IndexModel> Model = new(() => Fit(Training, Asks.Rows));

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void A_list_is_the_same_alone_and_in_company_and_from_a_stored_model()
    {
        int[] sources = [.. Enumerable.Range(0, 40).Select(i => i * 7)];
        IndexModel stored = new LearnedFamily().Read(Fit(Training, Asks.Rows, threads: 3).ToBytes());

        var together = Lists(Model.Value, Training, sources);

        Assert.All(sources, source => Assert.Equal(together[source], Lists(stored, Training, [source])[source]));
        Assert.All(together.Values, list => Assert.Equal(300, list.Count));
    }

    [Fact]
    public void Fitting_for_lists_as_well_changes_neither_the_lists_nor_the_pairs()
    {
        (IndexModel both, NodePair[] pairs) = (Fit(Training, Asks.Both), Plain.UnlinkedPairs(Groups)[^2000..]);

        Assert.Equal(Lists(Model.Value, Training, [7, 300]), Lists(both, Training, [7, 300]));
        Assert.Equal(
            Plain.Scores(Plain.Kernel(Training), pairs),
            Plain.Scores(both.Open("", Training, new(), Stop), pairs)
        );
    }

    [Fact]
    public void Test_links_change_no_list()
    {
        Link[] kept = [.. Groups.Links().Except(Training.TestLinks)];
        (Network known, int[] numbers) = Groups.WithLinks(
            [.. kept.Select(link => link.Source)],
            [.. kept.Select(link => link.Target)],
            [.. kept.Select(link => Groups.FileWeights[link.Number])]
        );
        var alone = TrainingNetwork.Of(HoldOut.Of(known, []));
        int source = Training.TestLinks[0].Source;

        var withTests = Lists(Model.Value, Training, [source])[source];
        var without = Lists(Fit(alone, Asks.Rows), alone, [numbers[source]])[numbers[source]];

        Assert.Equal(withTests.ToDictionary(link => numbers[link.Key], link => link.Value), without);
    }

    [Fact]
    public void The_shortlist_is_drawn_after_the_targets_are_limited()
    {
        int source = Groups.NodeCount - 1;
        var usual = Lists(Model.Value, Training, [source])[source];
        int[] others =
        [
            .. Enumerable.Range(0, source).Where(y => !usual.ContainsKey(y) && Groups.FindLink(source, y) < 0),
        ];

        var limited = Lists(Model.Value, Training, [source], targets: others)[source];

        Assert.NotEmpty(others);
        Assert.Equal(others, limited.Keys.Order());
        Assert.All(limited.Values, chance => Assert.InRange(chance, double.Epsilon, usual.Values.Max()));
    }

    [Fact]
    public void A_node_with_nothing_within_reach_gets_the_best_linked_nodes()
    {
        Network network = Sample.Parse(Communities.Text(2, 150, 20) + "far\taway\t3\n");
        var training = TrainingNetwork.Of(HoldOut.Of(network, []));
        var data = new KnownData(training, Plain.Threads());
        var prepared = new PreparedGraph(data.Graph, new Reach(2, 2, WholeRows: true), Plain.Threads());
        var model = LinkModel.Fit(prepared, data, null, Protocol.Standard, new SeededRandom(1), Plain.Threads());
        (int far, var sink) = (network.NodesByName()["far"], new Everything(training, network.Candidates));

        new RowScan(model, prepared, sink).Score([far]);

        Assert.Equal(Enumerable.Range(network.NodeCount - sink.Length, sink.Length), sink.Lists[far].Keys.Order());
    }

    [Fact]
    public void Both_sides_of_a_network_get_lists_of_their_own_group()
    {
        // Each of the first side is linked to about half of its own group on the second.
        var random = new SeededRandom(1);
        (int A, int B)[] links =
        [
            .. Enumerable
                .Range(0, 100)
                .SelectMany(a => Enumerable.Range(100, 150).Select(b => (a, b)))
                .Where(pair => random.Fraction() < (pair.a % 5 == pair.b % 5 ? 0.5 : 0.01)),
        ];
        var network = Network.Create(
            [.. Enumerable.Range(0, 250).Select(node => $"{node % 5}-{node}")],
            [.. links.Select(link => link.A)],
            [.. links.Select(link => link.B)],
            [.. links.Select(_ => 1d)],
            WeightScale.Raw,
            [.. Enumerable.Range(0, 250).Select(node => node >= 100)]
        );
        var training = TrainingNetwork.Of(HoldOut.Of(network, []));

        var lists = Lists(Fit(training, Asks.Rows), training, [.. Enumerable.Range(0, 250)]);

        Assert.All(lists, list =>
        {
            int best = list.Value.MaxBy(link => link.Value).Key;
            Assert.Equal(network.Names[list.Key][0], network.Names[best][0]);
            Assert.DoesNotContain(list.Value.Keys, y => network.IsOfSecondSide(y) == network.IsOfSecondSide(list.Key));
        });
    }

    private static IndexModel Fit(TrainingNetwork training, Asks asks, int threads = 1) =>
        new LearnedFamily().Fit(training, new FitOptions(Protocol.Standard, 1, 1, false, threads, asks), Stop);

    private static Dictionary<int, Dictionary<int, double>> Lists(
        IndexModel model,
        TrainingNetwork training,
        int[] sources,
        int[] targets = null
    )
    {
        var limits = new PairLimits(training.NodeCount, sources, targets, []);
        var sink = new Everything(training, training.Candidates with { Limits = limits });
        model.Open("", training, new(), Stop).ScoreSources(sources, sink, Stop);
        return sink.Lists;
    }

    /// <summary>It keeps all that it is given for lists of 20, and throws where a row or a pair comes twice.</summary>
    private sealed class Everything(TrainingNetwork training, Candidates candidates) : RowSink(training, candidates, 20)
    {
        public Dictionary<int, Dictionary<int, double>> Lists { get; } = [];

        public override void Take(int source, ReadOnlySpan<int> targets, ReadOnlySpan<double> scores) =>
            Lists.Add(source, targets.ToArray().Zip(scores.ToArray()).ToDictionary());

        protected override void Offer(int source, int target, double score) => throw new NotSupportedException();
    }
}
