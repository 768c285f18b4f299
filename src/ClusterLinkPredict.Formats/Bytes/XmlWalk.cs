using System.Text;
using System.Xml;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Walks XML's elements with no DTD and no external entities, in bounded memory, and with faults that name their line.
/// </summary>
internal sealed class XmlWalk
{
    private readonly Input input;
    private readonly Metered bytes;
    private readonly XmlReader xml;

    /// <param name="text">In UTF-8, or with a byte-order mark.</param>
    public XmlWalk(Stream text, Input input)
    {
        (this.input, bytes) = (input, input.Own(new Metered(text, input)));
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            NameTable = new FewNames(input),
        };
        xml = input.Own(XmlReader.Create(new StreamReader(bytes, Encoding.UTF8), settings));
    }

    /// <summary>The current node. Only <see cref="Advance"/> may move on from it.</summary>
    public XmlReader Node => xml;

    public string? this[string attribute] => xml.GetAttribute(attribute);

    public static bool HasRoot(Source source, string name) =>
        source.Head.AsSpan().TrimStart() is ['<', ..]
        && (
            source.Head.Contains($"<{name}", StringComparison.Ordinal)
            || source.Head.Contains($":{name} ", StringComparison.Ordinal)
        );

    /// <param name="read">Called at the root element.</param>
    public static void Read(Source source, Action<XmlWalk> read)
    {
        try
        {
            source.Text.Skip(source.Text.Head.Length - source.Text.Head.TrimStart(" \t\r\n"u8).Length);
            var walk = new XmlWalk(source.Text, source.Input);
            while (walk.Advance())
            {
                if (walk.xml is { NodeType: XmlNodeType.Element, Depth: 0 })
                {
                    read(walk);
                }
            }
        }
        catch (XmlException exception)
        {
            string cause = exception.Message.Split(" Line ")[0];
            throw source.Input.Fault(
                exception.LineNumber,
                $"the XML is cut off or not well formed: {cause[..Math.Min(cause.Length, 200)]} Correct it, or export "
                    + "it again."
            );
        }
    }

    /// <summary>The names of the current element's children. What the caller leaves unread of one is skipped.</summary>
    public IEnumerable<string> Children() =>
        Inside().Where(depth => depth == 1 && xml.NodeType == XmlNodeType.Element).Select(_ => xml.LocalName);

    /// <summary>The current element's text, or that of the first element inside it that has the given name.</summary>
    public string Text(string? inner = null)
    {
        var text = new StringBuilder();
        string? found = null;
        foreach (int depth in Inside())
        {
            if (
                depth == 1
                && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                && text.Length <= input.Limits.NameBytes
            )
            {
                text.Append(xml.Value);
            }
            else if (xml.NodeType == XmlNodeType.Element && xml.LocalName == inner && found is null)
            {
                found = Text();
            }
        }

        return found ?? text.ToString();
    }

    public bool Advance()
    {
        bytes.SinceLastNode = 0;
        bool more = xml.Read();
        input.Line = more ? ((IXmlLineInfo)xml).LineNumber : input.Line;
        input.CheckDepth(xml.NodeType == XmlNodeType.Element ? xml.Depth + 1 : 0, "elements");
        return more;
    }

    private IEnumerable<int> Inside()
    {
        int outer = xml.Depth;
        for (bool empty = xml.IsEmptyElement; !empty && Advance() && xml.Depth > outer;)
        {
            yield return xml.Depth - outer;
        }
    }

    /// <summary>The parser holds a whole tag or text in memory, so none may be longer than a line.</summary>
    private sealed class Metered(Stream text, Input input) : ForwardStream
    {
        public long SinceLastNode { get; set; }

        public override int Read(Span<byte> buffer)
        {
            // The parser reads up to 8 KiB ahead.
            input.CheckLength(SinceLastNode - 8192, "a tag or text");
            int count = text.Read(buffer);
            SinceLastNode += count;
            return count;
        }
    }

    /// <summary>The parser also keeps every distinct name of an element, attribute or namespace for good.</summary>
    private sealed class FewNames(Input input) : NameTable
    {
        private long characters;

        public override string Add(string key) => Get(key) ?? Counted(base.Add(key));

        public override string Add(char[] key, int start, int len) =>
            Get(key, start, len) ?? Counted(base.Add(key, start, len));

        private string Counted(string name) =>
            (characters += name.Length) < 1 << 17
                ? name
                : throw input.Fault("the XML has more kinds of element and attribute than any network needs.");
    }
}
