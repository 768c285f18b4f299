using System.Text;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>
/// Any text as LaTeX that prints it, with no package and in any font encoding, since it will be pasted into other
/// documents.
/// </summary>
internal static class LatexText
{
    private const string Greek = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

    /// <summary>The letters from À to ž that the default fonts cannot compose.</summary>
    private const string Uncomposed = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

    private static readonly string[] GreekNames = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
        + "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
    ).Split(' ');

    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            // Else -- would become a dash, '' a closing quotation mark, and ,, in some fonts an opening one.
            bool joins = rune.Value is '-' or '\'' or ',' && escaped.Length > 0 && escaped[^1] == rune.Value;
            escaped.Append(joins ? "{}" : "").Append(rune.IsBmp ? Escape((char)rune.Value) : CodePoint(rune.Value));
        }

        return escaped.ToString();
    }

    private static string Escape(char c) =>
        c switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{c}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '"' => @"\texttt{\char34}",
            '`' => "{`}",
            '[' or ']' or '*' => $"{{{c}}}", // After a command they would be read as its options.
            '±' => @"$\pm$",
            '−' => "$-$",
            '×' => @"$\times$",
            '÷' => @"$\div$",
            '†' => @"$^\dagger$",
            '–' => "{--}",
            '—' => "{---}",
            '…' => @"\ldots{}",
            '’' => "{'}",
            _ when char.IsWhiteSpace(c) || char.IsControl(c) => " ",
            < '\x7f' => c.ToString(),
            >= 'À' and <= 'ž' when !Uncomposed.Contains(c) => c.ToString(),
            _ => Greek.IndexOf(c) is >= 0 and var letter ? $@"$\{GreekNames[letter]}$" : CodePoint(c),
        };

    /// <summary>pdfLaTeX stops at a character that it has no glyph for.</summary>
    private static string CodePoint(int value) => $"{{[U+{value:X4}]}}";
}
