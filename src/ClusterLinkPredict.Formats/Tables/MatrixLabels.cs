using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>
/// Finds the column that has a row's label, though a program has respelled it: R turns "Dan Lee" into Dan.Lee, and 7
/// into X7 or V7.
/// </summary>
internal sealed class MatrixLabels
{
    private readonly Dictionary<string, int> exact = [],
        loose = [];

    public MatrixLabels(string[] labels)
    {
        foreach ((int column, string label) in labels.Index())
        {
            exact.TryAdd(label, column);
            loose[Key(label)] = loose.ContainsKey(Key(label)) ? -1 : column;
        }
    }

    /// <summary>−1 where no column fits, or several do.</summary>
    public int ColumnOf(string label) =>
        exact.TryGetValue(label, out int column) ? column
        : Key(label) is not { Length: > 0 } key ? -1
        : loose.TryGetValue(key, out column)
        || (
            !char.IsLetter(label[0])
            && (loose.TryGetValue("x" + key, out column) || loose.TryGetValue("v" + key, out column))
        )
            ? column
        : -1;

    private static string Key(string label) => ColumnNames.Key(Accents.Composed(label));
}
