using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// The sums of all indices that share a <see cref="Walk"/>, for a band of up to eight rows. The walks start as
/// frontiers, and turn dense at the first step where that is cheaper.
/// </summary>
/// <param name="denseAbove">The <see cref="SparseWalks.Work"/> above which a dense step is taken instead.</param>
internal sealed class WalkBand(
    WalkMatrix matrix,
    WalkIndex[] indices,
    SparseSums sums,
    Lazy<StepBlocks> blocks,
    long denseAbove
)
{
    private readonly TrainingNetwork training = matrix.Training;
    private readonly SparseWalks sparse = new(matrix, sums);
    private readonly int steps = Math.Max(2, indices.Max(index => index.Steps));
    private DenseWalks? dense;
    private bool isDense;

    public void Prepare() => matrix.Load();

    /// <summary>An index's sums for a row, below some node. They are valid until the next call.</summary>
    public NodeRow Total(int lane, int index, int end) =>
        isDense ? dense!.Total(lane, index, end) : sparse.Total(lane, indices[index], end);

    /// <summary>What turns an index's sums for this row into scores.</summary>
    public EndFactors Ends(int index, int row) =>
        indices[index].Ends switch
        {
            WalkEnds.PerLink => new(1.0 / Math.Max(1, training.LinkCount), []),
            WalkEnds.InverseDegrees => new(matrix.Scales[row], matrix.FollowsArrows ? [] : matrix.Scales),
            _ => new(1, []),
        };

    /// <summary>Takes the last step to these columns only, and sets scores[index][places[i]] for column i.</summary>
    public void ScoreColumns(int lane, int row, ReadOnlySpan<int> columns, ReadOnlySpan<int> places, double[][] scores)
    {
        Span<double> last = columns.Length <= 256 ? stackalloc double[columns.Length] : new double[columns.Length];
        if (isDense)
        {
            dense!.StepTo(lane, columns, last);
        }
        else
        {
            sparse.StepTo(lane, columns, last);
        }

        for (int index = 0; index < indices.Length; index++)
        {
            EndFactors ends = Ends(index, row);
            double factor = indices[index].Factor(steps);
            for (int i = 0; i < columns.Length; i++)
            {
                double before = isDense
                    ? dense!.TotalAt(lane, index, columns[i])
                    : sparse.TotalAt(lane, indices[index], columns[i]);
                scores[index][places[i]] = (factor == 0 ? before : before + (factor * last[i])) * ends.Of(columns[i]);
            }
        }
    }

    /// <summary>Walks from these rising rows of one side.</summary>
    /// <param name="columns">The nodes at which any row's sums are wanted.</param>
    /// <param name="toTheEnd"><see cref="Total"/> needs every step, and <see cref="ScoreColumns"/> all but one.</param>
    public void Walk(ReadOnlySpan<int> rows, NodeRange columns, bool toTheEnd, CancellationToken cancellation)
    {
        int until = toTheEnd ? steps : steps - 1;
        sparse.Start(rows);
        isDense = false;
        for (int step = 2; step <= until; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!isDense && sparse.Work > denseAbove)
            {
                dense ??= new DenseWalks(matrix, indices, blocks.Value);
                dense.TakeOver(sparse, columns, rows[0]);
                isDense = true;
            }

            if (isDense)
            {
                dense!.Step(isLast: step == steps);
            }
            else
            {
                sparse.Step(step == steps ? columns.End : training.NodeCount, goesOn: step < until);
            }
        }
    }
}

/// <summary>
/// What the sums of a row are multiplied by: a constant, plus a share of each column's where there is one.
/// </summary>
internal readonly ref struct EndFactors(double constant, ReadOnlySpan<double> byColumn)
{
    private readonly ReadOnlySpan<double> byColumn = byColumn;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int column) => byColumn.IsEmpty ? constant : constant + byColumn[column];
}
