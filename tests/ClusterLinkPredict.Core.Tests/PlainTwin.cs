using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

/// <summary>The method written the slow, obvious way, over every pair. It shares no formula with the product.</summary>
internal sealed class PlainTwin
{
    private readonly Dictionary<int, double>[] training;
    private readonly Dictionary<(int, int), double> test = [];
    private readonly List<double> trainingWeights = [];
    private readonly HoldOut holdOut;
    private readonly Protocol protocol;
    private readonly double largestWeight;

    /// <param name="alpha">The power that scores raise the weights to.</param>
    public PlainTwin(HoldOut holdOut, Protocol protocol, double alpha = 1)
    {
        (this.holdOut, this.protocol) = (holdOut, protocol);
        training = [.. holdOut.Network.Names.Select(_ => new Dictionary<int, double>())];
        foreach (var (number, x, y) in holdOut.Network.Links())
        {
            double weight = holdOut.Network.Weights[number];
            if (holdOut.Holds(number))
            {
                test[(x, y)] = weight;
            }
            else
            {
                training[x][y] = training[y][x] = Math.Pow(weight, alpha);
                largestWeight = Math.Max(largestWeight, training[x][y]);
                trainingWeights.Add(weight);
            }
        }
    }

    public IEnumerable<(int X, int Y)> Candidates =>
        from x in Enumerable.Range(0, training.Length)
        from y in Enumerable.Range(0, training.Length)
        where x < y && !training[x].ContainsKey(y)
        select (x, y);

    public double Score(string index, int x, int y)
    {
        int[] common = [.. training[x].Keys.Where(training[y].ContainsKey)];
        double cn = common.Length,
            kx = K(x),
            ky = K(y);
        double Over(Func<int, double> term, Func<int, double> divisor, double unit = 1) =>
            common.Sum(z => Math.Abs(divisor(z)) <= 1e-12 * unit ? 0 : term(z) / divisor(z));
        double logUnit = protocol == Protocol.Published ? 1 : largestWeight;
        double Sum(int z) => training[x][z] + training[z][y];
        double Product(int z) => training[x][z] * training[z][y];
        double LogS(int z) => Math.Log(protocol == Protocol.Published ? S(z) : 1 + S(z));
        return index switch
        {
            "PA" => kx * ky,
            "L3" => training[x]
                .Keys.Sum(u => training[u].Keys.Where(training[y].ContainsKey).Sum(v => 1 / Math.Sqrt(K(u) * K(v)))),
            _ when cn == 0 => 0,
            "CN" => cn,
            "WCN" => common.Sum(Sum),
            "rWCN" => common.Sum(Product),
            "AA" => Over(_ => 1, z => Math.Log(K(z))),
            "WAA" => Over(Sum, LogS, logUnit),
            "rWAA" => Over(Product, LogS, logUnit),
            "RA" => Over(_ => 1, K),
            "WRA" => Over(Sum, S, largestWeight),
            "rWRA" => Over(Product, S, largestWeight),
            "Jaccard" => cn / training[x].Keys.Union(training[y].Keys).Count(),
            "Salton" => cn / Math.Sqrt(kx * ky),
            "Sorensen" => 2 * cn / (kx + ky),
            "HPI" => cn / Math.Min(kx, ky),
            "HDI" => cn / Math.Max(kx, ky),
            "LHN" => cn / kx / ky,
            _ => throw new ArgumentException(index),
        };
    }

    /// <summary>Holds every metric of a sweep to the twin's, on one repetition.</summary>
    public static void AssertAgrees(SweepInput input, int repetition, IndexFigures figures)
    {
        IndexSpec index = IndexCatalog.Spec(figures.Index);
        var twin = new PlainTwin(input.HoldOutOf(repetition), input.Settings.Protocol, index.Alpha);
        IndexFigures expected = twin.Figures(index.Kind.Name);
        foreach (Metric metric in Metric.For(input.Settings.Metrics))
        {
            (double? want, double? got) = (metric.Of(expected), metric.Of(figures));
            double error = Math.Abs(want - got ?? double.NaN);

            // The weights in the file's units wait for λ in single precision.
            (double least, double share) = Metric.OfWeights.Contains(metric) ? (1e-6, 1e-6) : (1e-12, 1e-9);
            Assert.True(
                want is null ? got is null : error <= least + (share * Math.Abs(want.Value)),
                $"{figures.Index} {metric.Name} is {got}, not {want}, in repetition {repetition} of {input.Settings}"
            );
        }
    }

