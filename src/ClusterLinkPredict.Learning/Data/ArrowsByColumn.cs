using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>Gathers a column's routes from its own neighbours, for sixteen rows at once.</summary>
internal sealed class ArrowsByColumn(Arrows arrows) : EvidenceBlock
{
    private readonly Graph graph = arrows.Graph;
    private readonly int[] twins = arrows.Twins;
    private readonly Subjects? subjects = arrows.Undirected?.Subjects;
    private readonly WalkBlock? plain = arrows.Undirected is var (_, prepared) ? new(prepared) : null;

    /// <summary>By node, a bit for each row that is linked to it, in the row's own role and its other.</summary>
    private readonly ushort[] own = new ushort[arrows.Graph.NodeCount],
        other = new ushort[arrows.Graph.NodeCount];

    private int[] loaded = [];
    private Arrows.Role<Sixteen> ofRows;

    public override void Load(ReadOnlySpan<int> rows)
    {
        Flip();
        loaded = [.. rows];
        Flip();
        plain?.Load(Array.ConvertAll(loaded, x => subjects![x]));
        for (int lane = 0; lane < rows.Length; lane++)
        {
            Floats.SetLane(ref ofRows, lane, arrows.Roles[rows[lane]]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Sixteen Prior(int y)
    {
        Sixteen ofReverse = Vector512.Create(arrows.PerReverse) & Floats.LanesOf(other[y]);
        if (plain is null)
        {
            ((Sixteen a, Sixteen b), (Sixteen c, Sixteen d)) = (Routes(y), Routes(twins[y]));
            return Floats.MultiplyAdd(arrows.PerRoute, a + b + (c + d), ofReverse);
        }

        plain.Begin(subjects![y]);
        return Floats.MultiplyAdd(arrows.PerUndirected, plain.Prior, ofReverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Describe(int y, Span<Sixteen> features)
    {
        ref Arrows.Features f = ref Floats.Named<Arrows.Features>(features);
        (f.Along, f.SharedByColumn) = Routes(y);
        (f.SharedByRow, f.Against) = Routes(twins[y]);
        (f.Reverse, f.X) = (Sixteen.One & Floats.LanesOf(other[y]), ofRows);
        Floats.SetLanes(ref f.Y, ref arrows.Roles[y]);
        if (plain is not null)
        {
            plain.Finish(subjects![y]);
            ref ScreenFeatures without = ref plain.Named;
            (f.CN, f.L3, f.SameComponent) = (without.CN, without.L3, without.SameComponent);
            (f.After4Steps, f.After5Steps) = (without.After4Steps, without.After5Steps);
            f.AfterMostSteps = without.AfterMostSteps;
        }
    }

    /// <summary>Sums over the neighbours of y that a row is linked to in its own role, and in its other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Sixteen Own, Sixteen Other) Routes(int y)
    {
        ReadOnlySpan<int> middles = graph.NeighboursOf(y);
        Sixteen first = default,
            second = default;
        foreach (int z in middles)
        {
            if ((own[z] | other[z]) != 0)
            {
                var share = Vector512.Create(arrows.Shares[z]);
                first += share & Floats.LanesOf(own[z]);
                second += share & Floats.LanesOf(other[z]);
            }
        }

        return (first, second);
    }

    private void Flip()
    {
        for (int lane = 0; lane < loaded.Length; lane++)
        {
            Flip(own, loaded[lane], lane);
            Flip(other, twins[loaded[lane]], lane);
        }
    }

    private void Flip(ushort[] marks, int x, int lane)
    {
        foreach (int z in graph.NeighboursOf(x))
        {
            marks[z] ^= (ushort)(1 << lane);
            marks[twins[z]] ^= (ushort)(1 << lane);
        }
    }
}
