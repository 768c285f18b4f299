using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Engine;

/// <summary>How many of an index's best pairs were links that had been hidden from it.</summary>
/// <param name="Top">How many of its best pairs were judged: in each node's list, where there are several.</param>
/// <param name="Precision">The share of them that were hidden links, as a mean over the hold-outs.</param>
/// <param name="HoldOuts">How many hold-outs there were.</param>
/// <param name="TestLinks">How many links each hold-out hid.</param>
public sealed record HeldOutPrecision(int Top, double Precision, int HoldOuts, int TestLinks)
{
    /// <summary>From this share of hits on, a test tells neither indices apart nor what to expect.</summary>
    internal const double Saturation = 0.95;

    /// <summary>The kind of list that was tested: top, sets, per_node, node or pairs.</summary>
    public string List { get; init; } = "top";

    /// <summary>Which links were hidden: a random tenth, the newest or weakest tenth, or a few at random.</summary>
    public string Hidden { get; init; } = "random";

    /// <summary>Whether 95% or more were right, so that the test was too easy to plan by.</summary>
    public bool Saturated => Precision >= Saturation;

    /// <summary>The hits down to ranks 1, 2, 3, 5, 7, 10, 20 and so on, and to the top's end.</summary>
    public IReadOnlyList<ExpectedHits> ExpectedHits { get; init; } = [];

    /// <summary>The same for a list that came out shorter than was asked. An empty list has nothing to trust.</summary>
    internal HeldOutPrecision? Within(int length)
    {
        if (length == 0 || length >= Top)
        {
            return length == 0 ? null : this;
        }

        ExpectedHits[] head = [.. ExpectedHits.Where(point => point.Rank < length)];
        ExpectedHits end = ExpectedHits[head.Length].From(head.LastOrDefault(new ExpectedHits(0, 0, 0, 0)), length);
        double precision = Digits.OfWeight(end.Hits / length);
        return this with { Top = length, Precision = precision, ExpectedHits = [.. head, end] };
    }
}
