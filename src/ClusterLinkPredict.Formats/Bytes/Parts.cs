using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Chooses the network among the parts of a file: the files of a zip, or the arrays of MATLAB or NumPy.
/// </summary>
internal static class Parts
{
    /// <summary>
    /// The part that --sheet names; else the only one that is left once each sign has narrowed them down.
    /// </summary>
    /// <param name="signs">The most telling first. One that no remaining part has is passed over.</param>
    public static T Choose<T>(
        IReadOnlyList<T> parts,
        Func<T, string> nameOf,
        string noun,
        Input input,
        params Func<T, bool>[] signs
    )
    {
        string[] names = [.. parts.Select(nameOf)];
        string choose = $"{Input.Count(parts.Count, noun)} ({Input.List(names)}). Choose one with --sheet.";
        if (input.Options.Sheet is { } wanted)
        {
            int found = ColumnNames.Find(names, wanted) is >= 0 and var place
                ? place
                : Array.FindIndex(names, name => Path.GetFileName(name) == wanted);
            input.Options = input.Options with { Sheet = null };
            return found >= 0 && found < parts.Count
                ? parts[found]
                : throw input.Fault(0, $"there is no {noun} {Input.Quote(wanted)}. It holds {choose}");
        }

        IReadOnlyList<T> left = signs.Aggregate(parts, (kept, sign) => kept.Any(sign) ? [.. kept.Where(sign)] : kept);
        return left is [var only]
            ? only
            : throw input.Fault(0, parts.Count == 0 ? $"it holds no {noun}." : $"it holds {choose}");
    }
}
