using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>
/// A perceptron of one member, for sixteen rows against one column after another. Most of its inputs describe only a
/// row or only a column, so what those add to each unit is worked out once and kept.
/// </summary>
internal sealed class SplitPerceptron
{
    private const int Units = Perceptron.Units;

    private readonly Perceptron ofRows,
        ofColumn,
        ofPairs;
    private readonly Sixteen[] fromRows = new Sixteen[Units],
        spare = new Sixteen[Units];
    private readonly float[] fromColumns;
    private readonly bool[] knowsColumn;
    private bool knowsRows;

    /// <param name="rowFeatures">The features that follow from the row alone.</param>
    /// <param name="columnFeatures">Those that follow from the column alone.</param>
    public SplitPerceptron(Perceptron whole, int[] rowFeatures, int[] columnFeatures, int columns)
    {
        (ofRows, ofColumn) = (Only(whole, rowFeatures.Contains), Only(whole, columnFeatures.Contains));
        ofPairs = Only(whole, feature => !rowFeatures.Contains(feature) && !columnFeatures.Contains(feature));
        (fromColumns, knowsColumn) = (new float[columns * Units], new bool[columns]);
    }

    public void ForgetRows() => knowsRows = false;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Predict(ReadOnlySpan<Sixteen> features, int column)
    {
        Span<float> fromColumn = fromColumns.AsSpan(column * Units, Units);
        if (!knowsRows)
        {
            Sum(ofRows, features, fromRows);
        }

        if (!knowsColumn[column])
        {
            Sum(ofColumn, features, spare);
            for (int unit = 0; unit < Units; unit++)
            {
                fromColumn[unit] = spare[unit][0];
            }
        }

        knowsRows = knowsColumn[column] = true;
        return ofPairs.Predict(features, fromRows, fromColumn);
    }

    /// <summary>It keeps the inputs of some features, the constant input, and the output's weights.</summary>
    private static Perceptron Only(Perceptron whole, Func<int, bool> takes)
    {
        (InputScaling.Input[] inputs, float[] weights) = (whole.Scaling.Inputs, whole.Members.Single());
        int[] kept = [.. Enumerable.Range(0, inputs.Length).Where(i => takes(inputs[i].Feature))];
        float[] own = [.. kept.SelectMany(i => weights[(i * Units)..][..Units]), .. weights[(inputs.Length * Units)..]];
        return new Perceptron(new InputScaling(Array.ConvertAll(kept, i => inputs[i])), [own]);
    }

    /// <summary>What a part's features add to each unit. The last input is left to the part for pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sum(Perceptron part, ReadOnlySpan<Sixteen> features, Span<Sixteen> units)
    {
        Span<Sixteen> inputs = stackalloc Sixteen[part.Scaling.Count];
        part.Scaling.Apply(features, inputs);
        units.Clear();
        for (int i = 0; i < inputs.Length - 1; i++)
        {
            for (int unit = 0; unit < Units; unit++)
            {
                units[unit] = Floats.MultiplyAdd(part.Members[0][(i * Units) + unit], inputs[i], units[unit]);
            }
        }
    }
}
