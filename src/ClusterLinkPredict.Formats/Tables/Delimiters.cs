using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>Finds what separates a text's cells.</summary>
internal static partial class Delimiters
{
    /// <summary>Any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>Any run of spaces, tabs, commas and equals signs.</summary>
    public const char Words = '\0';

    public static char? Named(string name) =>
        name.ToLowerInvariant() switch
        {
            "tab" or "tabs" or @"\t" or "\t" => '\t',
            "comma" => ',',
            "semicolon" => ';',
            "space" or "spaces" or " " => Spaces,
            "pipe" => '|',
            [var mark and > ' ' and < '\x7F' and not '"'] when !char.IsLetterOrDigit(mark) => mark,
            _ => null,
        };

    public static string Describe(char delimiter) =>
        delimiter switch
        {
            '\t' => "tabs",
            ',' => "commas",
            ';' => "semicolons",
            Spaces => "spaces",
            _ => $"'{delimiter}'",
        };

    /// <summary>A text's rows, split at the delimiter that was given or found.</summary>
    public static Table Split(Source source)
    {
        char? declared = source.Head is ['s', 'e', 'p', '=', var mark, '\r' or '\n', ..] ? Named($"{mark}") : null;
        source.Text.Skip(declared is null ? 0 : "sep=,".Length);
        char delimiter = source.Input.Options.Delimiter ?? declared ?? Find(source.Head, source.Text.HeadIsAll);
        source.Input.Traits.Add(Describe(delimiter));
        return new DelimitedTable(source, delimiter);
    }

    /// <summary>The length of the Python tuple, such as (0, 1), by which NetworkX names a node; else 0.</summary>
    public static int TupleLength(ReadOnlySpan<byte> cell) =>
        cell.IndexOf((byte)')') is > 0 and var close
        && cell[..close].IndexOf(", "u8) > 0
        && cell[close..] is [_] or [_, (byte)' ', ..]
            ? close
            : 0;

    private static char Find(string head, bool whole)
    {
        // Where every line begins with a comment's mark, they may all be links between hashtags.
        string plain = Comment().Replace(head, "");
        string[] all = Quoted().Replace(string.IsNullOrWhiteSpace(plain) ? head : plain, "q").Split(['\r', '\n']);
        IEnumerable<string> filled = all.SkipLast(whole || all.Length < 3 ? 0 : 1).Where(line => line.Trim() != "");
        string[] lines = [.. filled.Take(200).Select(line => line.Trim(' ').TrimEnd('\t').Replace(",\t", ", "))];
        string[][] words = [.. lines.Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))];
        if (words.All(row => row is [_, _, ['{', ..], ..] && row[^1][^1] == '}'))
        {
            return Spaces;
        }

        // The mark that most lines have wins, and then the one that most lines have equally often.
        (int Lines, int Alike) Support(char mark)
        {
            int[] counts = [.. lines.Select(line => line.AsSpan().Count(mark)).Where(count => count > 0)];
            var groups = counts.CountBy(count => mark == '\t' ? 1 : count);
            return (counts.Length, groups.Select(group => group.Value).DefaultIfEmpty().Max());
        }

        char best = "\t;,|".MaxBy(Support);
        int marked = Support(best).Lines;
        bool isEven = words[0].Length > 1 && words.All(row => row.Length == words[0].Length),
            isRare = 2 * marked < lines.Length || (isEven && marked < lines.Length),
            isNamed = lines.Take(Table.MostTitleRows).Any(line => KnownHeaders.Ends(line.Split(best)) is not null),
            isMixed = best == '\t' && isEven && lines.All(line => line.Split(best)[0].Contains(' ')) && AreLinks(words);

        // MovieLens parts its cells by two colons.
        return marked == 0 && words.All(row => row is [var only] && only.Split("::").Length > 1) ? ':'
            : !isNamed && (isRare || isMixed || (best == ',' && HaveDecimalCommas(words))) ? Spaces
            : best;
    }

    /// <summary>Whether the first two words are two ends, and no name of two words, though a tab follows.</summary>
    private static bool AreLinks(string[][] words) =>
        words.All(row => row.All(WeightParser.IsNumber))
        || 3 * words.IntersectBy(words.Select(row => row[1]), row => row[0]).Count()
            > words.DistinctBy(row => row[0]).Count();

    private static bool HaveDecimalCommas(string[][] words) =>
        words.Any(row => row.Length > 2)
        && !words.Any(row => row.Take(2).Any(word => word.Contains(',')))
        && words.SelectMany(row => row).All(word => word.Split(',') is [_] || IsDecimal(word));

    private static bool IsDecimal(string word) => WeightParser.IsNumber(word) && word.AsSpan().Count(',') == 1;

    [GeneratedRegex(@"(?<=\A|[\r\n]) *(#|%|```)[^\r\n]*")]
    private static partial Regex Comment();

    /// <summary>A cell in quotes, or a tuple between spaces.</summary>
    [GeneratedRegex(
        """(?<![^ \r\n])\([^()\r\n]{1,80}\)(?![^ \r\n])|"""
            + """(?<=\A|[\t,;| \r\n])"(?>[^"\\]+|""|\\"(?=[^\t,;|"\r\n])|\\)*"(?=\z|[\t,;| \r\n])"""
    )]
    private static partial Regex Quoted();
}
