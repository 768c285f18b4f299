using ClusterLinkPredict.Cluster.Membership;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

/// <summary>Members 0 to 2 are coordinators, oldest first, and the rest are workers.</summary>
public sealed class DowningTests
{
    private const int Timeout = 7;

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void A_coordinator_wins_no_tie_that_its_own_downing_made_unless_the_others_agreed(bool isRemoved, int goes)
    {
        var rules = new DowningRules(self: 1, timeout: 7);
        (Peer me, Peer second, Peer third) = (new(1, true), new(2, true), new(3, true));

        Assert.Equal(3, rules.Tick([me, second, third with { Silence = 14 }]).Uid);

        Assert.Equal(goes, rules.Tick([me, second with { Silence = 14 }], isRemoved ? [] : [3]).Uid);
    }

    [Fact]
    public void Whatever_links_break_the_survivors_all_reach_each_other_and_no_worker_has_cost_a_coordinator()
    {
        (int A, int B)[] links = [.. from a in Enumerable.Range(0, 5) from b in Enumerable.Range(0, a) select (b, a)];
        for (int set = 0; set < 1 << links.Length; set++)
        {
            (int A, int B)[] broken = [.. links.Where((_, place) => ((set >> place) & 1) == 1)];
            int[] left = Survivors(5, broken, seed: set);
            int amongCoordinators = broken.Count(link => link.B < 3);
            int[] coordinatorsLeft = [3, 2, 2, 0];
            string story = $"{string.Join(' ', broken)} left {string.Join(' ', left)}";
            Assert.False(broken.Any(link => left.Contains(link.A) && left.Contains(link.B)), story);
            Assert.True(left.Count(member => member < 3) == coordinatorsLeft[amongCoordinators], story);
        }
    }

    [Fact]
    public void A_worker_that_only_another_worker_reaches_goes_alone() =>
        Assert.Equal([0, 1, 2, 4], Survivors(5, [(0, 3), (1, 3), (2, 3)]));

    [Fact]
    public void An_old_worker_that_no_other_worker_reaches_goes_alone() =>
        Assert.Equal([0, 1, 2, 4, 5], Survivors(6, [(3, 4), (3, 5)]));

    [Fact]
    public void Of_two_coordinators_that_lose_each_other_the_younger_goes() =>
        Assert.Equal([0, 1, 3], Survivors(4, [(1, 2)]));

    /// <summary>Each end notices a break up to a second after the other, and gossip takes a second a link.</summary>
    private static int[] Survivors(int count, (int A, int B)[] broken, int seed = 0)
    {
        var random = new Random(seed);
        int[] all = [.. Enumerable.Range(0, count)];
        DowningRules[] rules = [.. all.Select(member => new DowningRules(member, Timeout))];
        HashSet<int>[] knownDown = [.. all.Select(_ => new HashSet<int>())];
        int[][] silence = [.. all.Select(_ => all.Select(_ => random.Next(2)).ToArray())];
        bool IsUp(int member) => !knownDown[member].Contains(member);
        bool Reach(int a, int b) => IsUp(b) && !broken.Contains((Math.Min(a, b), Math.Max(a, b)));
        for (int tick = 0; tick < 10 * Timeout; tick++)
        {
            int[][] gossip = [.. all.Select(a => all.Where(b => Reach(a, b)).SelectMany(b => knownDown[b]).ToArray())];
            foreach (int self in all.Where(IsUp))
            {
                Peer PeerOf(int other) =>
                    new(other, IsCoordinator: other < 3)
                    {
                        Silence = silence[self][other] =
                            Reach(self, other) || Math.Min(self, other) >= 3 ? 0 : silence[self][other] + 1,
                        Suspects = [.. all.Where(third => tick > Timeout && !Reach(other, third))],
                    };

                Peer downed = rules[self].Tick([.. all.Except(knownDown[self]).Select(PeerOf)]);
                knownDown[self].UnionWith(downed is null ? gossip[self] : [downed.Uid, .. gossip[self]]);
            }
        }

        return [.. all.Where(IsUp)];
    }
}
