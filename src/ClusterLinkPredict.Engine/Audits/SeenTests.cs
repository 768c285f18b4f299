using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Audits;

/// <summary>Finds scores that were made from a network which had the test links in it.</summary>
internal sealed class SeenTests(Listing file, SampledLink[] links, SampledEnd[] ends)
{
    private readonly TrainingNetwork training = file.Training;

    public string? Sign => OtherSample() ?? Omitted() ?? SetApart() ?? WalkedOver();

    /// <summary>It has just as many links and non-links as are judged here, in one order or both, but others.</summary>
    private string? OtherSample()
    {
        Tally tests = Tally.Of(training.TestLinks, link => file.Lists(link.Number)), negatives = file.NegativesListed;
        bool isAsLong = file.LinksListed == tests.All
            && (file.NonLinks.Rows == negatives.All || file.NonLinks.Rows == 2 * negatives.All);
        return isAsLong && negatives.All > 0 && tests.Share < 0.5 && negatives.Share < 1
            ? $"it lists {tests.All:N0} links and {negatives.All:N0} non-links, as are judged here, but only "
                + $"{tests.Some:N0} of those links are test links"
            : null;
    }

    /// <summary>A method that took the test links for known ones leaves them out. No poor one shuns them.</summary>
    private string? Omitted()
    {
        Tally ofWholeRings = Tally.Of(
            links.Where(link => link.Peers.All >= 5 && link.Peers.Some == link.Peers.All),
            link => !link.IsListed
        );
        SampledLink[] followed = Array.FindAll(links, link => link.Followers.All > 0);
        Tally listed = Tally.Of(followed, link => link.IsListed);
        double expected = 0.98 * followed.Select(link => link.Followers.Share).DefaultIfEmpty().Average();
        bool isShown = ofWholeRings is { Some: >= 5, Share: >= 0.25 }
            || (listed.Share < expected / 3 && listed.ChanceAt(expected) < Tally.Proof);
        int omitted = training.TestLinks.Count(link => !file.Lists(link.Number));
        return isShown
            ? $"it leaves out {omitted:N0} of the {training.TestLinks.Length:N0} test links, as if they were known, "
                + "though it lists the non-links that are like them"
            : null;
    }

    /// <summary>
    /// A flawless method may put the test links first. But a gulf under them, where likelier non-links lie beyond it,
    /// is what a link adds to its own score. A sample of negatives may well be told apart by a gulf.
    /// </summary>
    private string? SetApart()
    {
        if (file.KeepsToNegatives)
        {
            return null;
        }

        double greatest = file.NonLinks.Greatest;
        double[] above = [.. file.Tests.Select(link => file.LinkScores[link.Number]).Where(s => s > greatest).Order()];
        bool IsOverGulf(int first)
        {
            // Where scores are spread evenly, one gap is so much wider than many only with the chance below.
            double gulf = above[first] - (first == 0 ? greatest : above[first - 1]);
            int gaps = (above.Length - first) / 2;
            double spread = above[first + gaps] - above[first];
            return gulf > spread && Math.Pow(spread / (spread + gulf), gaps) < 1e-5;
        }

        int fewest = Math.Max(10, 2 * file.Tests.Length / 3);
        var wins = links.Where(link => link.Score > greatest).Select(link => 1.0 / (link.Rivals.Some + 1));
        return Enumerable.Range(0, Math.Max(0, above.Length - fewest + 1)).Any(IsOverGulf) && Tally.Proves(wins, 1e-3)
            ? $"it scores most of the {training.TestLinks.Length:N0} test links far above every non-link, "
                + "even those that the training links make likelier"
            : null;
    }

    /// <summary>
    /// Of the non-links with no common neighbour, it scores none but those that a test link would give one, and passes
    /// over nearer ones to do so.
    /// </summary>
    private string? WalkedOver()
    {
        ILookup<int, int> hidden = Neighbours(training.Hidden), setAside = Neighbours(training.HoldOut.SetAside);
        List<double> chances = [];
        foreach (SampledEnd end in training.Candidates.CanJoinIn(2) ? ends : [])
        {
            HashSet<int> scored = [.. end.Scores.Where(row => row.Score > file.NonLinks.Least).Select(row => row.Node)];
            HashSet<int> fairly = WithinTwoSteps(end.Node, setAside);
            scored.ExceptWith(fairly);
            if (!scored.IsSubsetOf(WithinTwoSteps(end.Node, hidden)))
            {
                return null;
            }

            int[] strangers = [.. end.Ring(3).Select(other => other.Node).Where(node => !fairly.Contains(node))];
            int reach = Array.FindLastIndex(strangers, scored.Contains) + 1;
            chances.Add(Tally.Of(strangers[..reach], scored.Contains).ChanceOfAnother);
        }

        return Tally.Proves(chances)
            ? "of the pairs with no common neighbour, it scores only those that a test link would give one"
            : null;
    }

    private static ILookup<int, int> Neighbours(IEnumerable<Link> some) =>
        some.SelectMany(link => new[] { (link.Source, link.Target), (link.Target, link.Source) })
            .ToLookup(end => end.Item1, end => end.Item2);

    private HashSet<int> WithinTwoSteps(int node, ILookup<int, int> further)
    {
        int[] Around(int one) => [.. training.NeighboursOf(one), .. further[one]];
        return [.. Around(node).SelectMany(Around)];
    }
}
