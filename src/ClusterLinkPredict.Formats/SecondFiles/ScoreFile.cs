using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>
/// A table of node, node and score, read once from start to end, so that it may be a pipe or larger than memory.
/// </summary>
/// <param name="network">The training and test links together, so a candidate that is a link is a test link.</param>
internal sealed class ScoreFile(string location, Network network, ReadOptions options, ReadContext context)
    : IDisposable
{
    private readonly Input input = new(location, options.Shared(), context);
    private readonly NodeLookup nodes = new(network, options.IgnoreCase);
    private long candidates;

    /// <summary>What was read, and what was passed over.</summary>
    public string Notice { get; private set; } = "";

    /// <summary>By test link's number, what a column named weight beside the scores gives it.</summary>
    public Dictionary<int, double> Weights { get; private set; } = [];

    /// <summary>Sees every row that names two nodes, be they a candidate or not.</summary>
    public Action<NodePair, double>? Overhear { get; init; }

    /// <summary>Whether the test links are ranked against given negatives alone.</summary>
    public bool HasNegatives { get; init; }

    /// <param name="preview">Sees every row of a candidate, as it is read.</param>
    /// <param name="take">Then sees each of those pairs once, in an order that does not depend on the file's.</param>
    /// <exception cref="InputException">
    /// A score is no number, a pair has two, or no row names two nodes.
    /// </exception>
    public void Read(Func<NodePair, bool> isCandidate, Action<NodePair, double> preview, Action<NodePair, double> take)
    {
        Source source = Source.Open(input);
        TableFile.RefuseOthers(source);
        Table table = TableFile.Open(source);
        var second = new SecondFile(name => nodes.Find(name) is not null, HasValues: true)
        {
            RulesOut = (a, b, column) =>
                table.Sample[^1].Cells.Length > 3
                && (ScoreColumn.YieldsToAnother(column, table) || IsTruth(a, b, column, isCandidate)),
        };
        var rows = LinkRows.Of(table, second);
        (ListedNames names, ScoreColumn scores) = (new(nodes, input), new(rows.Layout));
        int beside = WeightColumn.Named(rows.Layout.Header.Names);
        WeightColumn? weights = beside >= 0 && beside != rows.Layout.Weight ? new(table, beside) : null;
        using var spool = new ScoreSpool(context);
        (long unknown, long others) = (0, 0);
        while (rows.Next())
        {
            double score = scores.Parse(rows.Weight);
            if ((names.NodeOf(rows.Source, false), names.NodeOf(rows.Target, true)) is not ({ } a, { } b))
            {
                unknown++;
                continue;
            }

            Overhear?.Invoke(NodePair.Of(a, b), score);
            if (a == b || !isCandidate(NodePair.Of(a, b)))
            {
                others++;
            }
            else
            {
                preview(NodePair.Of(a, b), score);
                int link = network.FindLink(a, b);
                scores.Count(score, isTestLink: link >= 0);
                (link >= 0 ? weights : null)?.Take(link);
                spool.Add(new ScoreRow(NodePair.Of(a, b), score, (uint)Math.Min(input.Line, uint.MaxValue)));
            }
        }

        names.RefuseMisplaced();
        names.RefuseMisspelt();
        scores.Finish(mayBeFlawless: HasNegatives);
        weights?.Finish();
        Weights = weights?.Weights ?? [];
        TakeEachOnce(spool, take);
        if (candidates == 0)
        {
            throw input.Fault(
                0,
                others == 0
                    ? $"no row names two nodes. The file has names such as {Input.List(names.Unknown)}, "
                        + $"and the network such as {Input.Quote(network.Names[^1])}."
                    : "no row scores a candidate. Score the pairs that are not linked in the training network."
            );
        }

        input.Note(others, "row", "of training links or other pairs that are not candidates passed over");
        input.Note(
            unknown,
            "row",
            $"passed over, since the network lacks names such as {Input.List(names.Unknown)}"
        );
        string weighed = weights is null ? "" : $", weights in {rows.Layout.Header.Shown(beside)}";
        string read = $"Read {Input.Count(candidates, "candidate")} from {input.Shown} ({scores.Notice}{weighed})";
        Notice = $"{string.Join("; ", input.Notes.Prepend(read))}.";
    }

    public void Dispose() => input.Dispose();

    /// <summary>Whether a column says yes of the sampled test links, and no of the other sampled candidates.</summary>
    private bool IsTruth(Column sources, Column targets, Column column, Func<NodePair, bool> isCandidate)
    {
        (bool IsLink, bool? Said)[] sampled =
        [
            .. from row in Enumerable.Range(0, column.IsYesOrNo ? column.Rows : 0)
            let ends = nodes.FindPair(sources.Cells[row], targets.Cells[row])
            where ends is ({ } a, { } b) && a != b && isCandidate(NodePair.Of(a, b))
            let said = Column.Says(Encoding.UTF8.GetBytes(column.Cells[row]))
            select (network.FindLink(ends.A!.Value, ends.B!.Value) >= 0, said),
        ];
        return sampled.Any(row => row.IsLink) && sampled.All(row => row.Said == row.IsLink);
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

    private InputException TwoScores(ScoreRow one, ScoreRow other)
    {
        (ScoreRow earlier, ScoreRow later) = one.Line < other.Line ? (one, other) : (other, one);
        return input.Fault(
            later.Line,
            $"{Input.Quote(network.Names[one.Pair.Source])} and {Input.Quote(network.Names[one.Pair.Target])} "
                + $"score {later.Score} here, but {earlier.Score} on {input.LineWord} {earlier.Line}. "
                + "A pair has one score, whichever way round it is written."
        );
    }
}
