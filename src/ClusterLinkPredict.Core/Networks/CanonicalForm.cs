using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Networks;

/// <summary>Links by source and then target. See <see cref="Network.FirstLinks"/>.</summary>
internal sealed record LinkLists(int[] FirstLinks, int[] Targets, double[] Weights);

/// <summary>Checks the parts of a <see cref="Network"/>, and puts them in its order.</summary>
internal static class CanonicalForm
{
    /// <summary>Checks each link, and counts the links of each node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] CheckedDegrees(
        int nodes,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<bool> secondSide
    )
    {
        int links = sources.Length;
        Require(targets.Length == links && weights.Length == links, "its links lack an end or a weight");
        Require(secondSide.IsEmpty || secondSide.Length == nodes, "a node has no side");
        var degrees = new int[nodes];
        for (int i = 0; i < links; i++)
        {
            (int a, int b) = (sources[i], targets[i]);
            Require((uint)a < nodes && (uint)b < nodes && a != b, "a link is a loop or names an unknown node");
            Require(!double.IsInfinity(weights[i]), "a weight is not finite");
            Require(secondSide.IsEmpty || secondSide[a] != secondSide[b], "a link joins two nodes of one side");
            degrees[a]++;
            degrees[b]++;
        }

        return degrees;
    }

    /// <summary>Numbers the nodes by side, then by degree, and then by name.</summary>
    public static (string[] Ordered, int[] Numbers) NumberNodes(
        IReadOnlyList<string> names,
        int[] degrees,
        ReadOnlySpan<bool> secondSide
    )
    {
        Require(secondSide.IsEmpty || secondSide.Contains(!secondSide[0]), "one of its two sides has no node");
        (string[] byName, int[] nodes) = ([.. names], [.. Enumerable.Range(0, names.Count)]);
        Array.Sort(byName, nodes, StringComparer.Ordinal);
        int perSide = degrees.DefaultIfEmpty().Max() + 1;
        var classes = new int[nodes.Length];
        bool IsTwin(int a, int b) => a >= 0 && byName[a] == byName[b] && classes[a] / perSide == classes[b] / perSide;
        for (int i = 0; i < nodes.Length; i++)
        {
            classes[i] = degrees[nodes[i]] + (!secondSide.IsEmpty && secondSide[nodes[i]] ? perSide : 0);

            // A name may stand once on each side, so of any three equal names two are twins.
            Require(!IsTwin(i - 1, i) && !IsTwin(i - 2, i), "two nodes have the same name");
        }

        int[] order = new Buckets(2 * perSide, classes).Values;
        return (Array.ConvertAll(order, i => byName[i]), Inverse(Array.ConvertAll(order, i => nodes[i])));
    }

    /// <summary>See <see cref="Network.Places"/>.</summary>
    public static int[] Places(string[] names, int firstSide)
    {
        (string[] sorted, int[] byName) = ([.. names], [.. Enumerable.Range(0, names.Length)]);
        Array.Sort(sorted, byName, 0, firstSide, StringComparer.Ordinal);
        Array.Sort(sorted, byName, firstSide, names.Length - firstSide, StringComparer.Ordinal);
        return Inverse(byName);
    }

    /// <summary>See <see cref="Candidates.Twins"/>.</summary>
    public static int[] Twins(string[] names, int[] places, int firstSide)
    {
        int[] byPlace = Inverse(places);
        int[] twins = Array.ConvertAll(places, place => byPlace[(place + firstSide) % places.Length]);
        bool areAlike = 2 * firstSide == names.Length && twins.Select(twin => names[twin]).SequenceEqual(names);
        Require(areAlike, "its sources and its targets are not the same nodes");
        return twins;
    }

    /// <summary>By number, where it stands in a list that holds each number from 0 once.</summary>
    public static int[] Inverse(int[] order)
    {
        var places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    /// <param name="numbers">By node as the links name it, its number in the network.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LinkLists SortLinks(
        int[] numbers,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> weights
    )
    {
        (int nodes, int links) = (numbers.Length, sources.Length);
        var lists = new LinkLists(new int[nodes + 1], new int[links], new double[links]);
        int[] first = lists.FirstLinks;
        for (int i = 0; i < links; i++)
        {
            first[Math.Min(numbers[sources[i]], numbers[targets[i]]) + 1]++;
        }

        for (int x = 0; x < nodes; x++)
        {
            first[x + 1] += first[x];
        }

        int[] next = first[..nodes];
        for (int i = 0; i < links; i++)
        {
            (int a, int b) = (numbers[sources[i]], numbers[targets[i]]);
            int link = next[Math.Min(a, b)]++;

            // The hash needs one form of 0, and one of a blank.
            lists.Weights[link] = double.IsNaN(weights[i]) ? double.NaN : weights[i] == 0 ? 0 : weights[i];
            lists.Targets[link] = Math.Max(a, b);
        }

        var byTarget = new double[nodes];
        for (int x = 0; x < nodes; x++)
        {
            Range list = first[x]..first[x + 1];
            SortList(lists.Targets.AsSpan(list), lists.Weights.AsSpan(list), byTarget);
        }

        return lists;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw Invalid(fault);
        }
    }

    /// <summary>The runtime has its sort of ints compiled already, but no sort with doubles beside them.</summary>
    /// <param name="byTarget">It has room for a weight at each node.</param>
    private static void SortList(Span<int> targets, Span<double> weights, double[] byTarget)
    {
        for (int i = 0; i < targets.Length; i++)
        {
            byTarget[targets[i]] = weights[i];
        }

        targets.Sort();
        for (int i = 0; i < targets.Length; i++)
        {
            weights[i] = byTarget[targets[i]];
            Require(i == 0 || targets[i] != targets[i - 1], "a link is listed twice");
        }
    }

    private static InputException Invalid(string fault) => new($"The network is not valid: {fault}.");
}
