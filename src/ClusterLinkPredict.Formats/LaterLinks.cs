using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats;

/// <param name="First">Of the first side, where there are two.</param>
/// <param name="FileWeight">After repeats are merged, and before any scaling.</param>
internal readonly record struct NamedLink(string First, string Second, double FileWeight);

/// <summary>The links that come after a network's, cleaned, but not yet matched to its nodes.</summary>
/// <param name="Notice">One line on what was read, merged and dropped.</param>
internal sealed record LaterLinks(IReadOnlyList<NamedLink> Links, string Notice)
{
    /// <param name="units">Brings a weight to the earlier network's units.</param>
    public static LaterLinks Of(LoadedNetwork loaded, (double Times, double Over) units)
    {
        Network network = loaded.Network;
        IEnumerable<NamedLink> links =
            from link in network.Links()
            let weight = network.FileWeights[link.Number] * units.Times / units.Over
            select new NamedLink(network.Names[link.Source], network.Names[link.Target], weight);
        return new LaterLinks([.. links], loaded.Notice);
    }
}

/// <summary>A timed table, cut in two.</summary>
/// <param name="Past">The network of the rows up to the cut, and of nothing else.</param>
internal sealed record TimedNetwork(LoadedNetwork Past, LaterLinks Later);
