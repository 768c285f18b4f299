using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Audits;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using static ClusterLinkPredict.Cli.Tests.Audits.ScoreFiles;
using Rows = System.Collections.Generic.IEnumerable<(ClusterLinkPredict.Core.Networks.NodePair Pair, double Score)>;

namespace ClusterLinkPredict.Cli.Tests.Audits;

/// <summary>One hold-out, with files of scores that are honest or not by the way that they were made.</summary>
internal sealed class AuditedHoldOut
{
    private readonly Network network;
    private readonly int repetition;
    private readonly HoldOut holdOut;
    private readonly ScoreFiles own;

    /// <summary>What a made-up network's links were drawn from, which a method may know as data on its nodes.</summary>
    private readonly Func<int, int, double>? affinity;

    public AuditedHoldOut(string name, int repetition)
    {
        var random = new SeededRandom(3);
        (double X, double Y)[] at = [.. Enumerable.Range(0, 160).Select(_ => (random.Fraction(), random.Fraction()))];
        double Closeness(int a, int b) => -double.Hypot(at[a].X - at[b].X, at[a].Y - at[b].Y);
        Func<int, int, bool>? isLink;
        (affinity, isLink) = name switch
        {
            "map" => (Closeness, (a, b) => Closeness(a, b) > -0.14),
            "thin map" => (Closeness, (a, b) => Closeness(a, b) > -0.09),
            "cliques" => (null, (a, b) => a / 8 == b / 8 || b == a + 1),
            "groups" => ((a, b) => a / 40 == b / 40 ? 1 : 0, (a, b) => a / 40 == b / 40 && random.Below(10) == 0),
            "sides" => (null, (a, b) => a < 80 && b >= 80 && random.Below(a % 4 == b % 4 ? 3 : 60) == 0),
            _ => ((Func<int, int, double>?)null, (Func<int, int, bool>?)null),
        };
        network = isLink is not null ? Made(at.Length, isLink, isTwoSided: name == "sides")
            : NetworkFile.Read(name == "lesmis" ? "example:lesmis" : Needs.Shared(PathOf(name)), new(), new()).Network;
        (this.repetition, holdOut) = (repetition, Drawn(seed: 2, repetition));
        own = new ScoreFiles(holdOut);
    }

    private int Count => own.Tests.Length;

    /// <summary>Gives null where the file is accepted.</summary>
    public string? Refusal(Rows rows)
    {
        var listing = new Listing(TrainingNetwork.Of(holdOut));
        rows.ToList().ForEach(row => listing.Add(row.Pair, row.Score));
        return Record.Exception(() => ScoreAudit.Require("It", listing, new() { Seed = 2 }, repetition)) switch
        {
            null => null,
            var fault => Assert.IsType<InputException>(fault).Message,
        };
    }

    /// <summary>These do not know which links are test links.</summary>
    public Dictionary<string, Rows> Honest()
    {
        Dictionary<string, Func<NodePair, double>> methods = new()
        {
            ["RA"] = own.Allocation,
            ["PA"] = own.Attachment,
            ["Jaccard"] = own.Jaccard,
            ["L3"] = own.Paths,
            ["Katz"] = own.Katz,
            ["random"] = own.Random,
        };
        if (affinity is not null)
        {
            methods["node data"] = pair => affinity(NumberOf(pair.Source), NumberOf(pair.Target));
        }

        Dictionary<string, Rows> files = [];
        foreach ((string name, Func<NodePair, double> method) in methods)
        {
            Func<NodePair, double> score = Kept(method);
            files[$"{name}, whole matrix"] = Scored(own.Matrix, score);
            files[$"{name}, all candidates"] = Scored(own.Candidates, score);
            files[$"{name}, two steps"] = Scored(own.Candidates.Where(pair => own.Walks(pair, 2) > 0), score);
            files[$"{name}, three steps"] = Scored(own.Candidates.Where(pair => own.Katz(pair) > 0), score);
            files[$"{name}, top with known links"] = own.Top(8 * Count, score, own.Matrix);
            foreach (int times in new[] { 2, 5, 30 })
            {
                files[$"{name}, top {times} L"] = own.Top(times * Count, score);
                files[$"{name}, each node's top {times}"] = own.EachNodesTop(times, score);
            }

            files[$"{name}, top L / 2"] = own.Top(Count / 2, score);
            files[$"{name}'s lists, scored anew"] =
                own.EachNodesTop(15, score).Select(row => (row.Pair, own.Katz(row.Pair)));
        }

        // A method may keep links of its own from training, to tune on.
        var tuned = new ScoreFiles(HoldOut.Of(network, Numbers(holdOut).Concat(Numbers(Drawn(seed: 999, 1)))));
        files["tuned, all candidates"] = Scored(tuned.Candidates, tuned.Allocation);
        files["tuned, whole matrix"] = Scored(tuned.Matrix, tuned.Katz);
        files["tuned, top 3 L"] = tuned.Top(3 * Count, tuned.Allocation);
        var screened = network.Links().Where(link => link.Number % 3 == 0).Select(link => link.Pair);
        files["another screen"] = Scored(screened.Concat(own.NonLinks[..(3 * Count)]), own.Random);
        files["RA, top L"] = own.Top(Count, own.Allocation);
        return files;
    }

