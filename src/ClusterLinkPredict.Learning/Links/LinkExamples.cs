using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Data;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// Examples that look like the task: a fold of the known links is hidden, and those links and a sample of non-links are
/// described on what is left. Non-links are drawn in proportion to their prior, so most are hard ones. Each example's
/// offset undoes that draw, and a model learns only how far the prior is wrong.
/// </summary>
internal static class LinkExamples
{
    private const float NonLinksPerLink = 8;

    /// <summary>Where there is evidence to judge, one pair in so many is set aside, in every fold.</summary>
    private const int AsideOneIn = 10;

    /// <returns>The examples to fit, and those of pairs that are set aside.</returns>
    public static (Examples Shown, Examples Aside) Draw(
        PreparedGraph whole,
        KnownData data,
        Protocol protocol,
        SeededRandom random,
        Threads threads
    )
    {
        var plan = FoldPlan.Of(whole, protocol);
        Fold[] folds = data.DrawFolds(plan.Folds, plan.LinksPerFold, protocol, random);
        long seed = (long)random.Next();

        // Few folds are large ones, which share the threads among their own rows.
        Threads inner = threads with { Count = Math.Max(1, threads.Count / folds.Length) };
        Drawn[][] parts = threads.Map(folds.Length, i =>
            OfFold(data.Prepare(folds[i], whole.Reach, inner), folds[i], plan, new SeededRandom(seed, i), inner)
        );
        (Examples Part, int Row, bool IsAside)[] rows = [.. parts.SelectMany(fold => fold).SelectMany(one => one.Rows)];
        random.Shuffle(rows);
        var parted = rows.ToLookup(row => row.IsAside && whole.Evidence.Length > 0, row => (row.Part, row.Row));
        Examples Gather(bool aside) => Examples.Gather([.. parted[aside]], whole.Width, Loss.Logistic);
        return (Gather(aside: false), Gather(aside: true));
    }

    /// <summary>How many non-links one that was drawn stands for, by the log-odds of its prior.</summary>
    public static float PairsPerExample(float priorLogOdds) =>
        (float)Math.Max(1, PortableMath.Exp(-priorLogOdds) / NonLinksPerLink);

    private static Drawn[] OfFold(
        PreparedGraph prepared,
        Fold fold,
        FoldPlan plan,
        SeededRandom random,
        Threads threads
    )
    {
        Graph graph = prepared.Graph;
        ILookup<int, int> hidden = MarkedPairs.ByRow(fold.Truth.Select(graph.PairOf));
        bool[] absent = Array.ConvertAll(graph.Parents, x => fold.Absent?[x] ?? false);

        // Rows are chosen by what the model sees, and not by their hidden links, so the choice needs no correction.
        bool IsChosen(int x) => random.Fraction() < plan.ChanceOfRow(graph.Degree(x)) && !absent[x];
        int[][] blocks = [.. prepared.Rows().Where(IsChosen).Chunk(Floats.Lanes)];
        (long seed, float perPrior) = ((long)random.Next(), fold.Truth.Length / prepared.PriorMass);
        return threads.Map(
            blocks.Length,
            () => new Drawer(new WalkBlock(prepared), new MarkedPairs(hidden, graph.NodeCount), absent, perPrior),
            (drawer, i) => drawer.Draw(blocks[i], new SeededRandom(seed, i))
        );
    }

    /// <param name="IsAside">By row, whether its pair is one of those that may be set aside.</param>
    private sealed record Drawn(Examples Examples, List<bool> IsAside)
    {
        public IEnumerable<(Examples, int, bool)> Rows => IsAside.Select((aside, row) => (Examples, row, aside));
    }

    /// <summary>One thread's buffers for a fold.</summary>
    /// <param name="perPrior">It turns a pair's prior into the hidden links that it is expected to be.</param>
    private sealed class Drawer(WalkBlock block, MarkedPairs hidden, bool[] absent, float perPrior)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Drawn Draw(int[] rows, SeededRandom random)
        {
            hidden.Load(rows);
            block.Load(rows);
            var table = new FeatureTable(block.Prepared.Width);
            (List<float> targets, List<float> offsets, List<bool> isAside) = ([], [], []);
            Span<float> values = stackalloc float[table.Features];
            Vector512<uint> draws = default;
            for (int lane = 0; lane < Floats.Lanes; lane++)
            {
                draws = draws.WithElement(lane, (uint)random.Next() | 1);
            }

            foreach (int y in block.Columns())
            {
                // Marsaglia's xorshift, in each lane.
                draws ^= draws << 13;
                draws ^= draws >> 17;
                draws ^= draws << 5;
                uint open = absent[y] ? 0 : block.Begin(y);
                Sixteen expected = block.Prior * perPrior,
                    chance = Vector512.MinNative(expected * NonLinksPerLink, Sixteen.One),
                    draw = Vector512.ConvertToSingle((draws >> 1).AsInt32()) * (0.5f / (1 << 30));
                uint taken = open & (hidden[y] | (uint)Vector512.LessThan(draw, chance).ExtractMostSignificantBits());
                if (taken == 0)
                {
                    continue;
                }

                block.Finish(y);
                Sixteen offset = Floats.RoughLog(expected) - Floats.RoughLog(chance);
                for (; taken != 0; taken &= taken - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(taken);
                    PairDetails.Describe(block, lane, y, values);
                    table.Add(values);
                    targets.Add(hidden[y] >> lane & 1);
                    offsets.Add(offset[lane]);
                    isAside.Add(IsAside(rows[lane], y));
                }
            }

            return new Drawn(new Examples(table, [.. targets], [.. offsets], Loss.Logistic), isAside);
        }

        private bool IsAside(int x, int y)
        {
            (int a, int b) = (block.Prepared.Graph.Places[x], block.Prepared.Graph.Places[y]);
            return new SeededRandom(Math.Min(a, b), Math.Max(a, b)).Below(AsideOneIn) == 0;
        }
    }
}
