using System.Globalization;
using Spectre.Console;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>A cell that is already worded, with how it should look.</summary>
internal sealed record Cell(string Text, bool Highlighted = false, bool RightAligned = false);

/// <summary>
/// Lays out tables for a reader. Cells are text and never markup; numbers stand to the right; no row is ever folded.
/// </summary>
internal static class TextTable
{
    public const string Undefined = "–";

    private static readonly Style Heading = new(decoration: Decoration.Bold),
        Highlight = new(Color.Green, decoration: Decoration.Bold);

    public static string Render(IReadOnlyList<string>? header, IEnumerable<object?[]> rows, bool colour)
    {
        List<object?[]> body = [.. rows];
        var grid = new Grid();
        for (int column = 0; column < (header?.Count ?? body.FirstOrDefault()?.Length ?? 0); column++)
        {
            bool right = body.Exists(row =>
                row[column] is int or long or float or double or Cell { RightAligned: true }
            );
            grid.AddColumn(new GridColumn { NoWrap = true, Alignment = right ? Justify.Right : Justify.Left });
        }

        if (header is not null)
        {
            grid.AddRow([.. header.Select(name => new Text(PlainText.OneLine(name), Heading))]);
        }

        foreach (object?[] row in body)
        {
            grid.AddRow([
                .. row.Select(cell => new Text(
                    PlainText.OneLine(Show(cell)),
                    cell is Cell { Highlighted: true } ? Highlight : Style.Plain
                )),
            ]);
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = colour ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = colour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Interactive = InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        (console.Profile.Width, console.Profile.Height) = (1 << 20, 1 << 20);
        console.Write(grid);
        return string.Concat(text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd() + "\n"));
    }

    /// <summary>Breaks lines between words.</summary>
    public static string Fold(string text, int width)
    {
        List<string> lines = [];
        foreach (string word in PlainText.OneLine(text).Split(' '))
        {
            if (lines is [.., var line] && line.Length + word.Length < width - 1)
            {
                lines[^1] = $"{line} {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return string.Join('\n', lines) + "\n";
    }

    /// <summary>
    /// Counts with thousands marked, other numbers to four significant digits or more, times in the local zone.
    /// </summary>
    public static string Show(object? cell) =>
        cell switch
        {
            null => Undefined,
            Cell worded => worded.Text,
            int or long => $"{cell:N0}",
            float value => Show((double)value),
            double value when !double.IsFinite(value) => Undefined,
            double value => Math.Abs(value) is >= 1000 and < 1e15 ? $"{value:#,0.##}" : $"{value:G4}",
            bool value => value ? "yes" : "no",
            Enum value => value.ToString().ToLowerInvariant(),
            DateTimeOffset time => $"{time.ToLocalTime():yyyy-MM-dd HH:mm}",
            IEnumerable<string> texts => string.Join(", ", texts),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}
