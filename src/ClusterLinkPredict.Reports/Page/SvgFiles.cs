using System.Globalization;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// Each chart as a file that stands alone, with its title and legend. Editors and converters know less than browsers,
/// so it has pixels for percentages and colours for variables.
/// </summary>
internal static partial class SvgFiles
{
    /// <summary>In pixels, between the margins.</summary>
    public const int PlotWidth = 440;

    private const int Top = 56,
        Edge = 12,
        KeyWidth = 34,
        LineHeight = 18,
        LetterWidth = 7;

    /// <summary>The first value of each variable is its light one.</summary>
    private static readonly string Style = Variable().Replace(
        Document.ChartStyle,
        use => Regex.Match(Document.BaseStyle, $"{use.Groups[1]}: ([^;]+)").Groups[1].Value
    );

    /// <summary>The first line of a file, which shows that it was written here under this name.</summary>
    public static string Mark(string name) => $"<!-- linkpredict {name} -->";

    public static IEnumerable<(string Name, string Svg)> Of(IEnumerable<Figure> figures)
    {
        HashSet<string> taken = [];
        foreach ((Figure figure, Chart chart) in figures.SelectMany(one => one.Charts, (one, chart) => (one, chart)))
        {
            string stem = $"{figure.Kind}-{Slug(chart.Subject)}-{Slug(chart.Title)}";
            string name = Enumerable.InfiniteSequence(1, 1).Select(n => n == 1 ? stem : $"{stem}-{n}").First(taken.Add);
            yield return ($"{name}.svg", $"{Mark($"{name}.svg")}\n{NotXml().Replace($"{Of(figure, chart)}", " ")}\n");
        }
    }

    private static Html Of(Figure figure, Chart chart)
    {
        int width = chart.Margins.Left + PlotWidth + chart.Margins.Right;
        (int x, int y, List<Html> keys) = (Edge, Top + chart.Height + 4, []);
        foreach (Key key in figure.Legend)
        {
            int length = KeyWidth + (LetterWidth * key.Name.Length) + (2 * Edge);
            (x, y) = x > Edge && x + length > width ? (Edge, y + LineHeight) : (x, y);
            Html name = $"""<text class="start" x="{KeyWidth}" y="12">{key.Name}</text>""";
            keys.Add($"""<g transform="translate({x} {y})">{key.Symbol}{name}</g>""");
            x += length;
        }

        string marks = Percentage().Replace($"{chart.Marks}", place => $"=\"{Pixels(place.Groups[1].Value)}\"");
        string subject = Words.Shorten(chart.Subject, (width - Edge) / LetterWidth);
        int height = y + Edge + (keys.Count > 0 ? LineHeight : 0);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"
            font-family="Helvetica, Arial, sans-serif" role="img"><title>{chart.Description}</title>
            <style>{Html.Trusted(Style)}</style>
            <rect width="{width}" height="{height}" fill="#fff"/>
            <text class="title start" x="{Edge}" y="20">{chart.Title}</text>
            <text class="start" x="{Edge}" y="37">{subject}</text>
            <g transform="translate({chart.Margins.Left} {Top})">{Html.Trusted(marks)}</g>
            {keys}
            </svg>
            """;
    }

    private static string Pixels(string percent) =>
        (double.Parse(percent, CultureInfo.InvariantCulture) * PlotWidth / 100).ToString("0.#", null);

    private static string Slug(string text) =>
        NotInNames().Replace(Words.Shorten(text, 60).ToLowerInvariant(), "-").Trim('-') is [_, ..] slug ? slug : "x";

    /// <summary>A user's text cannot match, since its quotes are escaped.</summary>
    [GeneratedRegex("""="(-?[\d.]+)%" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Percentage();

    [GeneratedRegex(@"var\((--\w+)\)")]
    private static partial Regex Variable();

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInNames();

    /// <summary>The characters that HTML allows as references, and XML does not.</summary>
    [GeneratedRegex("&#x(1?[0-9A-F]|FFF[EF]);")]
    private static partial Regex NotXml();
}
