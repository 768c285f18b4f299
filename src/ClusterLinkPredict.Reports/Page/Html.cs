using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// Markup in which text cannot become a tag: it is made from interpolated strings, whose literal parts are markup and
/// whose holes are escaped, unless they hold markup themselves.
/// </summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(Builder template) => new(template.ToString());

    /// <summary>For a style sheet or script of our own, and never for anything that a user wrote.</summary>
    public static Html Trusted(string markup) => new(markup);

    public static Html When(bool shown, Builder template) => shown ? Of(template) : Empty;

    public static Html Note(string text) => Of($"""<p class="note">{text}</p>""");

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

        private readonly StringBuilder markup = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => markup.Append(literal);

        public void AppendFormatted(object? value, string? format = null) =>
            markup.Append(
                value switch
                {
                    Html html => html.markup,
                    IEnumerable<Html> parts => string.Join('\n', parts),
                    IFormattable number => Encoder.Encode(number.ToString(format, CultureInfo.InvariantCulture)),
                    _ => Encoder.Encode(value?.ToString() ?? ""),
                }
            );

        public override string ToString() => markup.ToString();
    }
}