    /// <summary>These list pairs because they are test links.</summary>
    public Dictionary<string, Rows> Telling()
    {
        Dictionary<string, IEnumerable<NodePair>> samples = new()
        {
            ["no non-link"] = [],
            ["L / 2 non-links"] = own.NonLinks.Take(Count / 2),
            ["L non-links"] = own.NonLinks.Take(Count),
            ["L non-links, both ways"] = own.NonLinks.Take(Count).Concat(own.NonLinks.Take(Count)).Concat(own.Tests),
            ["10 L non-links"] = own.NonLinks.Take(10 * Count),
            ["a third of the non-links"] = own.NonLinks.Take(own.NonLinks.Length / 3),
            ["5 for each source"] = own.Corrupted(5),
            ["2 hard for each link"] = own.Hard(2),
            ["10 hard for each link"] = own.Hard(10),
        };
        Dictionary<string, Rows> files = [];
        foreach ((string name, IEnumerable<NodePair> sample) in samples)
        {
            files[$"random, {name}"] = Scored(own.Tests.Concat(sample), Kept(own.Random));
            files[$"Katz, {name}"] = Scored(own.Tests.Concat(sample), own.Katz);
        }

        files["random, most test links"] = Scored(own.Tests.Skip(Count / 5).Concat(own.NonLinks[..Count]), own.Random);
        return files;
    }

    /// <summary>These were made from training links that hold most or all of the test links.</summary>
    public Dictionary<string, Rows> Mismatched()
    {
        Dictionary<string, Rows> files = [];
        var ofSeed = new ScoreFiles(Drawn(seed: 1, repetition));
        files["seed 1, its top 2 L"] = ofSeed.Top(2 * Count, ofSeed.Allocation);
        files["seed 1, a walk's matrix"] = Scored(ofSeed.Matrix, ofSeed.RandomWalk);
        files["seed 1, its sample"] = Scored(ofSeed.Tests.Concat(ofSeed.NonLinks[..Count]), ofSeed.Katz);

        // Seed 999 is not among those that the audit tries, so it stands for a user's own split.
        Dictionary<string, ScoreFiles> others = new()
        {
            ["seed 1"] = ofSeed,
            ["a split of its own"] = new(Drawn(seed: 999, 1)),
            ["no split"] = new(HoldOut.Of(network, [])),
        };
        foreach ((string name, ScoreFiles its) in others)
        {
            files[$"{name}, all its candidates"] = Scored(its.Candidates, its.Allocation);
            files[$"{name}, each node's top 10"] = its.EachNodesTop(10, its.Allocation);
            files[$"{name}, Katz's matrix"] = Scored(its.Matrix, its.Katz);
            files[$"{name}, RA's matrix"] = Scored(its.Matrix, its.Allocation);
            files[$"{name}, Katz of our candidates"] = Scored(own.Candidates, its.Katz);
            files[$"{name}, RA of our candidates"] = Scored(own.Candidates, its.Allocation);
        }

        HashSet<NodePair> tests = [.. own.Tests];
        files["a bonus"] = Scored(own.Candidates, pair => own.Random(pair) + (tests.Contains(pair) ? 2 : 0));
        return files;
    }

    private static string PathOf(string name) => $"data/benchmarks/seal/{name}.mtx";

    private static IEnumerable<int> Numbers(HoldOut some) => some.Links().Select(link => link.Number);

    private static Network Made(int nodes, Func<int, int, bool> isLink, bool isTwoSided)
    {
        int[] all = [.. Enumerable.Range(0, nodes)];
        (int A, int B)[] links = [.. from a in all from b in all where a < b && isLink(a, b) select (a, b)];
        return Network.Create(
            Array.ConvertAll(all, node => $"{node}"),
            [.. links.Select(link => link.A)],
            [.. links.Select(link => link.B)],
            [.. links.Select(_ => 1.0)],
            WeightScale.Raw,
            isTwoSided ? Array.ConvertAll(all, node => node >= nodes / 2) : []
        );
    }

    private Func<NodePair, double> Kept(Func<NodePair, double> method)
    {
        var scores = new double?[network.NodeCount, network.NodeCount];
        return pair => scores[pair.Source, pair.Target] ??= method(pair);
    }

    private int NumberOf(int node) => int.Parse(network.Names[node], null);

    private HoldOut Drawn(long seed, int number) =>
        new SweepInput(network, new SweepSettings { Seed = seed }).HoldOutOf(number);
}
