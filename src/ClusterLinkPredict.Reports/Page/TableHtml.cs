using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Page;

internal static class TableHtml
{
    private const int LongestShortName = 8;

    /// <summary>Narrow tables stand two abreast where there is room.</summary>
    public static Html Of(IReadOnlyList<ReportTable> tables)
    {
        Html style = Html.When(tables.All(table => table.Columns.Length <= 3), $" class=\"abreast\"");
        return Html.Of($"<div{style}>{tables.Select(Of)}</div>");
    }

    public static Html Of(ReportTable table) =>
        Html.Of(
            $"""
            <figure id="{table.Id}">
            <figcaption><h3>{table.Title}</h3><p>{table.Caption}</p></figcaption>
            <div>{table.Parts().Select(Part)}
            {table.Notes.Select(Html.Note)}</div>
            </figure>
            """
        );

    /// <summary>The class that gives a table's first column more room, and lets it wrap, where these need it.</summary>
    public static string LongNames(IEnumerable<string> names) =>
        names.Any(name => name.Length > LongestShortName) ? " long-names" : "";

    /// <summary>In a frame where a table wider than the screen scrolls by itself, by touch or by keyboard.</summary>
    private static Html Part(ReportTable part)
    {
        var headings = part.Columns.Select(column => Html.Of($"""<th scope="col">{Content(column)}</th>"""));
        string names =
            part.Corner == "" ? "" : LongNames(part.Rows.Where(row => !row.StandsApart).Select(row => row.Label));
        return Html.Of(
            $"""
            <div class="scroll" role="region" aria-label="{part.Title}" tabindex="0">
            <table class="figures{(part.Columns.Length > 4 ? " many" : "")}{names}">
            <thead><tr><td>{part.Corner}</td>{headings}</tr></thead>
            <tbody>
            {part.Rows.Select(Line)}
            </tbody>
            </table></div>
            """
        );
    }

    private static Html Line(ReportRow row)
    {
        var cells = row.Cells.Select(cell =>
            Html.Of($"<td{Html.When(cell.IsBest, $" class=\"best\"")}>{Content(cell)}</td>")
        );
        Html style = Html.When(row.StandsApart, $" class=\"apart\"");
        return Html.Of($"""<tr{style}><th scope="row">{row.Label}</th>{cells}</tr>""");
    }

    private static Html Content(ReportCell cell)
    {
        Html text = cell.IsBest ? Html.Of($"<strong>{cell.Text}</strong>") : Html.Of($"{cell.Text}");
        return Html.Of($"{text}{Html.When(cell.Detail != "", $" <small>{cell.Detail}</small>")}");
    }
}
