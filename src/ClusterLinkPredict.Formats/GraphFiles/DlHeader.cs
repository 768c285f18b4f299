using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>All that stands before DATA: in a UCINET DL file.</summary>
internal sealed class DlHeader
{
    private const int MostMatrices = 10_000;

    private static readonly string[] Formats = ["fullmatrix", "upperhalf", "lowerhalf", "edgelist1", "nodelist1"];
    private static readonly string[] ShortFormats = ["fm", "uh", "lh", "el1", "nl1"];

    public long Nodes { get; private set; } = -1;

    public long Matrices { get; private set; } = 1;

    /// <summary>fullmatrix, upperhalf, lowerhalf, edgelist1 or nodelist1.</summary>
    public string Format { get; private set; } = "fullmatrix";

    public bool Diagonal { get; private set; } = true;

    public bool RowLabelsEmbedded { get; private set; }

    public bool ColumnLabelsEmbedded { get; private set; }

    public List<string> Labels { get; } = [];

    public List<string> MatrixLabels { get; } = [];

    public static DlHeader Read(DlWords words, NodeSet nodes, Input input)
    {
        var header = new DlHeader();
        List<string> columnLabels = [];
        List<string>? list = null;
        string owner = "";
        string Next() =>
            words.Next()
                ? words.Text
                : throw input.Fault("the file ends before DATA:. Check that it is not cut off.");

        for (string text = Next(); !text.Equals("data:", StringComparison.OrdinalIgnoreCase); text = Next())
        {
            // Inside a list of labels, only a word that begins a line can end it, so that a node may be called N or
            // Row.
            string word = text.ToLowerInvariant();
            bool ends =
                word is "labels:"
                || (
                    word is "row" or "col" or "column" or "level" or "matrix" or "labels" or "format" or "diagonal"
                    && words.BeginsPhrase
                );
            if (list is not null && !ends)
            {
                list.Add(
                    list.Count < Math.Max(header.Nodes, header.Matrices)
                        ? input.CheckName(text)
                        : throw input.Fault("there are more labels than N or NM declares, or DATA: is missing.")
                );
                continue;
            }

            list = null;
            switch (word)
            {
                case "n" or "nr" or "nc":
                    long size = nodes.SizeIn(Next());
                    nodes.Expect(size);
                    header.Nodes =
                        header.Nodes < 0 || header.Nodes == size
                            ? size
                            : throw input.Fault("two-mode DL files are not read. Export the links as a list.");
                    break;
                case "nm":
                    header.Matrices = nodes.SizeIn(Next()) is > 0 and <= MostMatrices and var count
                        ? count
                        : throw input.Fault($"NM must be from 1 to {MostMatrices:N0}.");
                    break;
                case var _ when Math.Max(Formats.IndexOf(word), ShortFormats.IndexOf(word)) is >= 0 and var format:
                    header.Format = Formats[format];
                    break;
                case "present" or "absent":
                    header.Diagonal = word == "present";
                    break;
                case "row" or "col" or "column" or "level" or "matrix":
                    owner = word;
                    break;
                case "labels:":
                    list =
                        owner is "level" or "matrix" ? header.MatrixLabels
                        : owner is "col" or "column" ? columnLabels
                        : header.Labels;
                    owner = "";
                    break;
                case "embedded" or "embedded:":
                    header.RowLabelsEmbedded |= owner is "" or "row";
                    header.ColumnLabelsEmbedded |= owner is "" or "col" or "column";
                    owner = "";
                    break;
                case not ("dl" or "format" or "diagonal" or "labels"):
                    throw input.Fault(
                        $"{Input.Quote(text)} is not read in a DL header. "
                            + "The formats read are fullmatrix, upperhalf, lowerhalf, edgelist1 and nodelist1."
                    );
            }
        }

        header.Labels.AddRange(header.Labels.Count == 0 ? columnLabels : []);
        return header.Nodes < 0 ? throw input.Fault("the header does not give N, the number of nodes.")
            : header.Labels.Count > header.Nodes
            || (columnLabels.Count > 0 && !columnLabels.SequenceEqual(header.Labels))
                ? throw input.Fault(
                    "the labels are more than N, or differ between rows and columns. Export the links as a list."
                )
            : header;
    }
}
