using System.Text.RegularExpressions;
using Akka.Configuration;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Configuration;

/// <summary>
/// Parses a user's HOCON with Akka's parser. That parser accepts unclosed braces, cuts a value short at a colon, never
/// returns from [host:port], and quotes the text in its errors, so the text is checked first and no error repeats any
/// of it.
/// </summary>
internal static partial class HoconText
{
    private const int MostNesting = 64;

    /// <param name="origin">What to call the text in an error, such as its file's path.</param>
    /// <exception cref="InputException">The text is not HOCON.</exception>
    public static Config Parse(string text, string origin)
    {
        Check(text, origin);
        try
        {
            return ConfigurationFactory.ParseString(text + "\n");
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            string cause = e.Message.StartsWith("Unresolved substitution", StringComparison.Ordinal)
                ? "a ${…} names a key that the file does not set"
                : "check its keys, quotes and escapes (includes are not supported)";
            throw new InputException($"{origin} is not valid HOCON: {cause}.");
        }
    }

    /// <summary>A text that the build embedded in this assembly.</summary>
    public static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(HoconText).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static void Check(string text, string origin)
    {
        var open = new Stack<Match>();
        bool inValue = false;
        InputException Fault(Match at, string fault) =>
            new($"{origin}, line {text.AsSpan(0, at.Index).Count('\n') + 1}: {fault}.");

        foreach (Match token in Tokens().Matches(text))
        {
            char mark = token.Length == 1 ? token.Value[0] : ' ';
            bool inList = open.TryPeek(out Match? inner) && inner.Value == "[";
            switch (mark)
            {
                case '{' or '[':
                    open.Push(
                        open.Count < MostNesting
                            ? token
                            : throw Fault(token, $"there are more than {MostNesting} levels of nesting")
                    );
                    inValue = false;
                    break;
                case '}' or ']':
                    if (inner is null || inList != (mark == ']'))
                    {
                        throw Fault(token, $"this '{mark}' closes nothing");
                    }

                    open.Pop();
                    inValue = false;
                    break;
                case '\n' or ',':
                    inValue = false;
                    break;
                case ':' or '=' when !inValue && !inList:
                    inValue = true;
                    break;
                case '"':
                    throw Fault(token, "a quote is not closed");
                case not (' ' or '#'):
                    throw Fault(token, $"a value with '{mark}' in it must be in double quotes");
            }
        }

        if (open.TryPeek(out Match? unclosed))
        {
            throw Fault(unclosed, $"this '{unclosed.Value}' is not closed");
        }
    }

    /// <summary>
    /// Quoted text, comments, substitutions, and the single characters that are special outside them.
    /// </summary>
    [GeneratedRegex(""""(?s:""".*?""")|"(?:[^"\\\n]|\\.)*"|(?:#|//).*|\$\{[^}\n]*\}|[\n"{}\[\],:=$`^?!@*&\\]"""")]
    private static partial Regex Tokens();
}
