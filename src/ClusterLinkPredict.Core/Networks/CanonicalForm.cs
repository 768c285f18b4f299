using System.Runtime.CompilerServices;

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
            Require(weights[i] >= 0 && double.IsFinite(weights[i]), "a weight is negative or not finite");
            Require(secondSide.IsEmpty || secondSide[a] != secondSide[b], "a link joins two nodes of one side");
            degrees[a]++;
            degrees[b]++;
        }

        return degrees;
    }

    public static (string[] Ordered, int[] Numbers) NumberSides(
        IReadOnlyList<string> names,
        int[] degrees,
        bool[] secondSide
    )
    {
        var (ordered, numbers) = (new List<string>(), new int[names.Count]);
        foreach (bool second in (bool[])[false, true])
        {
            int[] nodes = [.. Enumerable.Range(0, names.Count).Where(node => secondSide[node] == second)];
            Require(nodes.Length > 0, "one of its two sides has no node");
            (string[] sideNames, int[] sideNumbers) = NumberNodes(
                Array.ConvertAll(nodes, node => names[node]),
                Array.ConvertAll(nodes, node => degrees[node])
            );
            for (int i = 0; i < nodes.Length; i++)
            {
                numbers[nodes[i]] = ordered.Count + sideNumbers[i];
            }

            ordered.AddRange(sideNames);
        }

        return ([.. ordered], numbers);
    }

    public static (string[] Ordered, int[] Numbers) NumberNodes(IReadOnlyList<string> names, int[] degrees)
    {
        string[] byName = [.. names];
        int[] nodes = [.. Enumerable.Range(0, names.Count)];
        Array.Sort(byName, nodes, StringComparer.Ordinal);
        var next = new int[degrees.DefaultIfEmpty().Max() + 2];
        foreach (int degree in degrees)
        {
            next[degree + 1]++;
        }

        for (int degree = 1; degree < next.Length; degree++)
        {
            next[degree] += next[degree - 1];
        }

        var (ordered, numbers) = (new string[nodes.Length], new int[nodes.Length]);
        for (int i = 0; i < nodes.Length; i++)
        {
            Require(i == 0 || byName[i] != byName[i - 1], "two nodes have the same name");
            ordered[numbers[nodes[i]] = next[degrees[nodes[i]]]++] = byName[i];
        }

        return (ordered, numbers);
    }

    /// <summary>Two counting sorts: by target, and then by source, which keeps each source's targets rising.</summary>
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
        var sorted = new LinkLists(new int[nodes + 1], new int[links], new double[links]);
        (int[] first, var nextOfTarget) = (sorted.FirstLinks, new int[nodes + 1]);
        for (int i = 0; i < links; i++)
        {
            (int a, int b) = (numbers[sources[i]], numbers[targets[i]]);
            first[Math.Min(a, b) + 1]++;
            nextOfTarget[Math.Max(a, b) + 1]++;
        }

        for (int x = 0; x < nodes; x++)
        {
            first[x + 1] += first[x];
            nextOfTarget[x + 1] += nextOfTarget[x];
        }

        var byTarget = new (int Source, int Listed)[links];
        for (int i = 0; i < links; i++)
        {
            (int a, int b) = (numbers[sources[i]], numbers[targets[i]]);
            byTarget[nextOfTarget[Math.Max(a, b)]++] = (Math.Min(a, b), i);
        }

        int[] nextOfSource = first[..nodes];
        for (int y = 0, place = 0; y < nodes; y++)
        {
            for (; place < nextOfTarget[y]; place++)
            {
                (int x, int listed) = byTarget[place];
                int link = nextOfSource[x]++;
                Require(link == first[x] || sorted.Targets[link - 1] != y, "a link is listed twice");

                // This makes a weight of −0 into 0.
                (sorted.Targets[link], sorted.Weights[link]) = (y, Math.Abs(weights[listed]));
            }
        }

        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw Invalid(fault);
        }
    }

    private static InputException Invalid(string fault) => new($"The network is not valid: {fault}.");
}
