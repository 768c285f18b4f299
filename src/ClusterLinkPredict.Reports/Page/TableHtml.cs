using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Page;

internal static class TableHtml
{
    private const int LongestShortName = 8;

    /// <summary>Narrow tables stand two abreast where there is room.</summary>
    public static Html Of(IReadOnlyList<ReportTable> tables)
    {
        Html style = Html.When(tables.All(table => table.Columns.Length <= 4), $" class=\"abreast\"");
        return $"<div{style}>{tables.Select(Of)}</div>";
    }

    public static Html Of(ReportTable table) =>
        $"""
        <figure id="{table.Id}">
        <figcaption><h3>{table.Title}</h3><p>{table.Caption}</p></figcaption>
        <div>{table.Parts().Select(Part)}
        {table.Notes.Select(Html.Note)}</div>
        </figure>
        """;

    /// <summary>The class that gives a table's first column more room, and lets it wrap, where these need it.</summary>
    public static string LongNames(IEnumerable<string> names) =>
        names.Any(name => name.Length > LongestShortName) ? " long-names" : "";

    /// <summary>Its frame lets a table wider than the screen scroll by itself, by touch or by keyboard.</summary>
    private static Html Part(ReportTable part, int place)
    {
        var headings = part.Columns[1..].Select(column => Html.Of($"""<th scope="col">{Content(column)}</th>"""));
        var labels = part.Cells.Select(row => row[0]).Where(label => !label.StandsApart);
        string names = part.Columns[0].Text == "" ? "" : LongNames(labels.Select(label => label.Text));
        Html continued = $"""<p class="note printed">{part.Title}, continued</p>""";
        return $"""
            <div class="scroll" role="region" aria-label="{part.Title}" tabindex="0">{(place > 0 ? continued : null)}
            <table class="figures{(part.Columns.Length > 5 ? " many" : "")}{names}">
            <thead><tr><td>{part.Columns[0]}</td>{headings}</tr></thead>
            <tbody>
            {part.Cells.Select(Line)}
            </tbody>
            </table></div>
            """;
    }

    private static Html Line(Cell[] row)
    {
        static Html Data(Cell cell) => $"<td{Html.When(cell.IsBest, $" class=\"best\"")}>{Content(cell)}</td>";
        Html style = Html.When(row[0].StandsApart, $" class=\"apart\"");
        return $"""<tr{style}><th scope="row">{row[0]}</th>{row[1..].Select(Data)}</tr>""";
    }

    private static Html Content(Cell cell)
    {
        Html text = cell.IsBest ? Html.Of($"<strong>{cell.Text}</strong>") : Html.Of($"{cell.Text}");
        return $"{text}{Html.When(cell.Detail != "", $" <small>{cell.Detail}</small>")}";
    }
}
