using System.Collections.Immutable;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// What is known beside the links: when they were used, and what the nodes are like. Nodes are given by their
/// <see cref="Network.Places"/>, which no change of links moves. Formulas use none of it.
/// </summary>
/// <param name="Events">The rows of a log, by rising time and then by their ends. A link may have several.</param>
internal sealed record NetworkData(ImmutableArray<NodeColumn> Columns, ImmutableArray<LinkEvent> Events)
{
    /// <summary>Each column gives the model several features, so many more would only slow and blur it.</summary>
    public const int MostColumns = 100;

    public static NetworkData None { get; } = new([], []);

    public bool IsEmpty => Columns.IsEmpty && Events.IsEmpty;

    public long Bytes => Arrays().Sum(array => (long)Buffer.ByteLength(array)) + (16L * Events.Length);

    /// <summary>The columns in their stored form: for each, its kind and sizes, its texts, and its values.</summary>
    public IEnumerable<Array> Arrays() => Columns.SelectMany(column => column.Arrays());

    /// <summary>A network's data for another that has all its nodes. Events stay where their link does.</summary>
    public static NetworkData Carried(Network from, Network to)
    {
        int[] numbers = from.NumbersIn(to), nodes = CanonicalForm.Inverse(from.Places);
        int[] places = [.. nodes.Take(from.NamedNodes).Select(node => to.Places[numbers[node]])];
        int[] oldPlaces = [.. Enumerable.Repeat(-1, to.NamedNodes)];
        foreach ((int old, int place) in places.Index())
        {
            oldPlaces[place] = old;
        }

        // Places keep their order, so the events do too.
        IEnumerable<LinkEvent> events =
            from.Data.Events.Select(row => new LinkEvent(row.Time, places[row.Source], places[row.Target]));
        Func<LinkEvent, int> linkOf = LinksIn(to);
        IEnumerable<NodeColumn> columns = from.Data.Columns.Select(column => column.For(oldPlaces));
        return new([.. columns], [.. events.Where(row => linkOf(row) >= 0)]);
    }

    /// <summary>Gives the number of an event's link, or −1.</summary>
    public static Func<LinkEvent, int> LinksIn(Network network)
    {
        (int[] nodes, int toTargets) = (CanonicalForm.Inverse(network.Places), network.NodeCount - network.NamedNodes);
        return row => network.FindLink(nodes[row.Source], nodes[row.Target + toTargets]);
    }

    /// <summary>Whether it keeps every promise that its types make, for this network.</summary>
    public bool Suits(Network network)
    {
        (int places, Func<LinkEvent, int> linkOf) = (network.NamedNodes, LinksIn(network));
        bool IsOfLink(LinkEvent row) =>
            double.IsFinite(row.Time)
            && (uint)row.Source < places
            && (uint)row.Target < places
            && (network.IsDirected || row.Source < row.Target)
            && linkOf(row) >= 0;

        return Columns.All(column => column.Suits(places))
            && Events.All(IsOfLink)
            && Events.Zip(Events.Skip(1)).All(rows => rows.First.CompareTo(rows.Second) <= 0);
    }
}

/// <summary>One row of a log. Without direction, its source is the earlier place.</summary>
/// <param name="Time">It is in any unit, which is the same for all.</param>
internal readonly record struct LinkEvent(double Time, int Source, int Target) : IComparable<LinkEvent>
{
    public int CompareTo(LinkEvent other) => (Time, Source, Target).CompareTo((other.Time, other.Source, other.Target));
}
