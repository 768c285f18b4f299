using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Sweeps;

/// <summary>A sweep's network and settings. Its results are a function of this alone.</summary>
/// <param name="TestLinks">Present exactly when the settings name its hash.</param>
internal sealed record SweepInput(Network Network, SweepSettings Settings, TestLinks? TestLinks = null)
{
    /// <summary>Equal inputs have equal ids, so a repeated submit is the same sweep.</summary>
    public string Id => IdOf(Network.Hash, Settings);

    /// <summary>L, the number of links that each repetition holds out.</summary>
    public int TestLinkCount => TestLinks?.Links.Length ?? HoldOut.Size(Network.LinkCount, Settings.TestFraction);

    public static string IdOf(string networkHash, SweepSettings s)
    {
        string text = string.Create(
            CultureInfo.InvariantCulture,
            $"{networkHash} {s.Repetitions} {s.Seed} {string.Join(',', s.Indices)} {s.TestFraction:R} {s.Protocol} "
                + $"{s.RankingMetrics} {s.TestLinksHash}"
        );
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
    }

    /// <param name="repetition">Counted from 1.</param>
    public HoldOut HoldOutOf(int repetition) =>
        TestLinks is { } given
            ? HoldOut.Of(Network, given.Links)
            : HoldOut.Draw(Network, TestLinkCount, Settings.Protocol, Settings.Seed, repetition);

    /// <exception cref="InputException">The sweep cannot be run, so nothing of it should be stored.</exception>
    public void Validate(int mostRepetitions)
    {
        if (Problem(mostRepetitions) is { } problem)
        {
            throw new InputException(problem);
        }
    }

    private string? Problem(int mostRepetitions)
    {
        int links = Network.LinkCount;
        if (Settings.Repetitions < 1 || Settings.Repetitions > mostRepetitions)
        {
            return $"A sweep has from 1 to {mostRepetitions:N0} repetitions (the limit on repetitions), not {Settings.Repetitions:N0}. Change --repetitions.";
        }

        if (!(Settings.TestFraction is > 0 and < 1))
        {
            return $"--test-fraction must lie between 0 and 1, not {Settings.TestFraction}.";
        }

        if (!IndexCatalog.Parse(Settings.Indices).SequenceEqual(Settings.Indices))
        {
            return $"The indices must be given once each, as {string.Join(',', IndexCatalog.Parse(Settings.Indices))}.";
        }

        if (Settings.TestLinksHash != TestLinks?.Hash || TestLinks?.Links.Any(link => link >= links) == true)
        {
            return "The test links do not belong to this sweep's network and settings. Submit it again.";
        }

        if (TestLinks is not null && Settings.Repetitions != 1)
        {
            return "--test-links is one repetition. Leave out --repetitions.";
        }

        // Scores grow with the square of a weight, and must stay within float32 to be ranked.
        if (Network.Weights.ContainsAnyExceptInRange(0d, 1e12))
        {
            return "A weight is over 1e12, too large to score as it is. Use --weights max or --weights exp.";
        }

        string remedy = TestLinks is null
            ? "Change --test-fraction, or use a larger network."
            : "Change the file given to --test-links.";
        if (TestLinkCount == 0 || TestLinkCount == links)
        {
            return TestLinkCount == 0
                ? $"The hold-out would be empty: none of the network's {links:N0} links is held out. {remedy}"
                : $"The hold-out would take all {links:N0} links and leave none to train on. {remedy}";
        }

        if (
            TestLinks is null
            && Settings.Protocol == Protocol.Published
            && HoldOut.MostWithoutDisconnecting(Network) is var spare
            && spare < TestLinkCount
        )
        {
            return $"The published protocol cannot hold out {TestLinkCount:N0} links: only {spare:N0} can go without disconnecting the network. "
                + "Use --protocol standard, or a smaller --test-fraction.";
        }

        return null;
    }
}
