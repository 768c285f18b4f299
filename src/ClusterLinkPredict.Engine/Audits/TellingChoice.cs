using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Audits;

/// <summary>
/// Finds a file whose choice of pairs gives the test links away. Unlisted pairs rank last, so such a file wins with any
/// scores. A good list has many test links too, so their number proves nothing. But its non-links are near misses, its
/// test links thin out towards its end, and a rule such as "within two steps" takes non-links as readily as test links.
/// </summary>
internal sealed class TellingChoice(Listing file, SampledLink[] links, SampledEnd[] ends)
{
    private readonly Tally tests = Tally.Of(file.Tests, link => file.Lists(link.Number));
    private readonly Tally nonLinks = Tally.Sum(ends.Select(end => end.Listed));

    public bool IsShown => FavoursTests && (HasAllTests ? HasAllByNoFairRule : HasSomeAndASample);

    private bool FavoursTests =>
        Exceeds(nonLinks) && (file.Training.Candidates.GivenNonLinks is null || Exceeds(file.NegativesListed));

    private bool HasAllTests => tests.Share >= 0.95;

    private bool HasAllByNoFairRule =>
        NonLinksAreASample
            ? HasFarNonLinks || EndsAbruptly || Tally.Proves(Chances)
            : HasOnlyTestsBeyond || (EndsAbruptly && (KeepsToTestedNodes || (HasStrays && !IsClosed)));

    /// <summary>
    /// Either it has most test links and scores that know nothing of them, or it has just as many links, which are
    /// another hold-out's. Evidence from outside the network may look like a sample too, but does neither.
    /// </summary>
    private bool HasSomeAndASample =>
        NonLinksAreASample
        && file.LinksListed is var listed
        && (
            (tests is { Share: >= 0.5, Some: >= 15 } && listed < 2 * tests.Some && IsBlind)
            || (listed == file.Training.TestLinks.Length && listed > 4 * tests.Some && HasFarNonLinks)
        );

    private bool IsBlind => TestsAtTheBottom(withTies: false) >= 0.3 * tests.Some;

    /// <summary>The likeliest non-links are listed little more than any others, and far less than test links.</summary>
    private bool NonLinksAreASample =>
        Tally.Sum(ends.Select(end => end.Nearest)) is var nearest
        && (nearest.All == 0
            || (
                nearest.Some <= 3 + (8 * nonLinks.Share * nearest.All)
                && nearest.Share <= nonLinks.Share + ((tests.Share - nonLinks.Share) / 3)
                && nearest.ChanceAt(0.98 * tests.Share) < 1e-4
            ));

    /// <summary>Many of its non-links are not of the nearest kind, though it has passed over some that are.</summary>
    private bool HasFarNonLinks =>
        Listed(FewestSteps) is { All: > 0 } near
        && new Tally(near.Some, nonLinks.Some) is { Share: < 0.8 } share
        && share.ChanceAt(0.95) < 1e-4;

    /// <summary>Each of its non-links is at an end of a test link, though many nodes have none.</summary>
    private bool KeepsToTestedNodes => file.RowsAtUntestedNodes == 0 && file.TestedNodes.Share <= 0.75;

    /// <summary>Test links are listed where nearly all the non-links that are as plausible are not.</summary>
    private bool HasStrays =>
        Chances.Where(chance => chance <= 0.25).ToArray() is var strays
        && strays.Length >= 0.05 * links.Length
        && Tally.Proves(strays);

    /// <summary>Its lower half still has many test links, and yet next to none lie beyond it.</summary>
    private bool EndsAbruptly =>
        TestsAtTheBottom(withTies: true) >= Math.Max(0.1 * tests.All, 5 + (3 * (tests.All - tests.Some)));

    /// <summary>It lists nearly all near non-links, as a list of the pairs within groups of nodes would.</summary>
    private bool IsClosed => Listed(FewestSteps).Share >= 0.9;

    /// <summary>Past some number of steps it lists no non-link, and still the test links.</summary>
    private bool HasOnlyTestsBeyond =>
        Enumerable.Range(2, Nearness.Far - 1).LastOrDefault(steps => Listed(steps).Some > 0) is var last
        && links.Where(link => link.IsListed && link.Steps > last).ToArray() is { Length: >= 4 } beyond
        && Tally.Proves(beyond.Select(link => link.Peers.ChanceOfAnother));

    /// <summary>For each listed test link, its chance of that, were it taken for one of its rivals.</summary>
    private IEnumerable<double> Chances =>
        links.Where(link => link.IsListed).Select(link => link.Rivals.ChanceOfAnother);

    private int FewestSteps => file.Training.Candidates.HasRoutes ? 2 : 3;

    private bool Exceeds(Tally others) =>
        tests.Share > others.ChanceOfAnother && tests.ChanceAt(others.ChanceOfAnother) < Tally.Proof;

    private Tally Listed(int steps) => Tally.Sum(ends.Select(end => end.At(steps)));

    /// <summary>How many test links score under the middle one of the listed non-links.</summary>
    private int TestsAtTheBottom(bool withTies)
    {
        double middle = file.NonLinkScores.Order().Skip(file.NonLinkScores.Count / 2).FirstOrDefault(double.NaN);
        return file.Tests.Select(link => file.LinkScores[link.Number])
            .Count(score => score < middle || (withTies && score == middle));
    }
}
