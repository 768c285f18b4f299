using System.Text;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>The column of a method's file that holds its weights. Only those of test links are read.</summary>
internal sealed class WeightColumn(Table table, int place)
{
    /// <summary>Where a header has two of these, the earlier here is the method's and the other the truth.</summary>
    private static readonly string[] Names = ["predicted_weight", "pred_weight", "weight_pred", "weight"];

    private readonly WeightParser parser =
        new(table.Input) { CommaIsDecimal = table is DelimitedTable { Delimiter: ';' } };

    /// <summary>They are by the test link's number.</summary>
    public Dictionary<int, double> Weights { get; } = [];

    /// <summary>The place of the column that the header names as the weight, or −1.</summary>
    public static int Named(string[]? header) =>
        Names.Select(name => ColumnNames.Find(header ?? [], name)).FirstOrDefault(found => found >= 0, -1);

    /// <summary>Reads a table of node, node and weight. A pair that is no test link is passed over.</summary>
    /// <exception cref="InputException">A test link's weight is no number, or it has two.</exception>
    public static Dictionary<int, double> ReadFile(
        string location,
        HoldOut holdOut,
        ReadOptions options,
        ReadContext context
    )
    {
        using var input = new Input(location, options.Shared(), context);
        Source source = Source.Open(input);
        TableFile.RefuseOthers(source);
        (Table table, var nodes) = (TableFile.Open(source), new NodeLookup(holdOut.Network, options.IgnoreCase));
        string[] first = table.Sample is [var row, ..] ? row.Cells : [];
        var second = new SecondFile(name => nodes.Find(name) is not null, HasValues: true)
        {
            RulesOut = (_, _, column) => Named(first) is >= 0 and var named && named != column.Place,
        };
        var rows = LinkRows.Of(table, second);
        (ListedNames names, WeightColumn weights) = (new(nodes, input), new(table, rows.Layout.Weight));
        while (rows.Next())
        {
            if ((names.NodeOf(rows.Source, false), names.NodeOf(rows.Target, true)) is ({ } a, { } b)
                && holdOut.Network.FindLink(a, b) is >= 0 and var link
                && holdOut.Tests(link))
            {
                weights.Take(link);
            }
        }

        names.RefuseMisplaced();
        names.RefuseMisspelt();
        weights.Finish();
        return weights.Weights;
    }

    /// <summary>Takes the present row's weight for a test link, unless it is blank.</summary>
    public void Take(int link)
    {
        if (WeightParser.IsGap(Encoding.UTF8.GetString(table[place])))
        {
            return;
        }

        // A pair may come again, as in a whole matrix, if its weights differ by no more than rounding.
        double weight = parser.Parse(table[place]),
            earlier = Weights.GetValueOrDefault(link, weight);
        Weights[link] = Math.Abs(weight - earlier) <= 1e-6 * Math.Abs(weight)
            ? Math.Max(weight, earlier)
            : throw table.Input.Fault(
                $"this pair weighs {weight} here, but {earlier} on an earlier row. Give each pair one weight."
            );
    }

    public void Finish() => parser.Finish();
}
