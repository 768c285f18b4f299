namespace ClusterLinkPredict.Reports.Page;

/// <summary>The frame of a chart with two axes. Across it, places are percentages; down it, pixels.</summary>
/// <param name="Across">The ticks of the level axis, each with its place and label.</param>
internal sealed record Plot(int Height, string Quantity, IEnumerable<(double Percent, string Label)> Across, Axis Up)
{
    public double Down(double value) => Pixel(Up.Percent(value));

    /// <summary>A polyline takes no percentages, so these are for one within <see cref="Stretched"/>.</summary>
    public string Points(IEnumerable<(double Percent, double Value)> path) =>
        string.Join(' ', path.Select(at => $"{at.Percent * SvgFiles.PlotWidth / 100:0.#},{Down(at.Value):0.#}"));

    /// <summary>The shapes are drawn to a file's width, and stretched to a page's.</summary>
    public Html Stretched(Html shapes) =>
        $"""
        <svg viewBox="0 0 {SvgFiles.PlotWidth} {Height}" width="100%" height="{Height}" preserveAspectRatio="none"
        overflow="visible">{shapes}</svg>
        """;

    /// <param name="description">It describes the chart to a reader who cannot see it.</param>
    public Chart Around(string title, string description, IEnumerable<Html> marks, string subject = "")
    {
        Html framed = $"""
            {Up.Ticks.Select(tick => Level(Pixel(tick.Percent), tick.Label))}{Across.Select(Upright)}
            <text x="50%" y="{Height + 36}">{Quantity}</text>
            {marks}
            """;
        return new Chart(title, subject, description, Height + 42, framed);
    }

    private static Html Level(double y, string label) =>
        $"""
        <line class="grid" x2="100%" y1="{y:0.#}" y2="{y:0.#}"/>
        <text class="end" x="-8" y="{y + 4:0.#}">{label}</text>
        """;

    private Html Upright((double Percent, string Label) tick) =>
        $"""
        <line class="grid" x1="{tick.Percent:0.##}%" x2="{tick.Percent:0.##}%" y2="{Height}"/>
        <text x="{tick.Percent:0.##}%" y="{Height + 18}">{tick.Label}</text>
        """;

    private double Pixel(double percent) => Height * (1 - (percent / 100));
}
