using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Learning.Weights;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>
/// Predicted links as one offline page: a table that sorts, and a drawing of the chosen link's routes. The drawing has
/// at most 18 nodes in a fixed layout, so a short script of our own does for it, and the build needs no npm.
/// </summary>
/// <param name="networkName">As the user knows it.</param>
/// <param name="nameOf">How a node is shown.</param>
internal sealed class PredictionPage(MissingLinks found, string networkName, Func<int, string> nameOf)
{
    /// <summary>A browser takes seconds to lay out a longer table.</summary>
    public const int MostLinks = 5000;

    public const int RoutesDrawn = 8;

    private bool HasIntervals => found.Weights.Check?.Coverage is not null;

    /// <param name="summary">Paragraphs on how the links were ranked and how far to trust them.</param>
    public Document ToDocument(IEnumerable<string> summary)
    {
        var network = found.Network;
        string title = $"Missing links of {networkName}";
        Html body = Html.Of(
            $"""
            <header>
            <p class="kind">Prediction</p>
            <h1>{title}</h1>
            <p class="facts"><span>{Words.Count(network.NodeCount, "node")}</span>
            <span>{Words.Count(network.LinkCount, "known link")}</span>
            <span>{Words.Count(found.Links.Length, "predicted link")}</span></p>
            {summary.Select(text => Html.Of($"<p class=\"summary\">{text}</p>"))}
            </header>
            {(found.Links.Length == 0 ? Html.Of($"<p class=\"summary\">There is no link to list.</p>") : Links())}
            """
        );
        return new Document(title, body)
        {
            Style = Document.BaseStyle + Resource("prediction.css"),
            Script =
                found.Links.Length == 0 ? null : Resource("prediction-drawing.js") + Resource("prediction-table.js"),
        };
    }

    private static string Resource(string name) => Document.Resource(typeof(PredictionPage).Assembly, name);

    private Html Links() =>
        Html.Of(
            $"""
            <main>
            <figure id="chosen" hidden>
            <figcaption><h2 id="pair"></h2><p id="about" class="note"></p></figcaption>
            <svg id="drawing" role="img" aria-labelledby="pair about"></svg>
            <ol id="routes"></ol>
            </figure>
            <div>
            <input id="search" type="search" placeholder="Find a node" aria-label="Find a node" hidden>
            {Html.When(
                found.Links.Length > MostLinks,
                $"<p class=\"note\">These are the best {MostLinks:N0}. CSV and JSON have them all.</p>"
            )}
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
            {found.Links.Take(MostLinks).Select(Row)}
            </tbody>
            </table></div>
            </div>
            </main>
            """
        );

    private Html Row(PredictedLink link, int place)
    {
        WeightEstimate? weight = link.Weight;
        Html[] cells =
        [
            Number(place + 1, $"{place + 1}"),
            Html.Of($"<td>{nameOf(link.Source)}</td><td>{nameOf(link.Target)}</td>"),
            Number(link.Score, Short(link.Score)),
            Number(weight?.Weight, Short(weight?.Weight)),
            HasIntervals ? Number(weight?.Low, $"{Short(weight?.Low)} to {Short(weight?.High)}", "wide") : Html.Empty,
            Number(link.Explanation?.CommonNeighbours, $"{link.Explanation?.CommonNeighbours}", "wide"),
        ];
        return Html.Of($"<tr data-routes=\"{Routes(link)}\">{cells}</tr>");
    }

    /// <summary>Nodes keep their numbers, since two may be shown under one name.</summary>
    private string Routes(PredictedLink link) =>
        new JsonArray([
            .. (link.Explanation?.ReliableRoutes ?? []).Select(route => new JsonObject
            {
                ["nodes"] = new JsonArray([.. route.Via.Select(node => (JsonNode)node)]),
                ["names"] = new JsonArray([.. route.Via.Select(node => (JsonNode)nameOf(node))]),
                ["weights"] = new JsonArray([.. route.Weights.Select(weight => (JsonNode)weight)]),
                ["reliability"] = route.Reliability,
            }),
        ]).ToJsonString();

    private static Html Number(double? value, string text, string kind = "") =>
        Html.Of($"<td class=\"number {kind}\" data-value=\"{value}\">{text}</td>");

    private static string Short(double? value) =>
        value switch
        {
            null => Figures.None,
            >= 1000 and < 1e9 => $"{value:N0}",
            _ => $"{value:G4}",
        };
}
