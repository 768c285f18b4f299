namespace ClusterLinkPredict.Reports.Page;

/// <summary>The frame of a chart with two axes. Across it, places are percentages; down it, pixels.</summary>
/// <param name="Across">The ticks of the level axis, each with its place and label.</param>
internal sealed record Plot(int Height, string Quantity, IEnumerable<(double Percent, string Label)> Across, Axis Up)
{
    public double Down(double value) => Pixel(Up.Percent(value));

    /// <param name="description">It describes the chart to a reader who cannot see it.</param>
    public Html Around(string title, string description, IEnumerable<Html> marks) =>
        $"""
        <div class="chart"><h4>{title}</h4>
        <svg role="img" aria-label="{description}" height="{Height + 42}">
        {Up.Ticks.Select(tick => Level(Pixel(tick.Percent), tick.Label))}{Across.Select(Upright)}
        <text x="50%" y="{Height + 36}">{Quantity}</text>
        {marks}
        </svg></div>
        """;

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
