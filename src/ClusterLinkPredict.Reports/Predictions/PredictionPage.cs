using System.Text.Json;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>
/// Predicted links as one offline page: a table that sorts, and a drawing of the chosen link's routes. The drawing has
/// at most 18 nodes in a fixed layout, so a short script of our own does for it, and the build needs no npm.
/// </summary>
/// <param name="networkName">The network's name as the user knows it.</param>
internal sealed class PredictionPage(Prediction found, string networkName, NetworkSize network)
{
    /// <summary>A browser takes seconds to lay out a longer table.</summary>
    public const int MostLinks = 5000;

    private const string Rest = "CSV and JSON have them all.";

    private readonly PredictedLink[] links = [.. found.Links.Where(link => link.Score is not null)];

    private bool HasIntervals => found.HeldOut?.IntervalCoverage is not null;

    public Document ToDocument()
    {
        string title = $"Missing links of {networkName}";
        Html body = $"""
            <header>
            <p class="kind">Prediction</p>
            <h1>{title}</h1>
            <p class="facts"><span>{Words.Count(network.Nodes, "node")}</span>
            <span>{Words.Count(network.Links, "known link")}</span>
            <span>{Words.Count(links.Length, "predicted link")}</span></p>
            {PredictionSummary.Of(found).Select(Paragraph)}
            </header>
            {(links.Length == 0 ? Paragraph("There is no link to list.") : Links())}
            """;
        return new Document(title, body)
        {
            Style = Document.BaseStyle + Resource("prediction.css"),
            Script = links.Length == 0 ? null : Resource("prediction-drawing.js") + Resource("prediction-table.js"),
        };
    }

    private static string Resource(string name) => Document.Resource(typeof(PredictionPage).Assembly, name);

    private static Html Paragraph(string text) => $"""<p class="summary">{text}</p>""";

    private Html Links() =>
        $"""
        <main>
        <figure id="chosen" hidden>
        <figcaption><h2 id="pair"></h2><p id="about" class="note"></p></figcaption>
        <svg id="drawing" role="img" aria-labelledby="pair about"></svg>
        <ol id="routes"></ol>
        </figure>
        <div>
        <input id="search" type="search" placeholder="Find a node" aria-label="Find a node" hidden>
        {(links.Length > MostLinks ? Html.Note($"These are the best {MostLinks:N0}. {Rest}") : null)}
        <div class="scroll"><table>
        <thead><tr>
        <th scope="col" class="number" aria-sort="ascending"><button>Rank</button></th>
        <th scope="col"><button>Source</button></th>
        <th scope="col"><button>Target</button></th>
        <th scope="col" class="number"><button>Score</button></th>
        <th scope="col" class="number"><button>Weight</button></th>
        {Html.When(HasIntervals, $"<th scope=\"col\" class=\"number wide\"><button>80% interval</button></th>")}
        <th scope="col" class="number wide"><button>Common neighbours</button></th>
        </tr></thead>
        <tbody>
        {links.Take(MostLinks).Select(Row)}
        </tbody>
        </table></div>
        </div>
        </main>
        """;

    private Html Row(PredictedLink link, int place) =>
        $"""
        <tr data-routes="{JsonSerializer.Serialize((link.ReliableRoutes ?? []).Select(Drawn))}">
        {Number(place + 1, $"{place + 1}")}
        <td>{link.SourceName ?? link.Source}</td><td>{link.TargetName ?? link.Target}</td>
        {Number(link.Score, Short(link.Score))}
        {Number(link.Weight, Short(link.Weight))}
        {(HasIntervals ? Number(link.WeightLow, $"{Short(link.WeightLow)} to {Short(link.WeightHigh)}", "wide") : null)}
        {Number(link.CommonNeighbours, $"{link.CommonNeighbours}", "wide")}</tr>
        """;

    /// <summary>Nodes keep their ids, since two may be shown under one name. Two sides may share an id too.</summary>
    private object Drawn(Route route) =>
        new
        {
            nodes = route.Via.Select((id, step) => $"{(network.FirstSideNodes > 0 ? step : 0)} {id}"),
            names = route.ViaNames ?? route.Via,
            weights = route.Weights,
            reliability = route.Reliability,
        };

    private static Html Number(double? value, string text, string kind = "") =>
        $"<td class=\"number {kind}\" data-value=\"{value}\">{text}</td>";

    private static string Short(double? value) =>
        value switch
        {
            null => Figures.None,
            >= 1000 and < 1e9 => $"{value:N0}",
            _ => $"{value:G4}",
        };
}
