using System.Globalization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Scores;

/// <summary>
/// A table of node, node and score, read once from start to end, so that it may be a pipe or larger than memory. Of the
/// network's options, only --ignore-case and --encoding apply to it too.
/// </summary>
internal sealed class ScoreFile(string location, Network network, ReadOptions options, ReadContext context)
    : IDisposable
{
    private readonly Reading reading = new(location, new ReadOptions { Encoding = options.Encoding }, context);
    private readonly NodeLookup lookup = new(network, options.IgnoreCase);
    private readonly NameTable names = new();

    /// <summary>
    /// By number in <see cref="names"/>, the node that it names in the first column and in the second.
    /// </summary>
    private readonly List<(int? First, int? Second)> nodes = [];

    private long candidates;
    private long unknown;
    private long others;

    /// <summary>What was read, and what was passed over.</summary>
    public string Notice =>
        $"Read {Reading.Count(candidates, "candidate")} from {reading.Shown}"
        + (
            others > 0
                ? $"; passed over {Reading.Count(others, "row")} of training links or other "
                    + "pairs that are not candidates"
                : ""
        )
        + (unknown > 0 ? $"; passed over {Reading.Count(unknown, "row")} with a name that the network lacks" : "")
        + ".";

    /// <param name="preview">Sees every row of a candidate, as it is read.</param>
    /// <param name="take">Then sees each of those pairs once, in an order that does not depend on the file's.</param>
    /// <exception cref="Core.InputException">
    /// A score is no number, a pair has two, or no row names two nodes.
    /// </exception>
    public void Read(Func<NodePair, bool> isCandidate, Action<NodePair, double> preview, Action<NodePair, double> take)
    {
        Table table = Delimiters.Open(Source.Open(reading));
        (int first, int score) = FindColumns(table);
        using var spool = new ScoreSpool();
        (long Line, string Names)? firstUnknown = null;
        while (table.Next())
        {
            double value = ScoreOf(table, first, score);
            if ((NodesOf(table[first]).First, NodesOf(table[first + 1]).Second) is not ({ } a, { } b))
            {
                firstUnknown ??= (reading.Line, $"{Reading.Quote(table[first])} and {Reading.Quote(table[first + 1])}");
                unknown++;
            }
            else if (a == b || !isCandidate(NodePair.Of(a, b)))
            {
                others++;
            }
            else
            {
                preview(NodePair.Of(a, b), value);
                spool.Add(new ScoreRow(NodePair.Of(a, b), value, (uint)Math.Min(reading.Line, uint.MaxValue)));
            }
        }

        TakeEachOnce(spool, take);
        if (candidates == 0)
        {
            throw firstUnknown is var (line, pair) && others == 0
                ? reading.Fault(
                    line,
                    $"{pair} are not both nodes of the network, nor are the names in any other row. "
                        + $"Use the network's names, such as {Reading.Quote(network.Names[^1])}."
                )
                : reading.Fault(
                    0,
                    "no row scores a candidate. Score the pairs that are not linked in the training network."
                );
        }
    }

    public void Dispose() => reading.Dispose();

    private static bool TryParse(ReadOnlySpan<byte> cell, out double value)
    {
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        // A cell that is left with a comma was not parted by commas, so that is a decimal comma.
        byte[] pointed = [.. cell];
        pointed.AsSpan().Replace((byte)',', (byte)'.');
        return double.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Leaves the table before its first row of scores.</summary>
    private (int First, int Score) FindColumns(Table table)
    {
        if (table.Sample is not [var top, ..])
        {
            throw reading.Fault(0, "the file is empty.");
        }

        // pandas and R leave the column of row names unnamed, and pandas numbers the columns that have no names.
        int first = top[0].Length == 0 ? 1 : 0;
        bool namesNodes = lookup.FindPair(top[0], top[1]) is ({ }, { });
        bool isHeader =
            first == 1
            || (
                top.Cells.Length >= 3
                && !namesNodes
                && (
                    top.CountsFromZero
                    || !double.TryParse(top[2], CultureInfo.InvariantCulture, out _) && !WeightParser.IsNumber(top[2])
                )
            );
        if (!isHeader)
        {
            return (0, 2);
        }

        table.StartAt(1);
        int named = Array.FindIndex(top.Cells, cell => cell.Equals("score", StringComparison.OrdinalIgnoreCase));
        if (named < first + 2 && top.Cells.Length > first + 3)
        {
            throw reading.Fault(
                top.Line,
                $"it is not clear which of {Reading.List(top.Cells[(first + 2)..])} is the score. "
                    + "Name that column 'score', after the two nodes."
            );
        }

        return (first, Math.Max(named, first + 2));
    }

    private double ScoreOf(Table table, int first, int column)
    {
        if (table[first].IsEmpty || table[first + 1].IsEmpty || table[column].IsEmpty)
        {
            throw reading.Fault("a row needs two names and a score, and this one lacks one. Correct or remove it.");
        }

        return TryParse(table[column], out double value) && double.IsFinite(value)
            ? value
            : throw reading.Fault(
                $"the score {Reading.Quote(table[column])} is not a finite number. "
                    + "Correct it, or leave the pair out to rank it last."
            );
    }

    private (int? First, int? Second) NodesOf(ReadOnlySpan<byte> name)
    {
        int number = names.NumberOf(name);
        if (number == nodes.Count)
        {
            if (number >= reading.Limits.Nodes)
            {
                throw reading.PastLimit("the names grow past", reading.Limits.Nodes, "nodes", "nodes");
            }

            string text = names.Names[number];
            nodes.Add((lookup.Find(text, secondSide: false), lookup.Find(text, secondSide: network.IsTwoSided)));
        }

        return nodes[number];
    }

    /// <summary>A pair may come again, as in a whole matrix, if its scores differ by no more than rounding.</summary>
    private void TakeEachOnce(ScoreSpool spool, Action<NodePair, double> take)
    {
        const double Rounding = 1e-6;
        foreach (ArraySegment<ScoreRow> rows in spool.Sorted())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            for (int next = 0; next < rows.Count; candidates++)
            {
                ScoreRow best = rows[next++];
                for (; next < rows.Count && rows[next].Pair == best.Pair; next++)
                {
                    if (Math.Abs(rows[next].Score - best.Score) > Rounding * Math.Abs(best.Score))
                    {
                        throw TwoScores(best, rows[next]);
                    }

                    best = rows[next].Score > best.Score ? rows[next] : best;
                }

                take(best.Pair, best.Score);
            }
        }
    }

    private Core.InputException TwoScores(ScoreRow one, ScoreRow other)
    {
        (ScoreRow earlier, ScoreRow later) = one.Line < other.Line ? (one, other) : (other, one);
        return reading.Fault(
            later.Line,
            $"{Reading.Quote(network.Names[one.Pair.Source])} and {Reading.Quote(network.Names[one.Pair.Target])} "
                + $"score {later.Score} here, but {earlier.Score} on {reading.LineWord} {earlier.Line}. "
                + "A pair has one score, whichever way round it is written."
        );
    }
}
