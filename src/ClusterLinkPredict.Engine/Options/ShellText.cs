using System.Text.RegularExpressions;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Engine.Options;

/// <summary>Command lines for a reader to paste into a POSIX shell.</summary>
internal static partial class ShellText
{
    /// <summary>The shell reads the result as one word, whatever it holds.</summary>
    public static string Quote(string word) =>
        Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Of(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    /// <summary>A path that starts with a dash would be taken for a flag.</summary>
    public static string Path(string path) => path is ['-', _, ..] ? $"./{path}" : path;

    /// <summary>The words that give an option this value. One that starts with a dash is joined to its flag.</summary>
    public static IEnumerable<string> Flag(JobOption option, string value) =>
        option.Kind != OptionKind.Switch ? value.Split('\0').SelectMany(one => Valued($"--{option.Key}", one))
        : OptionText.Switch(value) == true ? [$"--{option.Key}"]
        : option.Key == "header" ? ["--no-header"]
        : [];

    private static string[] Valued(string flag, string text) => text is ['-', ..] ? [$"{flag}={text}"] : [flag, text];

    [GeneratedRegex(@"\A[A-Za-z0-9_./:,+@-][A-Za-z0-9_./:,+@=-]*\z")]
    private static partial Regex Plain();
}
