using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>What each kind of evidence does for a model, found by giving pairs the evidence of other pairs.</summary>
/// <param name="Typical">One group of the features of sixteen non-links that are like any, or none.</param>
internal sealed record Helped(ImmutableArray<Contribution> Contributions, float[] Typical)
{
    /// <summary>Evidence is named where it raises a pair's log-odds by this much: a fifth of its odds.</summary>
    private const float Notable = 0.2f;

    /// <param name="columns">The user's columns. Those that the model went without added nothing.</param>
    /// <param name="aside">Examples of pairs that the model has not seen.</param>
    public static Helped Of(LinkModel model, PreparedGraph known, string[] columns, Examples aside)
    {
        IEnumerable<Contribution> unused =
            columns.Except(known.Evidence.Select(kind => kind.Name)).Select(name => new Contribution(name, 0));
        if (!aside.Targets.Contains(1) || aside.Targets.Count(0f) < Floats.Lanes)
        {
            return new Helped([.. unused], []);
        }

        float[] weights = [.. aside.Table.Predict(model.Screen.PriorLogOdds).Select(LinkExamples.PairsPerExample)];
        int[] donors = LikeAnyPairs(aside.Targets, weights);
        double Precision(Func<int, bool> shuffles) =>
            AveragePrecision(Shuffled(aside.Table, donors, shuffles).Predict(model.Overall), aside.Targets, weights);
        double whole = Precision(_ => false);
        double GainOf(int kind) =>
            whole - Precision(feature => feature >= known.Start(kind) && feature < known.Start(kind + 1));
        Contribution[] found =
        [
            new("structure", whole - Precision(feature => feature < known.Start(0) || feature >= known.BlockWidth)),
            .. known.Evidence.Select((kind, i) => new Contribution(kind.Name, GainOf(i))),
            .. unused,
        ];
        FeatureTable typical = Shuffled(aside.Table, donors, _ => true);
        return new Helped(
            [.. found.OrderByDescending(one => one.Gain)],
            [.. MemoryMarshal.Cast<Sixteen, float>(typical.Group(0))]
        );
    }

    /// <summary>For each pair, the evidence that raises its score, with the strongest first.</summary>
    public ImmutableArray<string>[] Phrases(
        Model logOdds,
        PreparedGraph prepared,
        (int Row, int Column)[] pairs,
        CancellationToken cancellation
    )
    {
        var (phrases, block) = (new ImmutableArray<string>[pairs.Length], new WalkBlock(prepared));
        var values = new float[prepared.Width];
        foreach (var rows in pairs.Index().GroupBy(pair => pair.Item.Row).Chunk(Floats.Lanes))
        {
            cancellation.ThrowIfCancellationRequested();
            block.Load(Array.ConvertAll(rows, row => row.Key));
            foreach ((int lane, var row) in rows.Index())
            {
                foreach ((int place, (int x, int y)) in row)
                {
                    block.Begin(y);
                    block.Finish(y);
                    block.Describe(y, lane, values);
                    IEnumerable<Evidence> raising = Raising(logOdds, prepared, values);
                    phrases[place] = [.. raising.Select(kind => kind.Phrase(x, y)).OfType<string>()];
                }
            }
        }

        return phrases;
    }

    private IEnumerable<Evidence> Raising(Model logOdds, PreparedGraph prepared, float[] values)
    {
        Sixteen[] own = Array.ConvertAll(values, Vector512.Create);
        float asItIs = logOdds(own)[0];
        float Effect(int kind)
        {
            Sixteen[] others = [.. own];
            Range range = prepared.Start(kind)..prepared.Start(kind + 1);
            MemoryMarshal.Cast<float, Sixteen>(Typical.AsSpan())[range].CopyTo(others.AsSpan(range));
            return asItIs - (Floats.Sum(logOdds(others)) / Floats.Lanes);
        }

        return prepared
            .Evidence.Select((kind, i) => (Kind: kind, Effect: Effect(i)))
            .Where(one => one.Effect >= Notable)
            .OrderByDescending(one => one.Effect)
            .Select(one => one.Kind);
    }

    /// <summary>Draws a non-link for each row, each in proportion to the pairs that it stands for.</summary>
    private static int[] LikeAnyPairs(float[] targets, float[] weights)
    {
        var (donors, passed) = (new List<int>(), 0.0);
        double perDonor = weights.Where((_, row) => targets[row] == 0).Sum(weight => (double)weight) / targets.Length;
        for (int row = 0; row < targets.Length; row++)
        {
            for (passed += (1 - targets[row]) * weights[row]; (donors.Count + 0.5) * perDonor < passed;)
            {
                donors.Add(row);
            }
        }

        int[] shuffled = [.. donors];
        new SeededRandom(0).Shuffle(shuffled);
        return shuffled;
    }

    private static FeatureTable Shuffled(FeatureTable table, int[] donors, Func<int, bool> shuffles)
    {
        var (shuffled, values) = (new FeatureTable(table.Features, table.Rows), new float[table.Features]);
        int[] moved = [.. Enumerable.Range(0, table.Features).Where(shuffles)];
        for (int row = 0; row < table.Rows; row++)
        {
            table.CopyRow(row, values);
            Array.ForEach(moved, feature => values[feature] = table[donors[row], feature]);
            shuffled.Add(values);
        }

        return shuffled;
    }

    /// <param name="weights">How many non-links each example stands for, if it is one.</param>
    private static double AveragePrecision(float[] scores, float[] targets, float[] weights)
    {
        (double links, double pairs, double sum) = (0, 0, 0);
        foreach (int row in Enumerable.Range(0, scores.Length).OrderByDescending(row => scores[row]))
        {
            (links, pairs) = (links + targets[row], pairs + (targets[row] == 1 ? 1 : weights[row]));
            sum += targets[row] * links / pairs;
        }

        return sum / links;
    }
}
