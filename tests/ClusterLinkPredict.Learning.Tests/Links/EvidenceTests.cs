using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Data;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Links;

namespace ClusterLinkPredict.Learning.Tests.Links;

/// <summary>Nodes are named by their numbers, in three digits, so that a node's place is its number.</summary>
public sealed class EvidenceTests
{
    private const int Nodes = 400,
        Teams = 20;

    /// <summary>It is so sparse that its links hardly show the teams, within which all of them lie.</summary>
    private static readonly Network Sparse = WithinTeams(300);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static TheoryData<string, string> Kinds { get; } =
        new()
        {
            { "team", "the same team (t" },
            { "floor", "the same floor (" },
            { "site", "km apart" },
            { "words", "shared words (own" },
        };

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_column_that_shows_the_teams_finds_their_links_and_is_named(string name, string phrase)
    {
        var training = Hiding(Sparse.With(new([Noise(0), Column(name)], [])));

        IndexModel model = Fit(training);

        // A twentieth of the pairs are of one team, so knowing the teams alone gives 0.975.
        Assert.InRange(Auc(model, training), 0.96, 1);
        Assert.Equal(name, model.Contributions[0].Evidence);
        Assert.Contains(new Contribution("noise0", 0), model.Contributions);
        NodePair[] hidden = Array.ConvertAll(training.TestLinks, link => link.Pair);
        string[] said = [.. Open(model, training).Evidence(hidden, Stop).SelectMany(phrases => phrases)];
        Assert.NotEmpty(said);
        Assert.All(said, one => Assert.Contains(phrase, one));
    }

    [Fact]
    public void Without_a_column_the_teams_are_not_found() =>
        Assert.InRange(Auc(Fit(Hiding(Sparse)), Hiding(Sparse)), 0.5, 0.85);

    [Fact]
    public void Columns_of_noise_change_no_score()
    {
        TrainingNetwork noisy = Hiding(Sparse.With(new([.. Enumerable.Range(0, 40).Select(Noise)], []))),
            plain = Hiding(Sparse);
        NodePair[] pairs = Plain.UnlinkedPairs(Sparse)[^3000..];

        IndexModel model = Fit(noisy);

        Assert.Equal(Plain.Scores(Open(Fit(plain), plain), pairs), Plain.Scores(Open(model, noisy), pairs));
        Assert.Equal(Enumerable.Repeat(0.0, 40), model.Contributions.Select(column => column.Gain));
    }

    [Fact]
    public void Threads_and_storing_the_model_change_no_bit()
    {
        ImmutableArray<LinkEvent> events = [.. Sparse.Links().Select(link => Event(Sparse, link.Number, link.Pair))];
        var training = Hiding(Sparse.With(new([Column("team"), Column("site"), Column("words")], events)));
        NodePair[] pairs = Plain.UnlinkedPairs(Sparse)[..3000];

        IndexModel stored = new LearnedFamily().Read(Fit(training, threads: 3).ToBytes());

        double[] alone = Plain.Scores(Open(Fit(training), training), pairs);
        Assert.Equal(alone, Plain.Scores(Open(stored, training), pairs));
        Assert.Equal(alone[1500..1503], Plain.Scores(Open(stored, training), pairs[1500..1503]));
    }

