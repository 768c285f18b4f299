using System.Globalization;
using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// METIS: a line of sizes, and then a line for each node that lists its neighbours. An empty line is a node with none.
/// </summary>
internal static class MetisReader
{
    /// <summary>
    /// Only numbers show it. Each link is listed from both ends, which no table of links does by chance; where the
    /// start of the file shows no link twice, or is faulty, the extension and rows of different lengths must tell.
    /// </summary>
    public static bool Recognises(Source source)
    {
        string[][] rows =
        [
            .. source
                .Head.ReplaceLineEndings("\n")
                .TrimStart()
                .Split('\n')
                .SkipLast(source.Text.HeadIsAll ? 0 : 1)
                .Where(line => !line.StartsWith('%'))
                .Take(300)
                .Select(Words),
        ];
        if (
            source.Input.Options.Columns is not null
            || rows.Length < 3
            || Sizes.Of(rows[0]) is not { } sizes
            || rows.Skip(1).Any(row => !sizes.Neighbours(row).All(word => ColumnNames.IsPosition(word) && word != "0"))
        )
        {
            return false;
        }

        int known = Math.Min(rows.Length - 1, (int)Math.Min(sizes.Nodes, int.MaxValue));
        HashSet<(int Node, int Other)> listed = Enumerable
            .Range(1, rows.Length - 1)
            .SelectMany(node => sizes.Neighbours(rows[node]), (node, word) => (node, (int)Sizes.Number(word)))
            .ToHashSet();
        (int Node, int Other)[] within = [.. listed.Where(link => link.Other <= known && link.Other != link.Node)];
        bool whole = source.Text.HeadIsAll && rows.Length < 300;
        bool sound =
            listed.All(link => link.Other <= sizes.Nodes && link.Node <= sizes.Nodes)
            && within.All(link => listed.Contains((link.Other, link.Node)));
        bool uneven = rows.Skip(1).Select(row => row.Length).Where(length => length > 0).Distinct().Count() > 2;
        return (sound && (whole ? within.Length == 2 * sizes.Links && sizes.Links > 1 : within.Length > 8 || uneven))
            || source.Extension == "metis"
            || (source.Extension == "graph" && (uneven || sound));
    }

    public static void Read(Source source, NetworkBuilder network)
    {
        Input input = source.Input;
        var lines = new LineReader(source.Text, input);
        Sizes? sizes = null;
        (long node, long links, long loops, ulong unmatched) = (0, 0, 0, 0);
        while (lines.Next())
        {
            string[] words = lines.Line is [(byte)'%', ..] ? ["%"] : Words(Encoding.UTF8.GetString(lines.Line));
            if (words is ["%"] || (words.Length == 0 && (sizes is null || node == sizes.Nodes)))
            {
                continue;
            }

            if (sizes is null)
            {
                sizes = Sizes.Of(words)
                    ?? throw input.Fault(
                        "a METIS file gives its numbers of nodes and links here. Check --input-format."
                    );
                network.HasNoArrows = true;
                network.Nodes.DeclareRange(sizes.Nodes);
                network.ExpectLinks(sizes.Links);
                continue;
            }

            if (++node > sizes.Nodes)
            {
                throw input.Fault($"the file has more than its {sizes.Nodes:N0} nodes. Correct its first line.");
            }

            if (words.Length > 0 && (words.Length < sizes.Leading || (words.Length - sizes.Leading) % sizes.Step != 0))
            {
                throw input.Fault("a weight is missing. Check that the file is not cut off.");
            }

            for (int at = sizes.Leading; at < words.Length; at += sizes.Step)
            {
                long other = network.Nodes.NumberIn(Encoding.UTF8.GetBytes(words[at]), sizes.Nodes);

                // A link that both its ends list cancels out.
                unmatched ^=
                    other == node ? 0 : Scatter.Of((ulong)((Math.Min(node, other) << 32) | Math.Max(node, other)));
                (links, loops) = (links + (other > node ? 1 : 0), loops + (other == node ? 1 : 0));
                if (other >= node)
                {
                    byte[] weight = sizes.Step == 2 ? Encoding.UTF8.GetBytes(words[at + 1]) : [];
                    network.Link(network.Nodes.Of(node), network.Nodes.Of(other), weight);
                }
            }
        }

        if (sizes is not null && (unmatched != 0 || links > sizes.Links || links + loops < sizes.Links))
        {
            throw input.Fault(
                0,
                $"the file declares {Input.Count(sizes.Links, "link")}, but does not list that many from both their "
                    + "ends. Check that it is not cut off."
            );
        }
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <param name="Leading">How many numbers give a node's own size and weights.</param>
    /// <param name="Step">2 where each neighbour is followed by its link's weight.</param>
    private sealed record Sizes(long Nodes, long Links, int Leading, int Step)
    {
        /// <summary>Nodes, links, up to three digits of 0 or 1, and the number of weights that a node has.</summary>
        public static Sizes? Of(string[] words)
        {
            string digits = words.ElementAtOrDefault(2)?.PadLeft(3, '0') ?? "000";
            if (
                words.Length is < 2 or > 4
                || !words.All(word => word.Length < 19 && word.All(char.IsAsciiDigit))
                || digits.Length > 3
                || digits.Any(digit => digit > '1')
            )
            {
                return null;
            }

            long[] numbers = Array.ConvertAll(words, Number);
            int weights = digits[1] == '0' ? 0 : (int)Math.Clamp(numbers.ElementAtOrDefault(3), 1, 1000);
            return new Sizes(numbers[0], numbers[1], digits[0] - '0' + weights, digits[2] - '0' + 1);
        }

        public static long Number(string word) => long.Parse(word, CultureInfo.InvariantCulture);

        public IEnumerable<string> Neighbours(string[] words) => words.Skip(Leading).Where((_, at) => at % Step == 0);
    }
}
