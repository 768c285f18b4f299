using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// Demšar's critical difference diagram. Each method hangs from its mean rank, and a bar joins each group that cannot
/// be told apart. Every name has a line to itself, so that long ones fit on a phone.
/// </summary>
internal static class RankDiagram
{
    private const int AxisLevel = 52,
        BarHeight = 7,
        LineHeight = 15,
        MostTicks = 9,
        LongestName = 32;

    public static Figure Of(IEnumerable<Verdict> verdicts)
    {
        var key = new Key("methods that cannot be told apart", $"""<line class="level" x2="28" y1="8" y2="8"/>""");
        return new Figure("ranks", "Which methods differ", [key], [.. verdicts.Select(Of)]);
    }

    private static Chart Of(Verdict verdict)
    {
        RankedMethod[] methods = verdict.Methods;
        double X(double rank) => 15 + (70 * (rank - 1) / (methods.Length - 1));
        Html Line(string style, double from, double to, int y) =>
            $"""<line class="{style}" x1="{from:0.##}%" x2="{to:0.##}%" y1="{y}" y2="{y}"/>""";
        Html Upright(double x, int top, int bottom) =>
            $"""<line class="range" x1="{x:0.##}%" x2="{x:0.##}%" y1="{top}" y2="{bottom}"/>""";

        // Of the groups that end at one method, only the widest is drawn.
        double reach = verdict.FriedmanP < Statistics.CorrectedT.Alpha ? verdict.CriticalDifference : methods.Length;
        var bars = methods
            .Select(first => (First: first, Last: methods.Last(other => other.MeanRank - first.MeanRank <= reach)))
            .DistinctBy(group => group.Last)
            .Where(group => group.First != group.Last)
            .Select((group, place) =>
                Line("level", X(group.First.MeanRank), X(group.Last.MeanRank), AxisLevel + (BarHeight * (place + 1)))
            )
            .ToArray();
        int top = AxisLevel + (BarHeight * bars.Length) + LineHeight + 4;
        int Level(int place) => top + (LineHeight * Math.Min(2 * place, (2 * (methods.Length - 1 - place)) + 1));
        bool IsLeft(int place) => 2 * place < methods.Length;
        Html Leader(RankedMethod method, int place) =>
            $"""
            {Upright(X(method.MeanRank), AxisLevel, Level(place))}
            {Line("range", X(method.MeanRank), IsLeft(place) ? 0 : 100, Level(place))}
            """;
        Html Name(RankedMethod method, int place) =>
            $"""
            <text class="method {(IsLeft(place) ? "start" : "end")}{(method.Best ? " leading" : "")}"
            x="{(IsLeft(place) ? 0 : 100)}%" y="{Level(place) - 3}">{Words.Shorten(method.Index, LongestName)}
            {method.MeanRank:F2}</text>
            """;
        int every = (methods.Length + MostTicks - 1) / MostTicks;
        var ticks =
            from rank in Enumerable.Range(1, methods.Length)
            let label = Html.Of($"""<text x="{X(rank):0.##}%" y="{AxisLevel - 9}">{rank}</text>""")
            select Html.Of($"{Upright(X(rank), AxisLevel - 5, AxisLevel)}{((rank - 1) % every == 0 ? label : null)}");

        // With few networks the critical difference is longer than the axis, and then its ruler has no end.
        double end = X(1 + verdict.CriticalDifference);
        Html marks = $"""
            <text class="start" x="15%" y="11">critical difference {verdict.CriticalDifference:F2}</text>
            {Line("range", 15, Math.Min(100, end), 20)}{Upright(15, 16, 24)}{(end > 100 ? null : Upright(end, 16, 24))}
            {Line("range", 15, 85, AxisLevel)}{ticks}{methods.Select(Leader)}{bars}{methods.Select(Name)}
            """;
        string title = $"Mean rank by {MetricWords.Name(verdict.Metric)}";
        string subject = Words.Count(verdict.Networks.Length, "network");
        var chart = new Chart(title, subject, $"{title}, over {subject}", top + (LineHeight * methods.Length), marks);
        return chart with { Margins = (12, 12) };
    }
}
