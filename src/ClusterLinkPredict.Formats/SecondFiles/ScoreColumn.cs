using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>The column that holds the scores. It gives each so that the higher is the likelier.</summary>
internal sealed class ScoreColumn
{
    /// <summary>Fewer candidates may all be right by chance.</summary>
    private const int FewestForTruth = 10;

    private static readonly string[] ScoreWords =
    [
        "score",
        "scores",
        "pred",
        "prediction",
        "predicted",
        "prob",
        "proba",
        "probability",
        "logit",
    ];

    private readonly Input input;
    private readonly WeightParser parser;
    private readonly string shown;
    private readonly bool lowIsLikely;

    /// <summary>The least and greatest score of the non-links, and then of the test links.</summary>
    private readonly (double Least, double Greatest, long Count)[] seen = new (double, double, long)[2];

    /// <exception cref="InputException">It is not clear which way round the column counts.</exception>
    public ScoreColumn(Layout layout)
    {
        (input, Column column) = (layout.Header.Table.Input, layout.Header[layout.Weight]);
        (parser, shown, lowIsLikely) = (new(input), layout.Header.Shown(layout.Weight), layout.WeightIsCost);
        parser.CommaIsDecimal = layout.Header.Table is DelimitedTable { Delimiter: ';' };

        // A column p may hold probabilities or p-values.
        string[] words = ColumnNames.WordsOf(column.Name);
        if (lowIsLikely ? words is ["p" or "q"] || words.Contains("score") : !words.Contains("score") && Counts(column))
        {
            throw input.Fault(
                0,
                $"it is not clear which way round column {shown} counts. "
                    + "In a header, name it score if the highest is the likeliest, or rank if the lowest is."
            );
        }
    }

    public string Notice => $"scores in column {shown}{(lowIsLikely ? ", where the lowest is the likeliest" : "")}";

    /// <summary>Whether the header names another column more plainly as the score, as beside a weight.</summary>
    public static bool YieldsToAnother(Column column, Table table)
    {
        static int Plainness(string name) =>
            ColumnNames.Key(name) == "score" ? 2
            : ColumnNames.WordsOf(name).Any(ScoreWords.Contains) ? 1
            : 0;
        return column.Name != ""
            && table.Sample.FirstOrDefault(row => row.Cells.Contains(column.Name)) is { } header
            && header.Cells.Max(Plainness) > Plainness(column.Name);
    }

    public double Parse(ReadOnlySpan<byte> cell)
    {
        try
        {
            return lowIsLikely ? 0 - parser.Parse(cell) : parser.Parse(cell);
        }
        catch (InputException)
        {
            throw input.Fault(
                cell.IsEmpty
                    ? "a row needs two names and a score, and this one lacks one. Correct or remove it."
                    : $"the score {Input.Quote(cell)} is not a finite number. "
                        + "Correct it, or leave the pair out to rank it last."
            );
        }
    }

    public void Count(double score, bool isTestLink)
    {
        ref (double Least, double Greatest, long Count) kind = ref seen[isTestLink ? 1 : 0];
        kind =
            kind.Count == 0
                ? (score, score, 1)
                : (Math.Min(kind.Least, score), Math.Max(kind.Greatest, score), kind.Count + 1);
    }

    /// <summary>Refuses what only the whole column shows.</summary>
    /// <param name="mayBeFlawless">Whether a method could tell every test link from every other candidate.</param>
    public void Finish(bool mayBeFlawless)
    {
        try
        {
            parser.Finish();
        }
        catch (InputException)
        {
            throw input.Fault(0, $"the commas in column {shown} may mark decimals or thousands. Use decimal points.");
        }

        var (others, tests) = (seen[0], seen[1]);
        if (
            !mayBeFlawless
            && tests.Count > 0
            && tests.Count + others.Count >= FewestForTruth
            && (tests.Least, others.Least) == (tests.Greatest, others.Greatest)
            && (others.Count == 0 || tests.Least > others.Least)
        )
        {
            throw input.Fault(
                0,
                $"column {shown} only says which pairs are test links, so it is the truth and no score. "
                    + "Give the method's scores in a column named score."
            );
        }
    }

    /// <summary>Whether the column counts its rows up by 1, perhaps anew for each node, as ranks do.</summary>
    private static bool Counts(Column column)
    {
        double[] places = Array.ConvertAll(column.Cells, Column.NumberOf);
        double first = places.Min();
        return column is { IsWhole: true, Rows: >= 8, Distinct: > 2 }
            && first is 0 or 1
            && places.Zip(places.Skip(1)).All(two => two.Second == two.First + 1 || two.Second == first);
    }
}
