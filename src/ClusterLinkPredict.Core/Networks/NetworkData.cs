using System.Collections.Immutable;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// What is known beside the links: when they were used, and what the nodes are like. Nodes are given by their
/// <see cref="Network.Places"/>, which no change of links moves. Formulas use none of it.
/// </summary>
/// <param name="Events">The rows of a log, by rising time and then by their ends. A link may have several.</param>
internal sealed record NetworkData(ImmutableArray<NodeColumn> Columns, ImmutableArray<LinkEvent> Events)
{
    public static NetworkData None { get; } = new([], []);

    public bool IsEmpty => Columns.IsEmpty && Events.IsEmpty;
}

/// <summary>One row of a log. Its time is in any unit, which is the same for all.</summary>
internal readonly record struct LinkEvent(double Time, int Source, int Target);

/// <summary>One thing that is known of the nodes. It has a value, or a gap, for each.</summary>
/// <param name="Name">The user's own name for it.</param>
internal abstract record NodeColumn(string Name);

/// <param name="Groups">By node, the number of its label, or −1 where it has none.</param>
internal sealed record CategoryColumn(string Name, int[] Groups, string[] Labels) : NodeColumn(Name);

/// <param name="Values">A gap is NaN.</param>
internal sealed record NumberColumn(string Name, double[] Values) : NodeColumn(Name);

/// <summary>A place on the Earth, in degrees. A gap is NaN in both.</summary>
internal sealed record PlaceColumn(string Name, double[] Latitudes, double[] Longitudes) : NodeColumn(Name);

/// <summary>Many features of each node, such as words or the axes of an embedding. Zeros are left out.</summary>
/// <param name="Starts">By node, where its entries start in the two arrays after this one; then their count.</param>
/// <param name="Features">By entry, the number of its label. They rise within a node.</param>
internal sealed record FeatureColumn(string Name, int[] Starts, int[] Features, float[] Values, string[] Labels)
    : NodeColumn(Name);
