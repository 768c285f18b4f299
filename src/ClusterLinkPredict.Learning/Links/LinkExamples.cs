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
    public static (Example[] Shown, Example[] Aside) Draw(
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
        Drawn[][][] parts = threads.Map(folds.Length, i =>
            OfFold(data.Prepare(folds[i], whole.Reach, inner), folds[i], plan, new SeededRandom(seed, i), inner)
        );
        Drawn[] all = [.. parts.SelectMany(fold => fold).SelectMany(block => block)];
        random.Shuffle(all);
        Example[] Part(bool aside) =>
            Array.ConvertAll(Array.FindAll(all, one => one.IsAside == aside), one => one.Example);
        return (Part(aside: false), Part(aside: true));
    }

    /// <summary>How many non-links one that was drawn stands for, by the log-odds of its prior.</summary>
    public static float PairsPerExample(float priorLogOdds) =>
        (float)Math.Max(1, PortableMath.Exp(-priorLogOdds) / NonLinksPerLink);

    private static Drawn[][] OfFold(
        PreparedGraph prepared,
        Fold fold,
        FoldPlan plan,
        SeededRandom random,
        Threads threads
    )
    {
        Graph graph = prepared.Graph;
        ILookup<int, int> hidden = MarkedPairs.ByRow(fold.Truth.Select(graph.PairOf));
        ushort[] absent = Array.ConvertAll(graph.Parents, x => fold.Absent?[x] == true ? ushort.MaxValue : default);

        // Rows are chosen by what the model sees, and not by their hidden links, so the choice needs no correction.
        bool IsChosen(int x) => random.Fraction() < plan.ChanceOfRow(graph.Degree(x)) && absent[x] == 0;
        int[][] blocks = [.. prepared.Rows().Where(IsChosen).Chunk(Floats.Lanes)];
        (long seed, float perPrior) = ((long)random.Next(), fold.Truth.Length / prepared.PriorMass);
        return threads.Map(
            blocks.Length,
            () => new Drawer(prepared.NewBlock(), new MarkedPairs(hidden, graph.NodeCount), absent, perPrior),
            (drawer, i) => drawer.Draw(blocks[i], new SeededRandom(seed, i))
        );
    }

    private readonly record struct Drawn(Example Example, bool IsAside);

    /// <summary>One thread's buffers for a fold.</summary>
    /// <param name="absent">It marks every pair of a column whose node the fold lacks.</param>
    /// <param name="perPrior">It turns a pair's prior into the hidden links that it is expected to be.</param>
    private sealed class Drawer(PairBlock block, MarkedPairs hidden, ushort[] absent, float perPrior)
    {
        private const int RowsAtOnce = 128;

        /// <summary>Room for more examples' features.</summary>
        private Memory<float> room;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Drawn[] Draw(int[] rows, SeededRandom random)
        {
            hidden.Load(rows);
            block.Load(rows);
            (int width, List<Drawn> drawn) = (block.Prepared.Width, []);
            Vector512<uint> draws = default;
            for (int lane = 0; lane < Floats.Lanes; lane++)
            {
                draws = draws.WithElement(lane, (uint)random.Next() | 1);
            }

            for (int group = block.Groups.First; group < block.Groups.End; group++)
            {
                // Marsaglia's xorshift, in each lane.
                draws ^= draws << 13;
                draws ^= draws >> 17;
                draws ^= draws << 5;
                uint open = block.Begin(group) & ~block.Marked(group, absent),
                    links = hidden.In(block, group);
                Sixteen expected = block.Prior * perPrior,
                    chance = Vector512.MinNative(expected * NonLinksPerLink, Sixteen.One),
                    draw = Vector512.ConvertToSingle((draws >> 1).AsInt32()) * (0.5f / (1 << 30));
                uint taken = open & (links | (uint)Vector512.LessThan(draw, chance).ExtractMostSignificantBits());
                if (taken == 0)
                {
                    continue;
                }

                block.Finish(group);
                Sixteen offset = Floats.RoughLog(expected) - Floats.RoughLog(chance);
                for (; taken != 0; taken &= taken - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(taken);
                    (int place, int y) = block.PairAt(group, lane);
                    room = room.IsEmpty ? new float[RowsAtOnce * width] : room;
                    block.Describe(group, lane, room.Span);
                    var example = new Example(room[..width], links >> lane & 1, offset[lane]);
                    drawn.Add(new Drawn(example, block.Prepared.Evidence.Length > 0 && IsAside(rows[place], y)));
                    room = room[width..];
                }
            }

            return [.. drawn];
        }

        private bool IsAside(int x, int y)
        {
            (int a, int b) = (block.Prepared.Graph.Places[x], block.Prepared.Graph.Places[y]);
            return new SeededRandom(Math.Min(a, b), Math.Max(a, b)).Below(AsideOneIn) == 0;
        }
    }
}
