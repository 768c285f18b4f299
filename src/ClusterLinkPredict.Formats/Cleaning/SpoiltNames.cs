using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>Refuses names that a spreadsheet has turned into dates, rounded numbers or errors.</summary>
internal sealed partial class SpoiltNames(Input input)
{
    private (long Line, string Name)? firstDate;
    private long dates;

    public static bool IsSpoilt(string name) => Spoilt().IsMatch(name);

    /// <summary>Looks at a name where it first appears.</summary>
    public void Check(string name)
    {
        if (input.Options.MatchCase || !Spoilt().IsMatch(name))
        {
            return;
        }

        if (name[0] == '#' || name.Contains("E+", StringComparison.Ordinal))
        {
            throw Refusal(input.Line, name, name[0] == '#' ? "an error" : "a rounded number");
        }

        firstDate ??= (input.Line, name);
        dates++;
    }

    /// <summary>Where a tenth of the names or more are dates, they are meant.</summary>
    public void Finish(int names)
    {
        if (firstDate is var (line, name) && (dates < 3 || 10 * dates < names))
        {
            throw Refusal(line, name, "a date");
        }
    }

    private InputException Refusal(long line, string name, string what) =>
        input.Doubt(
            line,
            $"a spreadsheet seems to have made {what} of the name {Input.Quote(name)}, so put it back as text",
            ("--match-case", "if it is meant as it is written")
        );

    [GeneratedRegex(
        @"\A(#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!)|[1-9]([.,][0-9]+)?E\+[12][0-9]"
            + @"|20[0-9]{2}-[01][0-9]-[0-3][0-9]( 00:00:00)?"
            + @"|[0-3]?[0-9][-.](Feb|Mar|Apr|Sep|Oct|Nov|Dec)(-[0-9]{2,4})?|(Feb|Mar|Apr|Sep|Oct|Nov|Dec)-[0-9]{2})\z"
    )]
    private static partial Regex Spoilt();
}
