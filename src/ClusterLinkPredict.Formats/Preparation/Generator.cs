using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Preparation;

/// <summary>
/// Makes a seeded network that costs as much to score as a protein network of its size. Nodes differ widely in
/// popularity, which makes hubs, and meet in overlapping modules, which make triangles. It is for measuring speed:
/// accuracy on it means nothing.
/// </summary>
internal sealed class Generator(SeededRandom random, int wanted)
{
    /// <summary>
    /// The size of the paper's String network, whose clustering of 0.30 the constants below are tuned to.
    /// </summary>
    public const int StringNodes = 16_886,
        StringLinks = 1_520_927;

    private const double Spread = 1.30,
        MostPopular = 14,
        ModuleScale = 1.0;

    private readonly LinkSet links = new(wanted);

    /// <summary>Each node, as many times as it is popular, so that a draw takes one step.</summary>
    private readonly List<int> tickets = [];

    /// <exception cref="InputException">The size is past a limit, or too dense.</exception>
    public static Network Generate(int nodes, int links, long seed, ReadContext context)
    {
        using var input = new Input("The network to generate", new ReadOptions(), context);
        var limits = new NetworkBuilder(input);
        limits.Nodes.Expect(nodes);
        limits.ExpectLinks(links);
        long most = (long)nodes * (nodes - 1) / 4;
        if (links > most)
        {
            throw new InputException(
                $"{nodes:N0} nodes take at most {most:N0} links here, which is half of their pairs. "
                    + "Change --nodes or --links."
            );
        }

        LinkSet made = new Generator(new SeededRandom(seed), links).Grow(nodes, context.Cancellation);
        made.Close(0);
        string[] names = [.. Enumerable.Range(1, nodes).Select(node => $"p{node}")];
        return Network.Create(names, made.Sources, made.Targets, made.Weights, WeightScale.Raw);
    }

    private LinkSet Grow(int nodes, CancellationToken cancellation)
    {
        // In a dense network no node can be far more popular than the mean, so the spread narrows.
        double meanDegree = 2.0 * wanted / nodes,
            ceiling = Math.Min(MostPopular, 0.5 * nodes / meanDegree);
        for (int node = 0; node < nodes; node++)
        {
            double normal = 2 * (random.Fraction() + random.Fraction() + random.Fraction() - 1.5);
            double popularity = Math.Min(ceiling, PortableMath.Exp(Spread * (normal - (Spread / 2))));
            tickets.AddRange(Enumerable.Repeat(node, 1 + (int)(Math.Min(16, meanDegree / 4) * popularity)));
        }

        for (int node = 0; node < nodes; node++)
        {
            while (links.Count < wanted && !Add(node, Draw(), 0)) { }
        }

        while (links.Count < wanted)
        {
            cancellation.ThrowIfCancellationRequested();

            // Most modules are small, and a few are as large as a hub's neighbourhood.
            double size = ModuleScale * meanDegree / (0.5 + (24 * random.Fraction())),
                density = 0.3 + (0.65 * random.Fraction());
            int[] members = [.. Enumerable.Range(0, (int)Math.Min(nodes, 3 + size)).Select(_ => Draw())];
            for (int i = 0; i < members.Length; i++)
            {
                Add(members[i], Draw(), 0);
                for (int j = 0; j < i; j++)
                {
                    if (random.Fraction() < density)
                    {
                        Add(members[i], members[j], density);
                    }
                }
            }
        }

        return links;
    }

    private int Draw() => tickets[random.Below(tickets.Count)];

    /// <summary>Weights run from 0.150 to 0.999, as STRING's do, and are higher in denser modules.</summary>
    private bool Add(int a, int b, double density)
    {
        double strength = random.Fraction() * (0.2 + (0.88 * density * density));
        return a != b && links.Count < wanted && links.Add(a, b, (150 + (int)(850 * strength)) / 1000.0) < 0;
    }
}
