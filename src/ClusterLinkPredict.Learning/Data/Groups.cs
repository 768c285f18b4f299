using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>
/// A column that puts nodes into groups: a category, or a number cut into ranges. It says how the groups link, and how
/// far each end already keeps company with the other's group.
/// </summary>
internal sealed class Groups : Evidence
{
    private readonly Graph graph;
    private readonly Grouping grouping;

    /// <summary>By node of the graph. A gap is a group of its own, the last, which is the same as no other.</summary>
    private readonly int[] groups;

    /// <summary>By group, how many members it has, and then for each side how many links those have.</summary>
    private readonly float[] sizes,
        links;

    /// <summary>By group and side, the groups that its links go to, and how many to each.</summary>
    private readonly ILookup<int, (int Group, int Links)> mixing;

    public Groups(Grouping grouping, Graph graph)
        : base(grouping.Name, Floats.CountOf<Features>())
    {
        (this.graph, this.grouping) = (graph, grouping);
        groups = [.. Enumerable.Range(0, graph.NodeCount).Select(x => grouping.Groups[graph.NamedPlace(x)])];
        (sizes, links) = (new float[grouping.Count], new float[2 * grouping.Count]);
        for (int x = 0; x < graph.NodeCount; x++)
        {
            sizes[groups[x]]++;
            links[Key(x)] += graph.Degree(x);
        }

        mixing = graph
            .Links()
            .SelectMany(link => new[] { link, new(link.Target, link.Source) })
            .CountBy(link => (From: Key(link.Source), To: groups[link.Target]))
            .ToLookup(cell => cell.Key.From, cell => (cell.Key.To, cell.Value));
    }

    public override EvidenceBlock Open() => new Block(this);

    public override string? Phrase(int x, int y) => grouping.Phrase(graph.NamedPlace(x), graph.NamedPlace(y));

    /// <summary>A group may link otherwise as a source than as a target.</summary>
    private int Key(int x) => (2 * groups[x]) + (graph.Candidates.Sources.Contains(x) ? 0 : 1);

    private struct Features
    {
        /// <summary>It is 1 ÷ the group's size where the two share it.</summary>
        public Sixteen Same;

        /// <summary>How much more often than by chance the two groups link.</summary>
        public Sixteen Lift;

        /// <summary>The share of each end's neighbours that are in the other's group.</summary>
        public Sixteen ShareOfX, ShareOfY;

        /// <summary>Each end's rank among the column's numbers, if it has any, and how far those differ.</summary>
        public Sixteen RankOfX, RankOfY, Difference;
    }

    private sealed class Block(Groups column) : EvidenceBlock
    {
        /// <summary>By group, its links with each row's group, and its share of each row's neighbours.</summary>
        private readonly Sixteen[] mixed = new Sixteen[column.grouping.Count],
            shares = new Sixteen[column.grouping.Count];

        private readonly ReachedNodes touched = new(column.grouping.Count);
        private Vector512<int> groups;
        private Sixteen linkShares,
            ranks;

        public override void Load(ReadOnlySpan<int> rows)
        {
            foreach (int group in touched.Members)
            {
                mixed[group] = shares[group] = default;
            }

            touched.Clear();
            Graph graph = column.graph;
            float ends = Math.Max(1, graph.LinkCount * (graph.Candidates.IsSymmetric ? 2 : 1));
            for (int lane = 0; lane < rows.Length; lane++)
            {
                int x = rows[lane];
                groups = groups.WithElement(lane, column.groups[x]);
                linkShares = linkShares.WithElement(lane, column.links[column.Key(x)] / ends);
                ranks = ranks.WithElement(lane, column.grouping.Rank(column.graph.NamedPlace(x)));
                foreach ((int group, int links) in column.mixing[column.Key(x)])
                {
                    touched.Add(group);
                    mixed[group] = mixed[group].WithElement(lane, links);
                }

                foreach (int z in graph.NeighboursOf(x))
                {
                    Floats.Numbers(shares)[(column.groups[z] * Floats.Lanes) + lane] += 1f / graph.Degree(x);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Describe(int y, Span<Sixteen> features)
        {
            ref Features f = ref Floats.Named<Features>(features);
            (int[] all, Sixteen near) = (column.groups, default);
            foreach (int z in column.graph.NeighboursOf(y))
            {
                near += Sixteen.One & Vector512.Equals(groups, Vector512.Create(all[z])).AsSingle();
            }

            int group = all[y];
            float same = group == column.grouping.Gap ? 0 : 1 / column.sizes[group];
            f.Same = Vector512.Create(same) & Vector512.Equals(groups, Vector512.Create(group)).AsSingle();
            Sixteen byChance = linkShares * column.links[column.Key(y)];
            f.Lift = (mixed[group] + Sixteen.One) / (byChance + Sixteen.One);
            (f.ShareOfX, f.ShareOfY) = (shares[group], near * Floats.Ratio(1, column.graph.Degree(y)));
            (f.RankOfX, f.RankOfY) = (ranks, Vector512.Create(column.grouping.Rank(column.graph.NamedPlace(y))));
            f.Difference = Vector512.Abs(f.RankOfX - f.RankOfY);
        }
    }
}
