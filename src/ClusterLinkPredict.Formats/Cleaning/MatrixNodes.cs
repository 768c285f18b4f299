namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// The nodes of a matrix that has no labels. Those of a square one are named by their numbers. Otherwise, and under
/// --two-sided, the rows r1, r2, ... are one side and the columns c1, c2, ... the other.
/// </summary>
internal sealed class MatrixNodes
{
    private readonly NodeSet nodes;
    private readonly (string Row, string Column) marks;

    /// <param name="from">The number of the first row, as the format's own language counts.</param>
    public MatrixNodes(long rows, long columns, NetworkBuilder network, bool symmetric = false, long from = 1)
    {
        HasTwoSides = rows != columns || (network.Input.Options.TwoSided == true && !symmetric);
        (nodes, marks) = (network.Nodes, HasTwoSides ? ("r", "c") : ("", ""));
        nodes.DeclareRange(rows, marks.Row, from);
        if (HasTwoSides)
        {
            nodes.DeclareRange(columns, marks.Column, from, firstSide: 0);
            network.Input.Note($"rows are named r{from}, r{from + 1}, ... and columns c{from}, c{from + 1}, ...");
        }
    }

    public bool HasTwoSides { get; }

    public int Row(long number) => nodes.Of(number, marks.Row);

    public int Column(long number) => nodes.Of(number, marks.Column);
}
