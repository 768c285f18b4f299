using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Audits;

/// <summary>
/// Finds the hold-out of another seed or repetition that a file was made for. The file sets that one's test links apart
/// from the other links: it lists only them, or scores them lowest. No method that was not shown that draw can do so,
/// however good it is.
/// </summary>
internal static class OtherDraw
{
    /// <summary>On a large network, only as many draws are tried as have this many links in all.</summary>
    private const int MostWork = 5_000_000;

    private static readonly long[] UsualSeeds = [1, 2, 0, 3, 42, 4, 5, 7, 123, 1234];

    public static (long Seed, int Repetition)? Find(Listing file, SweepSettings settings, int repetition)
    {
        HoldOut own = file.Training.HoldOut;
        int links = own.Network.LinkCount;
        int[] listed = [.. Enumerable.Range(0, links).Where(link => !own.Holds(link) && file.Lists(link))];
        int[] tests = [.. own.Links().Select(link => link.Number).Where(file.Lists)];
        int[] Lowest(int[] some) =>
            [.. some.OrderBy(link => file.LinkScores[link]).Take((int)((long)some.Length * own.Count / links))];

        (int[] lowest, int[] lowestTests) = (Lowest(listed), Lowest(tests));
        bool Fits((long Seed, int Repetition) draw)
        {
            HoldOut other = HoldOut.Draw(own.Network, own.Count, settings.Protocol, draw.Seed, draw.Repetition);
            Tally shared = Tally.Of(file.Training.TestLinks, link => other.Holds(link.Number));
            var held = new Tally(other.Links().Count(link => !own.Holds(link.Number)), file.Training.LinkCount);
            bool IsSetApart(int[] some, Tally among) =>
                Tally.Of(some, other.Holds).ChanceAt(among.Share) < Tally.Proof / 1000;

            // A draw that the test links were taken from is no other one.
            return shared.ChanceAt((double)other.Count / links) > 1e-3
                && (IsSetApart(listed, held) || IsSetApart(lowest, held) || IsSetApart(lowestTests, shared));
        }

        long[] seeds = [settings.Seed, .. UsualSeeds, settings.Seed - 1, settings.Seed + 1];
        var draws = seeds.Select(seed => (seed, repetition))
            .Concat(new[] { repetition - 1, repetition + 1 }.Select(number => (settings.Seed, number)))
            .Concat(seeds.SelectMany(_ => Enumerable.Range(1, 10), (seed, number) => (seed, number)))
            .Where(draw => draw.Item2 > 0);
        return draws.Distinct().Take(Math.Max(4, MostWork / links)).Where(Fits).Cast<(long, int)?>().FirstOrDefault();
    }
}
