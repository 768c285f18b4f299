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
        string[] lines = Quoted()
            .Replace(string.IsNullOrWhiteSpace(plain) ? head : plain, "q")
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        lines =
        [
            .. lines
                .SkipLast(whole || lines.Length < 2 ? 0 : 1)
                .Select(line => line.Trim(' ').TrimEnd('\t'))
                .Where(line => line.Trim().Length > 0)
                .Take(200),
        ];
        string[][] words = [.. lines.Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))];
        if (lines.Length == 0 || words.All(row => row is [_, _, ['{', ..], ..] && row[^1][^1] == '}'))
        {
            return Spaces;
        }

        // MovieLens parts its cells by two colons.
        if (words.All(row => row is [var only] && only.Contains("::", StringComparison.Ordinal) && !only.Contains(',')))
        {
            return ':';
        }

        // The mark that most lines have wins, and then the one that most lines have equally often.
        var best = "\t;,|"
            .Select(mark =>
            {
                int[] counts =
                [
                    .. lines.Select(line => line.Replace(",\t", ",").AsSpan().Count(mark)).Where(count => count > 0),
                ];
                int alike =
                    mark == '\t'
                        ? counts.Length
                        : counts.CountBy(count => count).Select(count => count.Value).DefaultIfEmpty().Max();
                return (Mark: mark, Lines: counts.Length, Alike: alike);
            })
            .MaxBy(candidate => (candidate.Lines, candidate.Alike));

        bool named = lines.Take(Table.MostTitleRows).Any(line => KnownHeaders.Ends(line.Split(best.Mark)) is not null);
        bool evenWords = words[0].Length > 1 && words.All(row => row.Length == words[0].Length);
        bool decimalCommas =
            best.Mark == ','
            && words.Any(row => row.Length > 2)
            && words.All(row =>
                row.Index()
                    .All(word =>
                        !word.Item.Contains(',')
                        || (word.Index > 1 && WeightParser.IsNumber(word.Item) && word.Item.AsSpan().Count(',') == 1)
                    )
            );
        // A file may part its nodes by a space, and what follows them by a tab.
        bool mixed =
            evenWords
            && lines.All(line => line.Split(best.Mark)[0].Contains(' '))
            && (
                words.All(row => row.All(WeightParser.IsNumber))
                || 3 * words.Select(row => row[0]).Intersect(words.Select(row => row[1])).Count()
                    > words.DistinctBy(row => row[0]).Count()
            );
        return
            named
            || !(
                decimalCommas
                || (mixed && best.Mark == '\t')
                || 2 * best.Lines < lines.Length
                || (evenWords && best.Lines < lines.Length)
            )
            ? best.Mark
            : Spaces;
    }

    [GeneratedRegex(@"(?<=\A|[\r\n]) *(#|%|```)[^\r\n]*")]
    private static partial Regex Comment();

    /// <summary>A cell in quotes, or a tuple between spaces.</summary>
    [GeneratedRegex(
        """(?<![^ \r\n])\([^()\r\n]{1,80}\)(?![^ \r\n])|"""
            + """(?<=\A|[\t,;| \r\n])"(?>[^"\\]+|""|\\"(?=[^\t,;|"\r\n])|\\)*"(?=\z|[\t,;| \r\n])"""
    )]
    private static partial Regex Quoted();
}
