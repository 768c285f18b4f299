using System.Text;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Keeps users' text from acting on a terminal: control characters and bidirectional overrides are shown, not obeyed.
/// </summary>
internal static class PlainText
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static void WriteText(this Stream stream, string text) => stream.Write(Utf8.GetBytes(text));

    public static void WriteText(this Stream stream, IEnumerable<string> parts)
    {
        foreach (string part in parts)
        {
            stream.WriteText(part);
        }
    }

    public static string OneLine(string text) => text.Any(Acts) ? string.Concat(text.Select(Shown)) : text;

    public static string Lines(string text) =>
        string.Join('\n', text.Replace("\r\n", "\n").Split('\n').Select(OneLine));

    /// <summary>Lines that are narrower than the width, broken between words.</summary>
    public static IEnumerable<string> Wrapped(string text, int width) =>
        Regex.Matches(text, $@"\S.{{0,{Math.Max(width, 20) - 2}}}(?= |$)|\S+").Select(line => line.Value);

    private static bool Acts(char c) =>
        char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Shown(char c) =>
        c switch
        {
            '\t' => @"\t",
            '\n' => @"\n",
            '\r' => @"\r",
            _ => Acts(c) ? $@"\u{(int)c:x4}" : c.ToString(),
        };
}
