using System.Net;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>GML as nested lists of keys and values.</summary>
internal sealed class GmlTokens(Source source)
    : Letters(source.Input.Own(new StreamReader(source.Text)), source.Input)
{
    private int depth;

    /// <summary>
    /// The current list's entries. A null value opens a list, which is skipped unless the caller reads its entries.
    /// </summary>
    public IEnumerable<(string Key, string? Value)> Entries()
    {
        for (int own = depth; depth >= own;)
        {
            bool isOwn = depth == own;
            if (Next() is { } entry && isOwn)
            {
                yield return entry;
            }
        }
    }

    /// <returns>Null at the end of a list.</returns>
    private (string Key, string? Value)? Next()
    {
        (int kind, string key) = Token();
        if (kind == -1 ? depth == 0 : kind == ']' && depth > 0)
        {
            depth--;
            return null;
        }

        (int valueKind, string value) = kind == 'w' ? Token() : (kind, key);
        if (kind != 'w' || valueKind is -1 or ']')
        {
            throw Input.Fault(
                valueKind == -1 ? "the file ends inside a list. Check that it is not cut off."
                : kind == 'w' ? $"the key {Input.Quote(key)} has no value."
                : "a key should stand here. Check the brackets and quotes before it."
            );
        }

        Input.CheckDepth(depth += valueKind == '[' ? 1 : 0, "lists");
        return (key, valueKind == '[' ? null : value);
    }

    /// <returns>The kind is a bracket, a quote for a string, w for a word, or −1 at the end.</returns>
    private (int Kind, string Text) Token()
    {
        while (Ahead is '#' or (>= 0 and <= ' '))
        {
            if (Take() == '#')
            {
                SkipLine();
            }
        }

        Input.Line = Ahead == End ? Input.Line : Line;
        if (Ahead is End or '[' or ']')
        {
            return (Ahead == End ? End : Take(), "");
        }

        Word.Clear();
        bool quoted = Ahead == '"' && Take() == '"';
        while (quoted ? Ahead != '"' : Ahead is > ' ' and not ('[' or ']' or '"'))
        {
            Keep(Take());
        }

        return quoted ? (Take(), WebUtility.HtmlDecode(Word.ToString())) : ('w', Word.ToString());
    }
}
