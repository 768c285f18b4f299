using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Recognises a table that lists a group a row, with its members in one cell.</summary>
internal static partial class GroupTable
{
    /// <param name="links">Its best reading as a link list.</param>
    /// <exception cref="InputException">It is one. The message gives the command that links its members.</exception>
    public static void Refuse(Layout links)
    {
        // Each group has a row of its own, whereas the two ends of links have names in common.
        (TableHeader header, Input input) = (links.Header, links.Header.Table.Input);
        (Column a, Column b) = (header[links.Source], header[links.Target]);
        if (header[0].Distinct < a.Rows || KnownHeaders.Ends(header.Names ?? []) is not null || a == b)
        {
            return;
        }

        IEnumerable<Column> candidates = a.ShareIn(b) > 0.2 ? [a, b] : header.Columns;
        if (candidates.Where(ListsMembers).MaxBy(column => column.IsNamed(Role.Members)) is { } members)
        {
            string column = members.Name is [not (>= '0' and <= '9'), ..]
                ? ShellWord(members.Name)
                : $"{members.Place + 1} --{(header.Names is null ? "no-" : "")}header";
            throw input.Fault(
                0,
                $"column {header.Shown(members.Place)} lists several names in a cell, so this is a table of groups. "
                    + $"To link the members of each, run: linkpredict network project {ShellWord(input.Location)} "
                    + $"--members {column}{(IsPartedBySpaces(members) ? " --separator ' '" : "")} --out links.tsv "
                    + $"(if each row is one link, use {links.Flags})."
            );
        }
    }

    /// <summary>"Smith, John" and the decimal 0,5 have two parts; a list of members often has more.</summary>
    private static bool ListsMembers(Column column)
    {
        static int SizeOf(string cell) => List().IsMatch(cell) ? cell.Count(";|,".Contains) + 1 : 1;
        int[] sizes = [.. column.Cells.Take(200).Select(SizeOf)];
        bool isLists = column.IsNamed(Role.Members) || (sizes.Max() > 2 && sizes.Distinct().Count() > 1);
        return (isLists && 2 * sizes.Count(size => size > 1) >= sizes.Length) || IsPartedBySpaces(column);
    }

    /// <summary>A person's name has one space or two, so only the header can show that spaces part members.</summary>
    private static bool IsPartedBySpaces(Column column) =>
        column.IsNamed(Role.Members)
        && column.Cells.All(cell => !cell.AsSpan().ContainsAny(";|,"))
        && column.Cells.Any(cell => cell.AsSpan().Count(' ') > 1);

    private static string ShellWord(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./".Contains(letter))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"\A[^;|,{]{1,40}(?>[;|,][^;|,]{1,40})+[;|,]?\z")]
    private static partial Regex List();
}
