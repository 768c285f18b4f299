using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Audits;

/// <summary>What a file lists of the non-links at one end of a test link, by how near they lie.</summary>
internal sealed class SampledEnd
{
    private readonly Dictionary<int, Nearness> hiddenLinks = [];
    private readonly List<(Nearness Nearness, int Node, bool IsListed)> near = [];
    private readonly Tally far;
    private readonly TrainingNetwork training;

    /// <param name="listed">The other ends of the node's non-links that the file has, with their scores.</param>
    /// <param name="hidden">By node, its links that are no training links.</param>
    public SampledEnd(
        int node,
        List<(int Node, double Score)> listed,
        Surroundings surroundings,
        TrainingNetwork training,
        ILookup<int, Link> hidden
    )
    {
        (Node, Scores, this.training) = (node, listed, training);
        HashSet<int> others = [.. listed.Select(row => row.Node)];
        foreach ((Nearness nearness, int other) in surroundings.Of(node, withHidden: true))
        {
            if (training.Network.FindLink(node, other) >= 0)
            {
                hiddenLinks[other] = nearness;
            }
            else
            {
                near.Add((nearness, other, others.Contains(other)));
            }
        }

        NodeRange partners = training.Candidates.PartnersOf(node);
        int closed = training.Degree(node) + hidden[node].Count() + (partners.Contains(training.Twin(node)) ? 1 : 0);
        Listed = new Tally(others.Count, partners.Count - closed);
        far = new Tally(Listed.Some - near.Count(other => other.IsListed), Listed.All - near.Count);
    }

    public int Node { get; }

    public IReadOnlyList<(int Node, double Score)> Scores { get; }

    public Tally Listed { get; }

    /// <summary>Its three nearest non-links, which any good list would be likelier to have than others.</summary>
    public Tally Nearest => Tally.Of(near.Take(3), other => other.IsListed);

    public Nearness NearnessOf(Link link) =>
        hiddenLinks.GetValueOrDefault(OtherEndOf(link), new Nearness(Nearness.Far, 0));

    public Tally At(int steps) => steps == Nearness.Far ? far : Tally.Of(Ring(steps), other => other.IsListed);

    /// <summary>The non-links of as many steps that are at least as near.</summary>
    public Tally Rivalling(Nearness link) =>
        link.Steps == Nearness.Far
            ? far
            : Tally.Of(Ring(link.Steps).Where(other => other.Nearness.Worth >= link.Worth), other => other.IsListed);

    /// <summary>The few non-links of as many steps that are just less near, and end at no larger hub.</summary>
    public Tally Following(Link link)
    {
        (Nearness own, int degree) = (NearnessOf(link), training.Degree(OtherEndOf(link)));
        var lesser = Ring(own.Steps)
            .Where(other => other.Nearness.Worth < own.Worth && training.Degree(other.Node) <= degree);
        return Tally.Of(lesser.Take(4), other => other.IsListed);
    }

    /// <summary>The other ends of its non-links of so many steps, nearest first.</summary>
    public IEnumerable<(Nearness Nearness, int Node, bool IsListed)> Ring(int steps) =>
        near.Where(other => other.Nearness.Steps == steps);

    private int OtherEndOf(Link link) => link.Source == Node ? link.Target : link.Source;
}

/// <summary>A test link beside the non-links at its ends. Each tally is of those that the file lists.</summary>
/// <param name="Score">It is NaN where the link is not listed.</param>
/// <param name="Peers">The non-links of as many steps.</param>
/// <param name="Rivals">Those of them that are at least as near.</param>
/// <param name="Followers">Those of them that are just less near.</param>
internal sealed record SampledLink(double Score, int Steps, Tally Peers, Tally Rivals, Tally Followers)
{
    public bool IsListed => !double.IsNaN(Score);

    public static SampledLink Of(Link link, double score, SampledEnd[] ends)
    {
        Nearness nearness = ends[0].NearnessOf(link);
        return new SampledLink(
            score,
            nearness.Steps,
            Tally.Sum(ends.Select(end => end.At(nearness.Steps))),
            Tally.Sum(ends.Select(end => end.Rivalling(nearness))),
            Tally.Sum(ends.Select(end => end.Following(link)))
        );
    }
}