    public IndexFigures Figures(string index)
    {
        var all = Candidates
            .Select(p => (S: Score(index, p.X, p.Y), W: test.GetValueOrDefault(p), Held: test.ContainsKey(p)))
            .ToArray();
        var held = all.Where(p => p.Held).ToArray();
        float[] keys = [.. all.Select(p => (float)p.S)],
            heldKeys = [.. held.Select(p => (float)p.S)],
            others = [.. all.Where(p => !p.Held).Select(p => (float)p.S)];
        int l = held.Length;
        float cut = keys.OrderDescending().ElementAt(l - 1);
        double products = all.Sum(p => p.S * p.W),
            mean = trainingWeights.Average();
        double? lambda =
            products > 0 ? Math.Min(products / all.Sum(p => p.S * p.S), held.Max(p => p.W) / all.Max(p => p.S)) : null;
        Network network = holdOut.Network;
        double[] known = [.. network.FileWeights.ToArray().Where((_, link) => !holdOut.Holds(link))];
        double Back(double w) =>
            !network.Scale.Exponential ? w * network.Scale.Divisor
            : w <= 0 ? 0
            : -network.Scale.Divisor / Math.Log(Math.Min(w, 1 - 1e-16));
        (double Guess, double True)[] inFile =
        [
            .. from link in holdOut.Links()
            let guess = Back((lambda ?? 0) * Score(index, link.Source, link.Target))
            select (Math.Clamp(guess, known.Min(), known.Max()), network.FileWeights[link.Number]),
        ];
        return new IndexFigures(index)
        {
            [Metric.WeightRmse] = lambda is null ? null : Math.Sqrt(inFile.Average(p => Math.Pow(p.Guess - p.True, 2))),
            [Metric.WeightMae] = lambda is null ? null : inFile.Average(p => Math.Abs(p.Guess - p.True)),
            [Metric.WeightPearson] = lambda is null ? null : Pearson(inFile),
            [Metric.WeightRmseMean] = Math.Sqrt(inFile.Average(p => Math.Pow(known.Average() - p.True, 2))),
            [Metric.Precision] =
                (
                    heldKeys.Count(k => k > cut)
                    + (
                        (double)(l - keys.Count(k => k > cut))
                        * heldKeys.Count(k => k == cut)
                        / keys.Count(k => k == cut)
                    )
                ) / l,
            [Metric.PearsonAll] = Pearson([.. all.Select(p => (p.S, p.W))]),
            [Metric.PearsonTest] = Pearson([.. held.Select(p => (p.S, p.W))]),
            [Metric.Lambda] = lambda,
            [Metric.Rmse] = lambda is null
                ? null
                : Math.Sqrt(held.Average(p => Math.Pow((lambda.Value * p.S) - p.W, 2))),
            [Metric.RmseMeanWeight] = Math.Sqrt(held.Average(p => Math.Pow(mean - p.W, 2))),
            [Metric.Auc] =
                others.Length == 0
                    ? null
                    : heldKeys.Average(h =>
                        others.Average(k =>
                            h > k ? 1
                            : h == k ? 0.5
                            : 0
                        )
                    ),
            [Metric.Ranking[^1]] = heldKeys.Average(h =>
                1 / (1 + others.Count(k => k > h) + (others.Count(k => k == h) / 2.0))
            ),
            [Metric.Aupr] = heldKeys.Average(h => (double)heldKeys.Count(k => k >= h) / keys.Count(k => k >= h)),
            [Metric.Ndcg] =
                heldKeys.Sum(h => 1 / Math.Log2(1 + keys.Count(k => k > h) + ((keys.Count(k => k == h) + 1) / 2.0)))
                / Enumerable.Range(1, l).Sum(rank => 1 / Math.Log2(1 + rank)),
        };
    }

    private static double? Pearson((double S, double W)[] pairs)
    {
        double s = pairs.Average(p => p.S),
            w = pairs.Average(p => p.W);
        double ss = pairs.Sum(p => Math.Pow(p.S - s, 2)),
            ww = pairs.Sum(p => Math.Pow(p.W - w, 2));
        return ss <= 1e-12 * pairs.Sum(p => p.S * p.S) || ww <= 1e-12 * pairs.Sum(p => p.W * p.W)
            ? null
            : pairs.Sum(p => (p.S - s) * (p.W - w)) / Math.Sqrt(ss * ww);
    }

    private double K(int z) => training[z].Count;

    private double S(int z) => training[z].Values.Sum();
}
