using System.Globalization;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Headers;

/// <summary>How the names of columns are compared. Case, spaces and punctuation do not count.</summary>
internal static partial class ColumnNames
{
    /// <summary>A name's letters and digits in lower case, without a type such as RecBole's ":token".</summary>
    public static string Key(string name)
    {
        name = name.Length > 6 && name[^6..] is ":token" or ":float" ? name[..^6] : name;
        return string.Concat(name.Take(100).Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    /// <summary>A name's words in lower case, however it parts them: "travelCost_km" has three.</summary>
    public static string[] WordsOf(string name) =>
        [.. Word().Matches(name[..Math.Min(name.Length, 100)]).Select(word => word.Value.ToLowerInvariant())];

    public static bool IsPosition(string wanted) => wanted.Length is > 0 and < 9 && wanted.All(char.IsAsciiDigit);

    /// <summary>
    /// The place of a name, or of a number counted from 1, which may lie past the end; −1 where there is none.
    /// </summary>
    public static int Find(string[] names, string wanted) =>
        IsPosition(wanted)
        && int.Parse(wanted, CultureInfo.InvariantCulture) is var number
        && (number <= names.Length || !names.Contains(wanted))
            ? number - 1
        : Array.IndexOf(names, wanted) is >= 0 and var exact ? exact
        : Key(wanted) is { Length: > 0 } key ? Array.FindIndex(names, name => Key(name) == key)
        : -1;

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();
}
