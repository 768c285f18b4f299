using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// UCINET's DL, with one mode. Several matrices are merged like any repeats, unless --sheet chooses one.
/// </summary>
internal sealed partial class DlReader(DlWords words, DlHeader header, NetworkBuilder network, Input input)
{
    private readonly NodeSet nodes = network.Nodes;
    private readonly bool embedded = header.RowLabelsEmbedded || header.ColumnLabelsEmbedded;

    public static void Read(Source source, NetworkBuilder network)
    {
        var words = new DlWords(new DelimitedTable(source, Delimiters.Words) { QuotesEndWithLine = true });
        var header = DlHeader.Read(words, network.Nodes, source.Input);
        source.Input.Traits.InsertRange(0, ["UCINET DL", header.Format]);
        network.Repeats = Repeats.Expected;
        network.HasNoArrows = header.Format is "lowerhalf" or "upperhalf";
        new DlReader(words, header, network, source.Input).Read();
    }

    private void Read()
    {
        int chosen = input.Options.Sheet is { } wanted ? ColumnNames.Find([.. header.MatrixLabels], wanted) : -1;
        string choices = header.MatrixLabels.Count > 0 ? Input.List(header.MatrixLabels) : $"1 to {header.Matrices}";
        if (input.Options.Sheet is not null && (chosen < 0 || chosen >= header.Matrices))
        {
            throw input.Fault(
                0,
                $"there is no matrix {Input.Quote(input.Options.Sheet)}. Choose one of {choices} with --sheet."
            );
        }

        if (header.Matrices > 1)
        {
            input.Note(
                chosen < 0
                    ? $"{header.Matrices} matrices merged (--sheet chooses one of {choices})"
                    : $"matrix {chosen + 1} of {header.Matrices}"
            );
        }

        bool list = header.Format is "edgelist1" or "nodelist1";
        bool byName = list && embedded;
        nodes.DeclareRange(byName ? 0 : header.Nodes);
        foreach ((int index, string label) in header.Labels.Index())
        {
            nodes.Label(byName ? nodes.Of(label) : nodes.Of(index + 1), label);
        }

        network.WeightIsOptional = true;
        for (int matrix = 0; matrix < header.Matrices; matrix++)
        {
            (list ? (Action<bool>)ReadList : ReadMatrix)(chosen < 0 || chosen == matrix);
        }

        if (words.Next())
        {
            throw input.Fault("there is more data than N and NM declare. Correct the header.");
        }

        long unnamed = byName ? header.Nodes - nodes.Ids.Count : 0;
        input.Note(unnamed, "declared node", "never named, and left out");
    }

    /// <summary>Reads up to the end of the file, or the mark that parts two matrices.</summary>
    private void ReadList(bool kept)
    {
        int Node() => embedded ? nodes.Of(words.Current) : nodes.Of(nodes.NumberIn(words.Current, header.Nodes));
        while (words.Next() && words.Current is not [(byte)'!' or (byte)'|'])
        {
            for (int source = Node(); words.MoreOnLine && words.Next();)
            {
                int target = Node();
                bool weighted = header.Format == "edgelist1" && words.MoreOnLine && words.Next();
                if (weighted && words.MoreOnLine)
                {
                    throw input.Fault(
                        "a link has two nodes and a weight, and this line has more. "
                            + "Put quotes around a label with spaces, and use decimal points."
                    );
                }

                if (kept)
                {
                    network.Link(source, target, weighted ? words.Current : []);
                }
            }
        }
    }

    private void ReadMatrix(bool kept)
    {
        for (long column = 1; header.ColumnLabelsEmbedded && column <= header.Nodes; column++)
        {
            Advance();
            nodes.Label(nodes.Of(column), words.Text);
        }

        for (long row = 1; row <= header.Nodes; row++)
        {
            int node = nodes.Of(row);
            if (header.RowLabelsEmbedded)
            {
                Advance();
                nodes.Label(
                    node,
                    !header.ColumnLabelsEmbedded || nodes.LabelOf(node) == words.Text
                        ? words.Text
                        : throw input.Fault(
                            $"row {row} is labelled {Input.Quote(words.Text)}, unlike column {row}. "
                                + "Give rows and columns in one order."
                        )
                );
            }

            long last = header.Format == "lowerhalf" ? row : header.Nodes;
            for (long column = header.Format == "upperhalf" ? row : 1; column <= last; column++)
            {
                if ((column != row || header.Diagonal) && Advance() && kept)
                {
                    network.Cell(node, nodes.Of(column), words.Current);
                }
            }
        }
    }

    private bool Advance() =>
        words.Next()
            ? true
            : throw input.Fault(
                input.Line - 1,
                "the file ends in the middle of a matrix. Check that it is not cut off."
            );

    [GeneratedRegex(
        @"\A\s*dl[\s,]+(n[rcm]?\s*=|format\b|n\s+[0-9]+[\s,]+(format|labels|data|nm))",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Start();
}
