using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>The pieces of the reference. Each ends with a blank line.</summary>
internal static class Markdown
{
    /// <summary>Its lines are broken at 120 columns, and never within code.</summary>
    public static string Paragraph(string text)
    {
        List<string> lines = [""];
        foreach (string word in Regex.Matches(text, @"(`[^`]*`|\S)+").Select(found => found.Value))
        {
            if (lines[^1].Length + 1 + word.Length > 120)
            {
                lines.Add("");
            }

            lines[^1] = $"{lines[^1]} {word}".TrimStart();
        }

        return string.Join('\n', lines) + "\n\n";
    }

    /// <param name="headings">Parted by bars.</param>
    public static string Table(string headings, IEnumerable<string[]> rows)
    {
        static string Row(IEnumerable<string> cells) =>
            $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", @"\|")))} |\n";

        string[] names = headings.Split('|');
        string body = string.Concat(rows.Select(Row));
        return body == "" ? "" : $"{Row(names)}|{string.Concat(names.Select(_ => "---|"))}\n{body}\n";
    }

    public static string Code(string text) => string.IsNullOrEmpty(text) ? "" : $"`{text}`";

    public static string Codes(IEnumerable<string> texts) => string.Join(", ", texts.Select(Code));
}
