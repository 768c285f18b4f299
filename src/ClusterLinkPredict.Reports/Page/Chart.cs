namespace ClusterLinkPredict.Reports.Page;

/// <summary>One drawing, for the page and for a file of its own. Across it, places are percentages.</summary>
/// <param name="Subject">What it is of, such as a sweep.</param>
/// <param name="Description">It describes the chart to a reader who cannot see it.</param>
internal sealed record Chart(string Title, string Subject, string Description, int Height, Html Marks)
{
    /// <summary>The pixels that its marks need beside the plot, in a file.</summary>
    public (int Left, int Right) Margins { get; init; } = (56, 30);

    /// <summary>On paper it may be a page away from its figure's title, so there it names its subject.</summary>
    public static implicit operator Html(Chart chart) =>
        $"""
        <div class="chart"><h4>{chart.Title} <span class="printed">{chart.Subject}</span></h4>
        <svg role="img" aria-label="{chart.Description}" height="{chart.Height}">
        {chart.Marks}
        </svg></div>
        """;
}

/// <summary>An entry of a legend.</summary>
/// <param name="Symbol">It is drawn in a box of 28 by 16 pixels.</param>
internal sealed record Key(string Name, Html Symbol)
{
    public static Html List(IEnumerable<Key> keys)
    {
        var items = keys.Select(key => Html.Of($"""<li><svg aria-hidden="true">{key.Symbol}</svg>{key.Name}</li>"""));
        return $"""<ul class="legend">{items}</ul>""";
    }
}

/// <summary>Charts that share a title and a legend.</summary>
/// <param name="Kind">It begins the names of their files.</param>
internal sealed record Figure(string Kind, string Title, Key[] Legend, Chart[] Charts)
{
    public string Caption { get; init; } = "";

    /// <param name="more">It follows the charts.</param>
    public Html ToHtml(Html? more = null) =>
        $"""
        <figure><figcaption><h3>{Title}</h3><p>{Caption}</p></figcaption>
        {Key.List(Legend)}<div class="panels">{Charts.Select(chart => (Html)chart)}</div>{more}</figure>
        """;
}
