using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Learning.Data;

/// <param name="Link">Its link's number, in the order that links appeared.</param>
/// <param name="IsFirst">Whether the link appeared with it.</param>
internal readonly record struct PastEvent(int Link, int Clock, bool IsFirst);

/// <summary>The part of an <see cref="EventLog"/> that one graph may know.</summary>
/// <param name="Events">The oldest comes first.</param>
/// <param name="SeeksNext">Whether the links to find come after it, and are not hidden within it.</param>
internal sealed record Past(NodePair[] Links, PastEvent[] Events, bool SeeksNext)
{
    public int Now => Links.Length;

    /// <summary>By age on the clock, what an event still counts.</summary>
    /// <param name="halfLife">It is a share of the time up to now.</param>
    public float[] Fading(float halfLife)
    {
        var counts = new float[Now + 1];
        double left = 1,
            step = 1 / (1 + (0.693 / Math.Max(1, halfLife * Now)));
        for (int age = 0; age <= Now && left > 1e-6; age++, left *= step)
        {
            counts[age] = (float)left;
        }

        return counts;
    }

    /// <summary>Weighs each link by how much it was used of late. Three fresh events give a half.</summary>
    public IEnumerable<(NodePair Link, float Weight)> Weights()
    {
        (float[] fading, var uses) = (Fading(0.1f), new float[Now]);
        foreach (PastEvent one in Events)
        {
            uses[one.Link] += fading[Now - one.Clock];
        }

        return Events
            .Where(one => one.IsFirst)
            .Select(one => (Links[one.Link], (uses[one.Link] + 0.01f) / (uses[one.Link] + 3)));
    }
}
