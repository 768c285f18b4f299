using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Accuracy against clustering. A network is one level line, from its C to its Cw.</summary>
internal static class ClusteringChart
{
    private const int Height = 220,
        LineHeight = 14,
        Gap = 10;

    /// <summary>How far a name may pass the right edge, in percent.</summary>
    private const int Overhang = 5;

    /// <summary>
    /// In pixels: the plot on a small phone, and a generous letter. Names that are clear of each other there are clear
    /// anywhere.
    /// </summary>
    private const double NarrowestPlot = 250,
        LetterWidth = 7.5;

    /// <summary>Both accuracies of a group's networks, with a key.</summary>
    public static Html Of(ClusteringGroup group)
    {
        var undrawn = group.OutOfRange.Select(name => Html.Note($"The Cw of {name} is over 1, and is not drawn."));
        return $"""
            <figure><figcaption><h3>{Variants.Label("Accuracy against clustering", group.Label)}</h3>
            <p>The mean accuracy of each network's best index, against both of its clustering coefficients.</p>
            </figcaption>
            <ul class="legend">
            <li><svg aria-hidden="true"><circle class="plain" cx="50%" cy="50%" r="5"/></svg>C</li>
            <li><svg aria-hidden="true"><circle class="weighted" cx="50%" cy="50%" r="3.5"/></svg>Cw</li>
            </ul>
            <div class="panels">
            {Panel("Best precision", group, point => point.BestPrecision)}
            {Panel("Best Pearson", group, point => point.BestPearson)}
            </div>
            {undrawn}</figure>
            """;
    }

    private static Html Panel(string title, ClusteringGroup group, Func<ClusteringPoint, double?> accuracy)
    {
        var points = group.Points.Where(point => accuracy(point) is not null).OrderByDescending(accuracy).ToArray();
        if (points.Length < 2)
        {
            return Html.Empty;
        }

        // Both from 0, so that a slight trend looks slight.
        Axis x = Axis.Over([0, .. points.SelectMany(point => (double[])[point.C, point.CwIsInRange ? point.Cw : 0])]),
            y = Axis.Over([0, .. points.Select(point => accuracy(point)!.Value)]);
        var plot = new Plot(Height, "clustering coefficient", x.Ticks, y);
        List<(double Left, double Right, double Level)> names = [];
        Html Mark(ClusteringPoint point)
        {
            double level = plot.Down(accuracy(point)!.Value),
                plain = x.Percent(point.C),
                weighted = point.CwIsInRange ? x.Percent(point.Cw) : plain;
            int Letters(double room) => (int)(((room * NarrowestPlot / 100) - Gap) / LetterWidth);
            int roomRight = Letters(Overhang + 100 - Math.Max(plain, weighted)),
                roomLeft = Letters(Math.Min(plain, weighted));
            bool onRight = roomRight >= Math.Min(point.Network.Length, roomLeft);
            string name = Words.Shorten(point.Network, Math.Max(3, onRight ? roomRight : roomLeft));
            double width = 100 * (Gap + (LetterWidth * name.Length)) / NarrowestPlot;
            double anchor = onRight ? Math.Max(plain, weighted) : Math.Min(plain, weighted),
                left = onRight ? anchor : anchor - width;

            // A name moves down until it is clear of those above. One that would stray from its mark is left to the
            // tooltip.
            var above = names.Where(other => other.Left < left + width && left < other.Right);
            double place = above.Select(other => other.Level + LineHeight).Append(level).Max();
            bool named = place - level <= 1.5 * LineHeight;
            if (named)
            {
                names.Add((left, left + width, place));
            }

            (string side, int shift, double foot) = onRight ? ("start", Gap, place + 4) : ("end", -Gap, place + 4);
            Html text = $"""<text class="name {side}" x="{anchor:0.##}%" dx="{shift}" y="{foot:0.#}">{name}</text>""";
            Html cw = $"""<circle class="weighted" cx="{weighted:0.##}%" cy="{level:0.#}" r="3.5"/>""";
            string clustering = $"C {Figures.Number(point.C)}, Cw {Figures.Number(point.Cw)}";
            return $"""
                <g><title>{point.Network}: {clustering}, {title} {Figures.Number(accuracy(point))}</title>
                <line class="range" x1="{plain:0.##}%" x2="{weighted:0.##}%" y1="{level:0.#}" y2="{level:0.#}"/>
                <circle class="plain" cx="{plain:0.##}%" cy="{level:0.#}" r="5"/>
                {(point.CwIsInRange ? cw : null)}{(named ? text : null)}</g>
                """;
        }

        return plot.Around(title, $"{title} against clustering, for {points.Length} networks", points.Select(Mark));
    }
}
