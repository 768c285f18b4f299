using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Audits;

/// <summary>
/// What an audit keeps of a file of scores as it streams by: the score of each link, and of each non-link at the ends
/// of a sample of the test links. It hears every row, be that a candidate's or not.
/// </summary>
internal sealed class Listing
{
    private const int ScoresKept = 1001;

    /// <summary>The sample is cut short once its walks have followed this many links.</summary>
    private const long MostWork = 50_000_000;

    private const int FewestSampled = 32;

    private readonly SeededRandom random = new(1);
    private readonly Link[] sample;
    private readonly List<(int Node, double Score)>?[] rows;
    private readonly bool[] negatives;
    private readonly bool[] isTested;

    public Listing(TrainingNetwork training)
    {
        Training = training;
        LinkScores = [.. Enumerable.Repeat(double.NaN, training.Network.LinkCount)];
        negatives = new bool[training.Candidates.GivenNonLinks?.Length ?? 0];
        KeepsToNegatives = negatives.Length > 0;

        isTested = new bool[training.NodeCount];
        Array.ForEach(training.TestLinks, link => isTested[link.Source] = isTested[link.Target] = true);

        // A method may well know no node that has lost all its links.
        Tests = [.. training.TestLinks.Where(link => training.Degree(link.Source) * training.Degree(link.Target) != 0)];
        random.Shuffle(Tests);
        sample = [.. Tests.Take(Math.Clamp(500_000 / training.NodeCount, FewestSampled, 128))];
        rows = new List<(int, double)>?[training.NodeCount];
        foreach (int end in sample.SelectMany(EndsOf))
        {
            rows[end] = [];
        }
    }

    public TrainingNetwork Training { get; }

    /// <summary>The test links whose ends both have a training link.</summary>
    public Link[] Tests { get; }

    /// <summary>By link of the whole network, its score, or NaN where it is not listed.</summary>
    public double[] LinkScores { get; }

    /// <summary>The scores of a uniform sample of the non-links' rows.</summary>
    public List<double> NonLinkScores { get; } = [];

    /// <summary>Of all the non-links' rows, how many there are and their least and greatest score.</summary>
    public (long Rows, double Least, double Greatest) NonLinks { get; private set; } =
        (0, double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>The rows of non-links that have no end of a test link.</summary>
    public long RowsAtUntestedNodes { get; private set; }

    /// <summary>Whether there are given negatives, and it has no non-link but those.</summary>
    public bool KeepsToNegatives { get; private set; }

    public Tally TestedNodes => Tally.Of(isTested.Where((_, node) => Training.Degree(node) > 0), tested => tested);

    public Tally NegativesListed => Tally.Of(negatives, isListed => isListed);

    public int LinksListed => LinkScores.Count(score => !double.IsNaN(score));

    public bool Lists(int link) => !double.IsNaN(LinkScores[link]);

    public void Add(NodePair pair, double score)
    {
        if (Training.Network.FindLink(pair.Source, pair.Target) is >= 0 and var link)
        {
            LinkScores[link] = double.MaxNumber(LinkScores[link], score);
            return;
        }

        if (!Training.Candidates.CouldLink(pair))
        {
            return;
        }

        NonLinks = (NonLinks.Rows + 1, Math.Min(NonLinks.Least, score), Math.Max(NonLinks.Greatest, score));
        RowsAtUntestedNodes += isTested[pair.Source] || isTested[pair.Target] ? 0 : 1;
        rows[pair.Source]?.Add((pair.Target, score));
        rows[pair.Target]?.Add((pair.Source, score));
        if (Training.Candidates.GivenNonLinks?.AsSpan().BinarySearch(pair) is >= 0 and var place)
        {
            negatives[place] = true;
        }
        else
        {
            KeepsToNegatives = false;
        }

        if (NonLinkScores.Count < ScoresKept)
        {
            NonLinkScores.Add(score);
        }
        else if (random.Fraction() * NonLinks.Rows is < ScoresKept and var replaced)
        {
            NonLinkScores[(int)replaced] = score;
        }
    }

    /// <summary>Sets each sampled test link beside the non-links at its ends, once the file has been read.</summary>
    public (SampledLink[] Links, SampledEnd[] Ends) Sampled()
    {
        var near = new Surroundings(Training);
        var hidden = Training.Hidden.SelectMany(link => new[] { (link.Source, link), (link.Target, link) })
            .ToLookup(end => end.Item1, end => end.link);
        Dictionary<int, SampledEnd> ends = [];
        SampledEnd EndAt(int node) =>
            ends[node] = ends.GetValueOrDefault(node) ?? new SampledEnd(node, rows[node]!, near, Training, hidden);

        SampledLink[] links =
        [
            .. sample
                .TakeWhile((_, count) => count < FewestSampled || near.Work < MostWork)
                .Select(link => SampledLink.Of(link, LinkScores[link.Number], [.. EndsOf(link).Select(EndAt)])),
        ];
        return (links, [.. ends.Values]);
    }

    /// <summary>Of two sides only the first counts, since a file may have lists only for tested nodes.</summary>
    private int[] EndsOf(Link link) => Training.Candidates.IsSymmetric ? [link.Source, link.Target] : [link.Source];
}
