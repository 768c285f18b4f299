namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// Finds names that are one name spelled in two ways: in how an accent is stored, or, under --ignore-case, in case.
/// </summary>
internal static class Spellings
{
    /// <param name="secondSide">By node; empty where there is one side. No name is merged across the sides.</param>
    /// <returns>The names that remain and each node's number among them, or null where all are distinct.</returns>
    public static (List<string> Names, bool[] SecondSide, int[] Numbers)? Merge(
        IReadOnlyList<string> names,
        bool[] secondSide,
        Reading reading
    )
    {
        // No name begins with NUL, so it can mark the second side's.
        string Key(string name, int node) =>
            (secondSide.Length > 0 && secondSide[node] ? "\0" : "") + Accents.Composed(name);
        var anyCase = new HashSet<string>(names.Count, StringComparer.OrdinalIgnoreCase);
        string[] again = [.. names.Where((name, node) => !anyCase.Add(Key(name, node)))];
        NoteLookAlikes(names, anyCase, reading);
        if (again.Length == 0)
        {
            return null;
        }

        var nodes = new Dictionary<string, int>(
            reading.Options.IgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        );
        (List<string> kept, List<bool> sides, int[] numbers) = ([], [], new int[names.Count]);
        for (int i = 0; i < names.Count; i++)
        {
            string name = names[i],
                key = Key(name, i);
            if (nodes.TryAdd(key, kept.Count))
            {
                kept.Add(name);
                sides.AddRange(secondSide.Length > 0 ? [secondSide[i]] : []);
            }

            // Which spelling stays must not depend on the order of the file: composed accents first, then capitals.
            int node = numbers[i] = nodes[key];
            kept[node] =
                (
                    name.Length != kept[node].Length
                        ? name.Length < kept[node].Length
                        : string.CompareOrdinal(name, kept[node]) < 0
                )
                    ? name
                    : kept[node];
        }

        reading.Note(
            names.Count - kept.Count,
            "name",
            $"merged with another spelling ({(reading.Options.IgnoreCase ? "case" : "accents stored apart")})"
        );
        if (kept.Count > anyCase.Count)
        {
            string[] pair =
            [
                .. kept.GroupBy(Accents.Composed, StringComparer.OrdinalIgnoreCase)
                    .First(group => group.Distinct().Count() > 1)
                    .Distinct()
                    .Take(2),
            ];
            reading.Note(
                kept.Count - anyCase.Count,
                "name",
                $"kept apart from another by case alone, as in {Reading.List(pair)} (--ignore-case merges them)"
            );
        }

        return kept.Count < names.Count ? (kept, [.. sides], numbers) : null;
    }

    /// <summary>These may be slips of typing, or different things, so they stay apart and the user is told.</summary>
    private static void NoteLookAlikes(IReadOnlyList<string> names, HashSet<string> all, Reading reading)
    {
        const char FirstWide = '\uFF01',
            LastWide = '\uFF5E';
        static string Plain(string name) =>
            (
                name.AsSpan().ContainsAnyInRange(FirstWide, LastWide)
                    ? string.Concat(
                        name.Select(c => c is >= FirstWide and <= LastWide ? (char)(c - FirstWide + '!') : c)
                    )
                    : name
            )
                .Trim()
                .TrimEnd('.');

        if (
            names.Where(name => Plain(name) is var plain && plain != name && all.Contains(plain)).ToArray()
            is [var first, ..] alike
        )
        {
            reading.Note(
                alike.Length,
                "name",
                "kept apart from another by spaces, a full stop or wide letters alone, as in "
                    + $"{Reading.List([first, Plain(first)])}"
            );
        }
    }
}
