using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Akka.Configuration;
using Akka.Configuration.Hocon;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Configuration;

/// <summary>
/// Parses a user's HOCON with Akka's parser. That parser accepts unclosed braces, cuts a value short at a colon, never
/// returns from [host:port], fails on a comma after a brace, and quotes the text in its errors, so the text is checked
/// first and no error repeats any of it.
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
            // A line's end parts two values just as a comma does.
            string lines = Tokens().Replace(text, token => token.Value == "," ? "\n" : token.Value);
            return ConfigurationFactory.ParseString(lines + "\n");
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            const string Unresolved = "Unresolved substitution:";
            string key = e.Message.Replace(Unresolved, "", StringComparison.Ordinal).Trim();
            throw Tokens().Matches(text).FirstOrDefault(token => token.Value == $"${{{key}}}") is { } use
                ? Fault(text, origin, use, "a ${…} names a key that the file does not set")
                : new InputException($"{origin} is not valid HOCON: check its keys, quotes and each ${{…}}.");
        }
    }

    /// <summary>One key's value as JSON, in which every number and switch is a text.</summary>
    public static JsonNode? ToJson(string text, string origin, string key) =>
        Parse(text, origin).Root?.GetObject()?.GetKey(key) is { } value ? ToJson(value) : null;

    /// <summary>Akka trims a text even in quotes, which would leave nothing of a tab or space as a value.</summary>
    private static JsonNode? ToJson(HoconValue value) =>
        value.GetObject() is { } keys
            ? new JsonObject(keys.Items.Select(key => KeyValuePair.Create(key.Key, ToJson(key.Value))))
        : !value.IsString() ? new JsonArray([.. value.GetArray().Select(ToJson)])
        : value.GetString() is "" ? value.Values[0].GetString()
        : value.GetString();

    private static InputException Fault(string text, string origin, Match at, string fault) =>
        new($"{origin}, line {text.AsSpan(0, at.Index).Count('\n') + 1}: {fault}.");

    private static void Check(string text, string origin)
    {
        var open = new Stack<Match>();
        bool inValue = false;
        InputException Fault(Match at, string fault) => HoconText.Fault(text, origin, at, fault);

        foreach (Match token in Tokens().Matches(text))
        {
            char mark = token.Length == 1 ? token.Value[0] : ' ';
            bool inList = open.TryPeek(out Match? inner) && inner.Value == "[";
            bool inKey = !inValue && !inList;
            inValue = mark is ':' or '=' || (inValue && mark is ' ' or '#');
            switch (mark)
            {
                case '{' or '[' when open.Count == MostNesting:
                    throw Fault(token, $"there are more than {MostNesting} levels of nesting");
                case '}' or ']' when inner is null || inList != (mark == ']'):
                    throw Fault(token, $"this '{mark}' closes nothing");
                case '{' or '[':
                    open.Push(token);
                    break;
                case '}' or ']':
                    open.Pop();
                    break;
                case '"':
                    throw Fault(token, "a quote is not closed");
                case ' ' when token.Value is ['"', not '"', ..] && !Escapes().IsMatch(token.Value):
                    throw Fault(token, "a backslash in quotes must be doubled");
                case ' ' when token.Value == "include" && inKey:
                    throw Fault(token, "includes are not supported");
                case ':' or '=' when !inKey:
                case not (' ' or '#' or '\n' or ',' or ':' or '='):
                    throw Fault(token, $"a value with '{mark}' in it must be in double quotes");
            }
        }

        if (open.TryPeek(out Match? unclosed))
        {
            throw Fault(unclosed, $"this '{unclosed.Value}' is not closed");
        }
    }

    /// <summary>
    /// Quoted text, comments, substitutions, includes, and the single characters that are special outside them.
    /// </summary>
    [GeneratedRegex(
        """"(?s:""".*?""")|"(?:[^"\\\n]|\\.)*"|(?:#|//).*|\$\{[^}\n]*\}|[\n"{}\[\],:=$`^?!@*&\\]""""
            + @"|(?<![\w.-])include(?= +[^ =:{])"
    )]
    private static partial Regex Tokens();

    [GeneratedRegex("""\A(?>[^\\]+|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\z""")]
    private static partial Regex Escapes();
}
