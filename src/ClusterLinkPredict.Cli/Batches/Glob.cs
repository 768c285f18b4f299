using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>Finds files as a shell does: by *, ? and [a-z] within a name, and by ** for any depth of folders.</summary>
internal static partial class Glob
{
    /// <returns>
    /// The files in order, as paths from the folder. A path that is a file's, or that matches none, stands for itself.
    /// </returns>
    public static string[] Matches(string folder, string path)
    {
        if (!Wildcard().IsMatch(path) || File.Exists(Path.Combine(folder, path)))
        {
            return [path];
        }

        string root = Path.GetPathRoot(path) ?? "";
        IEnumerable<string> found = [root];
        foreach (string name in path[root.Length..].Split(['/', Path.DirectorySeparatorChar]))
        {
            found = found.SelectMany(parent => Within(folder, parent, name));
        }

        var files = found.Where(file => File.Exists(Path.Combine(folder, file))).Distinct();
        return [.. files.Order(StringComparer.Ordinal).DefaultIfEmpty(path)];
    }

    private static IEnumerable<string> Within(string folder, string parent, string name)
    {
        var place = new DirectoryInfo(Path.Combine(folder, parent, "."));
        if (!Wildcard().IsMatch(name) || !place.Exists)
        {
            return [Path.Combine(parent, name)];
        }

        // These options pass over hidden files, and folders that cannot be read.
        var entries = place.EnumerateFileSystemInfos("*", new EnumerationOptions());
        if (name == "**")
        {
            // A link to a folder could lead in a circle.
            IEnumerable<string> Below(FileSystemInfo entry) =>
                entry is FileInfo ? [Path.Combine(parent, entry.Name)]
                : entry.LinkTarget is null ? Within(folder, Path.Combine(parent, entry.Name), name)
                : [];
            return entries.SelectMany(Below).Prepend(parent);
        }

        var pattern = new Regex($@"\A{Part().Replace(name, Translate)}\z", RegexOptions.NonBacktracking);
        return entries.Where(entry => pattern.IsMatch(entry.Name)).Select(entry => Path.Combine(parent, entry.Name));
    }

    private static string Translate(Match part) =>
        part.Value switch
        {
            "*" => ".*",
            "?" => ".",
            ['[', '!' or '^', _, .., ']'] => $"[^{Members(part.Value[2..^1])}]",
            ['[', _, ..] => $"[{Members(part.Value[1..^1])}]",
            _ => Regex.Escape(part.Value),
        };

    /// <summary>Only a dash that leads upwards makes a range.</summary>
    private static string Members(string set) =>
        Member().Replace(set, member =>
            member.Value is [var low, '-', var high] && low <= high
                ? $@"\u{(int)low:x4}-\u{(int)high:x4}"
                : string.Concat(member.Value.Select(letter => $@"\u{(int)letter:x4}"))
        );

    [GeneratedRegex(@"[*?]|\[[^\]]+\]")]
    private static partial Regex Wildcard();

    [GeneratedRegex(@"\[[^\]]+\]|.")]
    private static partial Regex Part();

    [GeneratedRegex(".-.|.")]
    private static partial Regex Member();
}
