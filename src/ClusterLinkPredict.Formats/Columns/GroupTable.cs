using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Recognises a table that lists a group a row, with its members in one cell.</summary>
internal static partial class GroupTable
{
    /// <exception cref="InputException">
    /// It is one. The message gives the command that makes a network of it.
    /// </exception>
    public static void Refuse(TableContent table, int[] free)
    {
        // Each group has a row and a name of its own, whereas the two ends of links have many names in common.
        ColumnContent first = table[free[0]];
        bool rowsAreNamed = table[0].Distinct == first.Cells.Length || first.Distinct == first.Cells.Length;
        if (!rowsAreNamed || (first.ShareIn(table[free[1]]) > 0.2 && !ListsMembers(table, free[1])))
        {
            return;
        }

        int[] lists =
        [
            .. free.Take(30)
                .Where(column => ListsMembers(table, column))
                .OrderBy(column => !table.Has(column, ColumnRole.Members)),
        ];
        if (lists is not [var members, ..])
        {
            return;
        }

        Reading reading = table.Reading;
        string column =
            table.Name(members) is var name && PlainName().IsMatch(name)
                ? ShellWord(name)
                : $"{members + 1} {(table.Header.Names is null ? "--no-header" : "--header")}";
        string separator = IsPartedBySpaces(table, members) ? " --separator ' '" : "";
        throw reading.Fault(
            0,
            $"column {table.Header.Shown(members)} lists several names in a cell, so this is a table of groups. "
                + $"To link the members of each, run: linkpredict network project {ShellWord(reading.Location)} "
                + $"--members {column}{separator} --out links.tsv "
                + $"(if each row is one link, use {TableContent.Flag(free[0], free[1])})."
        );
    }

    /// <summary>"Smith, John" and the decimal 0,5 have two parts; a list of members often has more.</summary>
    private static bool ListsMembers(TableContent table, int column)
    {
        int[] sizes =
        [
            .. table[column]
                .Cells.Take(200)
                .Select(cell => cell.Length < 100_000 && List().IsMatch(cell) ? cell.Count(";|,".Contains) + 1 : 1),
        ];
        bool lists = 2 * sizes.Count(size => size > 1) >= sizes.Length
            && (table.Has(column, ColumnRole.Members) || (sizes.Max() > 2 && sizes.Distinct().Count() > 1));
        return lists || IsPartedBySpaces(table, column);
    }

    /// <summary>A person's name has spaces too, so the header must speak of members, and not of people.</summary>
    private static bool IsPartedBySpaces(TableContent table, int column) =>
        ColumnRoles.WordsOf(table.Name(column)).Any(word => word is "members" or "subunits" or "genes" or "proteins")
        && table[column].Cells.All(cell => !cell.AsSpan().ContainsAny(";|,"))
        && table[column].Cells.Any(cell => cell.AsSpan().Count(' ') > 1);

    private static string ShellWord(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./".Contains(letter))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"\A[^;|,{]{1,40}(?>[;|,][^;|,]{1,40})+[;|,]?\z")]
    private static partial Regex List();

    [GeneratedRegex(@"\A[A-Za-z][\w ().-]{0,60}\z")]
    private static partial Regex PlainName();
}
