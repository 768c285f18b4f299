using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Tests;

public sealed class CandidatesTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    public void Ranges_and_counts_are_those_of_listing_the_pairs(int firstSide)
    {
        var candidates = Candidates.Of(nodes: 7, firstSide);
        NodePair[] all = [.. Enumerable.Range(0, 7).SelectMany(y => Enumerable.Range(0, y), NodePair.Of)],
            pairs = Array.FindAll(all, pair => firstSide == 0 || (pair.Source < firstSide && pair.Target >= firstSide));

        Assert.Equal(pairs, all.Where(candidates.CouldLink));
        Assert.Equal(pairs, all.Where(pair => candidates.SourcesOf(pair.Target).Contains(pair.Source)));
        Assert.Equal(pairs.Length, candidates.Count);
        Assert.All(all, rows =>
            Assert.Equal(
                pairs.Count(pair => pair.Source >= rows.Source && pair.Source < rows.Target),
                candidates.CountFrom(new NodeRange(rows.Source, rows.Target))
            )
        );
        Assert.Equal((firstSide == 0, true), (candidates.CanJoinIn(2), candidates.CanJoinIn(3)));
    }

    [Theory]
    [InlineData("a a", "01", true)]
    [InlineData("a a", "", false)]
    [InlineData("a a a", "010", false)]
    [InlineData("a a a", "101", false)]
    [InlineData("a b", "11", false)]
    public void A_name_may_stand_once_on_each_of_two_sides(string names, string sides, bool isValid)
    {
        bool[] second = [.. sides.Select(side => side == '1')];

        Exception fault = Record.Exception(() => Network.Create(names.Split(' '), [], [], [], WeightScale.Raw, second));

        Assert.Equal(isValid ? null : typeof(InputException), fault?.GetType());
    }
}