    [Fact]
    public void The_next_links_are_sought_among_the_nodes_that_were_active_last()
    {
        // Each link joins two of a window of forty nodes, which jumps to forty others now and then.
        var random = new SeededRandom(3);
        int[] order = [.. Enumerable.Range(0, Nodes)];
        var rows = new List<(int A, int B)>();
        for (int spell = 0; spell < 12; spell++)
        {
            random.Shuffle(order);
            (int, int) Row(int _) => (order[random.Below(20)], order[20 + random.Below(20)]);
            rows.AddRange(Enumerable.Range(0, 300).Select(Row));
        }

        (int[] active, int[] idle) = (order[..40], order[40..80]);
        rows.RemoveRange(rows.Count - 150, 150);
        Network network = Of(rows);
        var events = rows.Select((row, time) => new LinkEvent(time, row.A, row.B));
        var training = TrainingNetwork.Of(HoldOut.Of(network.With(new([], [.. events])), []));
        IndexModel model = Fit(training);

        double MeanAmong(int[] nodes)
        {
            int[] own = Array.ConvertAll(nodes, node => Array.IndexOf(network.Places, node));
            bool IsAmong(NodePair pair) => own.Contains(pair.Source) && own.Contains(pair.Target);
            return Plain.Scores(Open(model, training), [.. Plain.UnlinkedPairs(network).Where(IsAmong)]).Average();
        }

        Assert.InRange(MeanAmong(active) / MeanAmong(idle), 3, double.MaxValue);
        Assert.InRange(model.Contributions.Single(one => one.Evidence == "time").Gain, 0.01, 1);
    }

    [Fact]
    public void A_cut_is_described_by_nothing_that_came_after_it()
    {
        // Both logs have the same links in the same order. One also uses its oldest links again at the very end.
        Link[] links = [.. Sparse.Links()];
        new SeededRandom(1).Shuffle(links);
        LinkEvent[] firsts = [.. links.Select((link, time) => Event(Sparse, time, link.Pair))];
        LinkEvent[] again = [.. firsts[..100].Select(first => first with { Time = 1000 })];

        float[] Described(LinkEvent[] events)
        {
            var training = TrainingNetwork.Of(HoldOut.Of(Sparse.With(new([], [.. events])), []));
            var data = new KnownData(training, Plain.Threads());
            Fold latest = data.DrawFolds(1, 30, Protocol.Standard, new SeededRandom(1))[0];
            var block = new WalkBlock(data.Prepare(latest, new Reach(5, null), Plain.Threads()));
            Assert.Equal((270, 270), (latest.Cut, block.Prepared.Graph.LinkCount));
            var values = new float[Nodes * block.Prepared.Width];
            block.Load([Nodes - 1]);
            foreach (int y in Enumerable.Range(0, Nodes - 1).Where(y => (block.Begin(y) & 1) != 0))
            {
                block.Finish(y);
                block.Describe(y, 0, values.AsSpan(y * block.Prepared.Width));
            }

            return values;
        }

        Assert.Equal(Described(firsts), Described([.. firsts, .. again]));
        LinkEvent[] early = Array.ConvertAll(again, one => one with { Time = 99 });
        Assert.NotEqual(Described(firsts), Described([.. firsts[..100], .. early, .. firsts[100..]]));
    }

    [Fact]
    public void Nodes_that_made_links_of_late_are_suggested_to_each_other()
    {
        // No route joins any two of these links.
        Network network = Of(Enumerable.Range(0, Nodes / 2).Select(link => (2 * link, (2 * link) + 1)));
        var events = Enumerable.Range(0, Nodes / 2).Select(time => new LinkEvent(time, 2 * time, (2 * time) + 1));
        var training = TrainingNetwork.Of(HoldOut.Of(network.With(new([], [.. events])), []));

        PreparedGraph prepared = new KnownData(training, Plain.Threads()).Prepare(Plain.Threads());

        (Graph graph, Evidence time) = (prepared.Graph, prepared.Evidence.Single());
        Assert.Contains(graph.NodeAt(Nodes - 10), time.Suggestions(graph.NodeAt(Nodes - 1)));
        Assert.DoesNotContain(graph.NodeAt(0), time.Suggestions(graph.NodeAt(Nodes - 1)));
        Assert.Empty(time.Suggestions(graph.NodeAt(0)));
    }

