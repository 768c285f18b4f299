using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Page;

internal static class TableHtml
{
    /// <summary>Narrow tables stand two abreast where there is room.</summary>
    public static Html Of(IReadOnlyList<Table> tables) =>
        Html.Of(
            $"<div{Html.When(tables.All(table => table.Columns.Length <= 3), $" class=\"abreast\"")}>{tables.Select(Of)}</div>"
        );

    public static Html Of(Table table) =>
        Html.Of(
            $"""
            <figure id="{table.Id}">
            <figcaption><h3>{table.Title}</h3><p>{table.Caption}</p></figcaption>
            <div>{table.Parts().Select(Part)}
            {table.Notes.Select(note => Html.Of($"""<p class="note">{note}</p>"""))}</div>
            </figure>
            """
        );

    /// <summary>In a frame where a table wider than the screen scrolls by itself, by touch or by keyboard.</summary>
    private static Html Part(Table part) =>
        Html.Of(
            $"""
            <div class="scroll" role="region" aria-label="{part.Title}" tabindex="0">
            <table class="figures{(part.Columns.Length > 4 ? " many" : "")}">
            <thead><tr><td>{part.Corner}</td>{part.Columns.Select(column =>
                Html.Of($"""<th scope="col">{Content(column)}</th>""")
            )}</tr></thead>
            <tbody>
            {part.Rows.Select(Line)}
            </tbody>
            </table></div>
            """
        );

    private static Html Line(Row row) =>
        Html.Of(
            $"""
            <tr{Html.When(row.StandsApart, $" class=\"apart\"")}><th scope="row">{row.Label}</th>
            {row.Cells.Select(cell =>
                Html.Of($"<td{Html.When(cell.IsBest, $" class=\"best\"")}>{Content(cell)}</td>")
            )}</tr>
            """
        );

    private static Html Content(Cell cell) =>
        Html.Of(
            $"{(cell.IsBest ? Html.Of($"<strong>{cell.Text}</strong>") : cell.Text)}{Html.When(cell.Detail != "", $" <small>{cell.Detail}</small>")}"
        );
}
