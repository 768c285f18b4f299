using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// Markup in which text cannot become a tag. An interpolated string converts to it, and a plain string does not: the
/// literal parts are markup, and the holes are escaped, unless they hold markup themselves.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly StringBuilder markup = new(literalLength + (16 * formattedCount));

    public static Html Empty => new(0, 0);

    /// <summary>Gives an interpolated string this type where nothing else would, as in a lambda.</summary>
    public static Html Of(Html template) => template;

    /// <summary>It takes a style sheet or script of our own, and never anything that a user wrote.</summary>
    public static Html Trusted(string markup)
    {
        Html html = Empty;
        html.AppendLiteral(markup);
        return html;
    }

    public static Html When(bool shown, Html template) => shown ? template : Empty;

    public static Html Note(string text) => $"""<p class="note">{text}</p>""";

    public static Html Span(string text) => $"<span>{text}</span>";

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(Html? part) => markup.Append(part?.markup);

    public void AppendFormatted(IEnumerable<Html> parts) => markup.AppendJoin('\n', parts);

    public void AppendFormatted(object? value, string? format = null) =>
        markup.Append(Encoder.Encode(string.Format(CultureInfo.InvariantCulture, $"{{0:{format}}}", value)));

    public override string ToString() => markup.ToString();
}
