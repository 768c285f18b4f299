using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>Spreads one row's routes to their ends, so that each pair of its shortlist only looks them up.</summary>
internal sealed class ArrowsByRow(Arrows arrows) : EvidenceBlock
{
    /// <summary>A route through a hub counts little, so it goes on to only so many, the best-linked.</summary>
    private const int Widest = 256;

    /// <summary>A group of pairs may lie in two rows, and is gone through several times. So rows take turns.</summary>
    private readonly Routes[] kept = [new(arrows), new(arrows)];

    private int[] loaded = [];
    private int turn;

    public override void Load(ReadOnlySpan<int> rows) => loaded = [.. rows];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Focus(int place) => kept[turn = place & 1].StartAt(loaded[place]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Sixteen Prior(int y)
    {
        Routes routes = kept[turn];
        Vector2 sums = routes.Sums[y] + routes.Sums[arrows.Twins[y]];
        return Vector512.Create((arrows.PerRoute * (sums.X + sums.Y)) + (routes.IsReverse[y] ? arrows.PerReverse : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Describe(int y, Span<Sixteen> features)
    {
        ref Arrows.Features f = ref Floats.Named<Arrows.Features>(features);
        Routes routes = kept[turn];
        (Vector2 toColumn, Vector2 toTwin) = (routes.Sums[y], routes.Sums[arrows.Twins[y]]);
        f.Reverse = Vector512.Create(routes.IsReverse[y] ? 1f : 0);
        (f.Along, f.SharedByColumn) = (Vector512.Create(toColumn.X), Vector512.Create(toColumn.Y));
        (f.SharedByRow, f.Against) = (Vector512.Create(toTwin.X), Vector512.Create(toTwin.Y));
        Floats.SetLanes(ref f.X, ref arrows.Roles[routes.Row]);
        Floats.SetLanes(ref f.Y, ref arrows.Roles[y]);
    }

    private sealed class Routes(Arrows arrows)
    {
        public int Row { get; private set; } = -1;

        /// <summary>By node, RA over the routes that leave the row in its own role (X), and in its other (Y).</summary>
        public Vector2[] Sums { get; } = new Vector2[arrows.Graph.NodeCount];

        /// <summary>By node, whether the link between it and the row is known in the other direction.</summary>
        public bool[] IsReverse { get; } = new bool[arrows.Graph.NodeCount];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void StartAt(int x)
        {
            if (x != Row)
            {
                Spread(adds: false);
                Row = x;
                Spread(adds: true);
            }
        }

        /// <summary>Adds the row's routes, or clears all that they touched.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Spread(bool adds)
        {
            if (Row < 0)
            {
                return;
            }

            foreach (int z in arrows.Graph.NeighboursOf(Row))
            {
                Through(z, new Vector2(arrows.Shares[z], 0), adds);
            }

            foreach (int z in arrows.Graph.NeighboursOf(arrows.Twins[Row]))
            {
                Through(z, new Vector2(0, arrows.Shares[z]), adds);
                IsReverse[arrows.Twins[z]] = adds;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Through(int z, Vector2 term, bool adds)
        {
            Vector2[] sums = Sums;
            foreach (int middle in (ReadOnlySpan<int>)[z, arrows.Twins[z]])
            {
                foreach (int y in arrows.Graph.BestLinkedOf(middle, Widest))
                {
                    sums[y] = adds ? sums[y] + term : default;
                }
            }
        }
    }
}
