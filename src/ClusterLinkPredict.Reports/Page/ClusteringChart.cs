using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Accuracy against clustering. A network is one level line, through its three coefficients.</summary>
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

    private static readonly Key[] Legend =
    [
        new("C", $"""<circle class="plain" cx="14" cy="8" r="5"/>"""),
        new("Barrat's", $"""<circle class="weighted" cx="14" cy="8" r="3.5"/>"""),
        new("Cw, unless it is over 1", $"""<line class="unbounded" x1="14" x2="14" y1="2" y2="14"/>"""),
    ];

    /// <summary>Both accuracies of a group's networks, with a key.</summary>
    public static Figure Of(ClusteringGroup group)
    {
        Chart?[] charts =
        [
            Panel("Best precision", group, point => point.BestPrecision),
            Panel("Best Pearson", group, point => point.BestPearson),
        ];
        string title = Variants.Label("Accuracy against clustering", group.Label);
        return new Figure("clustering", title, Legend, [.. charts.OfType<Chart>()])
        {
            Caption = "The mean accuracy of each network's best index, against its three clustering coefficients.",
        };
    }

    private static double[] Drawn(ClusteringPoint point) =>
        [point.C, point.Barrat ?? point.C, point.CwIsInRange ? point.Cw : point.C];

    private static Chart? Panel(string title, ClusteringGroup group, Func<ClusteringPoint, double?> accuracy)
    {
        var points = group.Points.Where(point => accuracy(point) is not null).OrderByDescending(accuracy).ToArray();
        if (points.Length < 2)
        {
            return null;
        }

        // Both from 0, so that a slight trend looks slight.
        Axis x = Axis.Over([0, .. points.SelectMany(Drawn)]),
            y = Axis.Over([0, .. points.Select(point => accuracy(point)!.Value)]);
        var plot = new Plot(Height, "clustering coefficient", x.Ticks, y);
        List<(double Left, double Right, double Level)> names = [];
        Html Mark(ClusteringPoint point)
        {
            double[] at = Array.ConvertAll(Drawn(point), x.Percent);
            double level = plot.Down(accuracy(point)!.Value);
            int Letters(double room) => (int)(((room * NarrowestPlot / 100) - Gap) / LetterWidth);
            int roomRight = Letters(Overhang + 100 - at.Max()),
                roomLeft = Letters(at.Min());
            bool onRight = roomRight >= Math.Min(point.Network.Length, roomLeft);
            string name = Words.Shorten(point.Network, Math.Max(3, onRight ? roomRight : roomLeft));
            double width = 100 * (Gap + (LetterWidth * name.Length)) / NarrowestPlot;
            double anchor = onRight ? at.Max() : at.Min(),
                left = onRight ? anchor : anchor - width;

            // A name moves down until it is clear of those above, and of marks. One that would stray from its own is
            // left to the tooltip.
            var above = names.Where(other => other.Left < left + width && left < other.Right);
            double place = above.Select(other => other.Level + LineHeight).Append(level).Max();
            bool IsCovered(ClusteringPoint other) =>
                Math.Abs(plot.Down(accuracy(other)!.Value) - place) < Gap
                && Drawn(other).Select(x.Percent).Any(mark => left < mark && mark < left + width);
            place += place == level && points.Where(other => other != point).Any(IsCovered) ? LineHeight : 0;
            bool named = place - level <= 1.5 * LineHeight;
            if (named)
            {
                names.Add((left, left + width, place));
            }

            (string side, int shift, double foot) = onRight ? ("start", Gap, place + 4) : ("end", -Gap, place + 4);
            Html text = $"""<text class="name {side}" x="{anchor:0.##}%" dx="{shift}" y="{foot:0.#}">{name}</text>""";
            Html barrat = $"""<circle class="weighted" cx="{at[1]:0.##}%" cy="{level:0.#}" r="3.5"/>""";
            Html cw = $"""
                <line class="unbounded" x1="{at[2]:0.##}%" x2="{at[2]:0.##}%" y1="{level - 6:0}" y2="{level + 6:0}"/>
                """;
            string clustering =
                $"C {Figures.Number(point.C)}, Cw {Figures.Number(point.Cw)}, Barrat's {Figures.Number(point.Barrat)}";
            return $"""
                <g><title>{point.Network}: {clustering}, {title} {Figures.Number(accuracy(point))}</title>
                <line class="range" x1="{at.Min():0.##}%" x2="{at.Max():0.##}%" y1="{level:0.#}" y2="{level:0.#}"/>
                <circle class="plain" cx="{at[0]:0.##}%" cy="{level:0.#}" r="5"/>
                {(point.CwIsInRange ? cw : null)}{(point.Barrat is null ? null : barrat)}{(named ? text : null)}</g>
                """;
        }

        string subject = Variants.Label(Words.Count(points.Length, "network"), group.Label);
        return plot.Around(title, $"{title} against clustering, for {subject}", points.Select(Mark), subject);
    }
}
