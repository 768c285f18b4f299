using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>A sweep's network and settings. Its results are a function of this alone.</summary>
/// <param name="Network">The training and the test links together.</param>
/// <param name="TestLinks">Present exactly when the settings name its hash.</param>
/// <param name="Negatives">Present exactly when the settings name its hash.</param>
internal sealed record SweepInput(
    Network Network,
    SweepSettings Settings,
    TestLinks? TestLinks = null,
    Negatives? Negatives = null
)
{
    /// <summary>Equal inputs of one revision have equal ids, so a repeated submit is the same sweep.</summary>
    public string Id => IdOf(Network.Hash, Settings);

    /// <summary>L, the number of links that each repetition holds out.</summary>
    public int TestLinkCount => TestLinks?.Links.Length ?? HoldOut.Size(Network.LinkCount, Settings.TestFraction);

    public NetworkSize Size => NetworkSize.Of(Network, TestLinkCount);

    /// <summary>All that a cluster must have stored before it can run the sweep.</summary>
    public IEnumerable<IHashed> Uploads => new IHashed?[] { Network, TestLinks, Negatives }.OfType<IHashed>();

    /// <summary>A setting counts only where it differs from its default, so a new setting changes no id.</summary>
    /// <param name="revision">Null stands for this build's.</param>
    public static string IdOf(string networkHash, SweepSettings settings, string? revision = null)
    {
        IEnumerable<string> given = SweepSetting
            .All.Where(setting => !setting.IsDefault(settings))
            .Select(setting => $"{setting.Key}={setting.TextOf(settings)}")
            .Order(StringComparer.Ordinal);
        string text = string.Join('\n', [networkHash, revision ?? Revisions.Of(settings), .. given]);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
    }

    /// <param name="repetition">Counted from 1.</param>
    public HoldOut HoldOutOf(int repetition) =>
        TestLinks is { } given
            ? HoldOut.Of(Network, given.Links)
            : HoldOut.Draw(Network, TestLinkCount, Settings.Protocol, Settings.Seed, repetition);

    /// <summary>The network that the user named, so without the links that a later file adds.</summary>
    public Network GivenNetwork()
    {
        if (Settings.Trial != Trial.Later)
        {
            return Network;
        }

        HoldOut added = HoldOutOf(1);
        Link[] known = [.. Network.Links().Where(link => !added.Holds(link.Number))];
        int[] sources = Array.ConvertAll(known, link => link.Source);
        int[] targets = Array.ConvertAll(known, link => link.Target);
        double[] weights = Array.ConvertAll(known, link => Network.FileWeights[link.Number]);
        return Network.WithLinks(sources, targets, weights).Network;
    }

    public NetworkSummary Summary(string name) =>
        new(
            name,
            Network.Hash,
            Network.NodeCount,
            Network.LinkCount - (Settings.Trial == Trial.Later ? TestLinkCount : 0),
            Network.TwoStepPaths(),
            Network.IsTwoSided ? Network.FirstSideCount : null,
            TestLinks?.Links.Length
        );

    /// <exception cref="InputException">The sweep cannot be run, so nothing of it should be stored.</exception>
    public void Validate(int mostRepetitions)
    {
        if (SweepValidator.Problems(this, mostRepetitions).FirstOrDefault() is { } problem)
        {
            throw new InputException(problem);
        }
    }
}
