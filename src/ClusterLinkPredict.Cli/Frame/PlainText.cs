using System.Text;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Keeps users' text from acting on a terminal: control characters and bidirectional overrides are shown, not obeyed.
/// </summary>
internal static class PlainText
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static void WriteText(this Stream stream, string text) => stream.Write(Utf8.GetBytes(text));

    public static string OneLine(string text) => text.Any(Acts) ? string.Concat(text.Select(Shown)) : text;

    public static string Lines(string text) =>
        string.Join('\n', text.Replace("\r\n", "\n").Split('\n').Select(OneLine));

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
