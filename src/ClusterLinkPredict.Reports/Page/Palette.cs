using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Only a few colours can be told apart, so the leading series have them and the rest are faint.</summary>
internal sealed class Palette
{
    public const string Faint = "faint";

    private const int Colours = 5;

    private readonly string[] ranked;
    private readonly string[] coloured;

    /// <param name="isOwn">The user's own methods are what the user looks for, however they rank.</param>
    public Palette(string[] ranked, Func<string, bool> isOwn)
    {
        this.ranked = ranked;
        coloured = [.. ranked.Intersect(ranked.OrderBy(name => name != ranked[0] && !isOwn(name)).Take(Colours))];
    }

    public IEnumerable<string> BackToFront => ranked.Except(coloured).Concat(coloured.Reverse());

    public Key[] Legend =>
        [
            .. coloured.Select(name => KeyOf(name, StyleOf(name))),
            .. ranked.Length > Colours ? [KeyOf(Words.Count(ranked.Length - Colours, "other"), Faint)] : (Key[])[],
        ];

    public static Key KeyOf(string name, string style) =>
        new(name, $"""<line class="curve {style}" x2="28" y1="8" y2="8"/>""");

    public string StyleOf(string name) => Array.IndexOf(coloured, name) is >= 0 and int n ? $"series-{n + 1}" : Faint;
}
