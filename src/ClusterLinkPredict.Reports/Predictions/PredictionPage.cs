using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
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
internal sealed class PredictionPage(Prediction found, string networkName, NetworkSize network)
{
    /// <summary>A browser takes seconds to lay out a longer table.</summary>
    public const int MostLinks = 5000;

    private readonly PredictedLink[] links = [.. found.Links.Where(link => link.Score is not null)];

    private bool HasIntervals => found.HeldOut?.IntervalCoverage is not null;

    public Document ToDocument()
    {
        string[] summary = PredictionSummary.Of(found);
        string title = $"Missing links of {networkName}";
        Html body = Html.Of(
            $"""
            <header>
            <p class="kind">Prediction</p>
            <h1>{title}</h1>
            <p class="facts"><span>{Words.Count(network.Nodes, "node")}</span>
            <span>{Words.Count(network.Links, "known link")}</span>
            <span>{Words.Count(links.Length, "predicted link")}</span></p>
            {summary.Select(text => Html.Of($"<p class=\"summary\">{text}</p>"))}
            </header>
            {(links.Length == 0 ? Html.Of($"<p class=\"summary\">There is no link to list.</p>") : Links())}
            """
        );
        return new Document(title, body)
        {
            Style = Document.BaseStyle + Resource("prediction.css"),
            Script = links.Length == 0 ? null : Resource("prediction-drawing.js") + Resource("prediction-table.js"),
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
                links.Length > MostLinks,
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
            {links.Take(MostLinks).Select(Row)}
            </tbody>
            </table></div>
            </div>
            </main>
            """
        );

    private Html Row(PredictedLink link, int place)
    {
        Html[] cells =
        [
            Number(place + 1, $"{place + 1}"),
            Html.Of($"<td>{link.SourceName ?? link.Source}</td><td>{link.TargetName ?? link.Target}</td>"),
            Number(link.Score, Short(link.Score)),
            Number(link.Weight, Short(link.Weight)),
            HasIntervals
                ? Number(link.WeightLow, $"{Short(link.WeightLow)} to {Short(link.WeightHigh)}", "wide")
                : Html.Empty,
            Number(link.CommonNeighbours, $"{link.CommonNeighbours}", "wide"),
        ];
        return Html.Of($"<tr data-routes=\"{Routes(link)}\">{cells}</tr>");
    }

    /// <summary>Nodes keep their ids, since two may be shown under one name. Two sides may share an id too.</summary>
    private string Routes(PredictedLink link) =>
        new JsonArray([
            .. (link.ReliableRoutes ?? []).Select(route => new JsonObject
            {
                ["nodes"] = new JsonArray([
                    .. route.Via.Select((id, step) => (JsonNode)$"{(network.FirstSideNodes > 0 ? step : 0)} {id}"),
                ]),
                ["names"] = new JsonArray([.. (route.ViaNames ?? route.Via).Select(name => (JsonNode)name)]),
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
