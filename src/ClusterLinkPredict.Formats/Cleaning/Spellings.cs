using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// Finds names that are one name spelled in two ways. How an accent is stored never counts. Case, spaces around a name,
/// a final full stop and full-width letters count unless --ignore-case is given.
/// </summary>
internal static partial class Spellings
{
    private const char FirstWide = '\uFF01',
        LastWide = '\uFF5E';

    /// <summary>What all the spellings of one name have in common.</summary>
    public static string Key(string name, bool ignoreCase)
    {
        name = Accents.Composed(name);
        if (ignoreCase && name.AsSpan().ContainsAnyInRange(FirstWide, LastWide))
        {
            name = string.Concat(name.Select(c => c is >= FirstWide and <= LastWide ? (char)(c - FirstWide + '!') : c));
        }

        return ignoreCase ? Spaces().Replace(name, " ").Trim().TrimEnd('.').ToUpperInvariant() : name;
    }

    /// <param name="secondSide">By node; empty where there is one side. No name is merged across the sides.</param>
    /// <param name="declared">Whether the file says itself that its nodes are distinct.</param>
    /// <returns>The names that remain and each node's number among them, or null where all are distinct.</returns>
    /// <exception cref="InputException">A few names may be slips of typing, and no flag settles it.</exception>
    public static (List<string> Names, bool[] SecondSide, int[] Numbers)? Merge(
        IReadOnlyList<string> names,
        bool[] secondSide,
        Input input,
        bool declared
    )
    {
        // No name begins with NUL, so it can mark the second side's.
        string KeyOf(int node, bool ignoreCase) =>
            (secondSide.Length > 0 && secondSide[node] ? "\0" : "") + Key(names[node], ignoreCase);
        var loose = new Dictionary<string, int>(names.Count);
        int[] again = [.. Enumerable.Range(0, names.Count).Where(node => !loose.TryAdd(KeyOf(node, true), node))];
        if (again.Length == 0)
        {
            return null;
        }

        // Which spelling stays must not depend on the order of the file: the shortest, and then capitals.
        var groups = Enumerable.Range(0, names.Count).GroupBy(node => KeyOf(node, input.Options.IgnoreCase));
        (List<string> kept, List<bool> sides, int[] numbers) = ([], [], new int[names.Count]);
        foreach (int[] same in groups.Select(group => group.ToArray()))
        {
            Array.ForEach(same, node => numbers[node] = kept.Count);
            kept.Add(same.Select(node => names[node]).Order(StringComparer.Ordinal).MinBy(name => name.Length)!);
            sides.AddRange(secondSide.Length > 0 ? [secondSide[same[0]]] : []);
        }

        input.Note(names.Count - kept.Count, "name", "merged with another spelling");
        if (kept.Count - loose.Count is > 0 and var alike && !input.Options.MatchCase)
        {
            int node = again.First(node => numbers[node] != numbers[loose[KeyOf(node, true)]]);
            string other = Input.Quote(names[loose[KeyOf(node, true)]]),
                how = $"only by case, spaces or a final full stop, as {Input.Quote(names[node])} does from {other}";
            if (!declared && alike <= Math.Max(3, kept.Count / 5) && 2 * names.Count(Id().IsMatch) < names.Count)
            {
                string cause = $"{Input.Count(alike, "name")} {(alike == 1 ? "differs" : "differ")} from others {how}";
                throw input.Doubt(0, cause, ("--ignore-case", "to merge them"), ("--match-case", "to keep them apart"));
            }

            input.Note(alike, "name", $"kept apart that differ {how} (--ignore-case merges them)");
        }

        return kept.Count < names.Count ? (kept, [.. sides], numbers) : null;
    }

    [GeneratedRegex(@"\s{2,}|\u00A0")]
    private static partial Regex Spaces();

    /// <summary>An id of mixed case, such as dQw4w9, which is unlike words and unlike a symbol such as Trp53.</summary>
    [GeneratedRegex("[a-z][0-9]*[A-Z]|[A-Z].*[0-9][a-z].*[0-9]")]
    private static partial Regex Id();
}