    [Fact]
    public void The_distance_between_two_places_is_that_along_the_ground()
    {
        // A quarter of the equator, and from there to the pole, are each 6,371 km × π ÷ 2.
        var column = new PlaceColumn("site", [0, 0, 90, double.NaN], [-170, 100, 33, double.NaN]);
        Graph graph = Plain.GraphOf(Sample.Parse("a b / c d"));

        var distances = new Distances("site", Distances.PointsOf(column), new Subjects(graph));

        Assert.Equal("being 10,008 km apart", distances.Phrase(graph.NodeAt(0), graph.NodeAt(1)));
        Assert.Equal("being 10,008 km apart", distances.Phrase(graph.NodeAt(1), graph.NodeAt(2)));
        Assert.Null(distances.Phrase(graph.NodeAt(0), graph.NodeAt(3)));
    }

    private static LinkEvent Event(Network network, double time, NodePair link) =>
        new(time, network.Places[link.Source], network.Places[link.Target]);

    private static Network WithinTeams(int links)
    {
        var random = new SeededRandom(1);
        (int A, int B) WithMate(int node) => (node, (node % Teams) + (Teams * random.Below(Nodes / Teams)));
        var drawn = Enumerable.Range(0, 2 * links).Select(_ => WithMate(random.Below(Nodes)));
        return Of(drawn.Where(link => link.A != link.B).DistinctBy(link => NodePair.Of(link.A, link.B)).Take(links));
    }

    private static Network Of(IEnumerable<(int A, int B)> rows)
    {
        NodePair[] links = [.. rows.Select(row => NodePair.Of(row.A, row.B)).Distinct()];
        return Network.Create(
            [.. Enumerable.Range(0, Nodes).Select(node => $"{node:000}")],
            [.. links.Select(link => link.Source)],
            [.. links.Select(link => link.Target)],
            [.. links.Select(_ => 1d)],
            WeightScale.Raw
        );
    }

    private static T[] ByNode<T>(Func<int, T> value) => [.. Enumerable.Range(0, Nodes).Select(value)];

    private static NodeColumn Column(string name)
    {
        var random = new SeededRandom(2);
        string[] words = ByNode(word => word < Teams ? $"own{word}" : $"any{word}")[..(Teams + 100)];
        return name switch
        {
            "team" => new CategoryColumn(name, ByNode(node => node % Teams), ByNode(team => $"t{team}")[..Teams]),
            "floor" => new NumberColumn(name, ByNode(node => (double)(node % Teams))),
            "site" => new PlaceColumn(name, ByNode(_ => random.Fraction()), ByNode(node => node % Teams * 15.0)),
            _ => new FeatureColumn(
                name,
                [.. ByNode(node => 2 * node), 2 * Nodes],
                [.. ByNode(node => new[] { node % Teams, Teams + random.Below(100) }).SelectMany(own => own)],
                [.. ByNode(_ => new[] { 2f, 1f }).SelectMany(own => own)],
                words
            ),
        };
    }

    private static NodeColumn Noise(int number)
    {
        var random = new SeededRandom(number, 7);
        int groups = 2 + (number * number);
        return number % 2 == 1
            ? new NumberColumn($"noise{number}", ByNode(_ => random.Fraction()))
            : new CategoryColumn($"noise{number}", ByNode(_ => random.Below(groups)), new string[groups]);
    }

    private static TrainingNetwork Hiding(Network network) =>
        TrainingNetwork.Of(HoldOut.Draw(network, 50, Protocol.Standard, 1, 1));

    private static IndexModel Fit(TrainingNetwork training, int threads = 1) =>
        new LearnedFamily().Fit(training, new FitOptions(Protocol.Standard, 1, 1, false, threads), Stop);

    private static IFittedKernel Open(IndexModel model, TrainingNetwork training) =>
        model.Open("", training, new(), Stop);

    private static double Auc(IndexModel model, TrainingNetwork training)
    {
        IFittedKernel kernel = Open(model, training);
        double[] hits = Plain.Scores(kernel, Array.ConvertAll(training.TestLinks, link => link.Pair)),
            misses = Plain.Scores(kernel, Plain.UnlinkedPairs(training.Network));
        return hits.Average(hit => misses.Average(miss => (Math.Sign(hit - miss) + 1) / 2.0));
    }
}
