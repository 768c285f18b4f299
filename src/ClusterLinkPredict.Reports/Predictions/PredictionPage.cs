using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Page;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>
/// Predicted links as one offline page, where a reader picks a node, and sees its list and each link's reasons. A
/// drawing has at most 22 nodes in a fixed layout, so a short script of our own does for it.
/// </summary>
internal static class PredictionPage
{
    /// <summary>A browser takes seconds to read more.</summary>
    public const int MostLinks = 100_000;

    private static readonly string[] Scripts = ["data", "drawing", "table", "picker"];
    private static readonly string[] Styles = ["lists", "drawing", "trust"];

    private static Html Explorer =>
        $"""
        <noscript><p>The lists need JavaScript. The same command with --format csv gives them as a table.</p></noscript>
        <main hidden>
        <div id="picker">
        <label for="search">Find a node</label>
        <input id="search" type="search" role="combobox" aria-controls="nodes" aria-expanded="true"
          aria-autocomplete="list" autocomplete="off" autocapitalize="off" spellcheck="false" placeholder="Name or id">
        <ul id="nodes" role="listbox" aria-label="Nodes, with their numbers of predicted links" tabindex="-1"></ul>
        <p id="other-nodes" class="note"></p>
        </div>
        <div id="list">
        <div class="head"><div role="status"><h2 id="whose"></h2><p id="count" class="note"></p></div>
        <button id="save">Save as CSV</button></div>
        <div id="pane"><table aria-labelledby="whose"><thead><tr></tr></thead><tbody></tbody></table>
        <button id="more"></button></div>
        </div>
        <figure id="chosen">
        <figcaption><h2 id="pair"></h2><p id="figures"></p><p id="evidence"></p></figcaption>
        <div id="drawing"></div>
        <p id="about" class="note"></p>
        </figure>
        </main>
        """;

    /// <param name="found">It has its provenance.</param>
    /// <param name="input">What it was predicted from. The reasons are found in it as the page is written.</param>
    /// <param name="showsRoutes">Whether the reader may see known links, of which the drawings are made.</param>
    public static Document Of(
        Prediction found,
        PredictionInput input,
        bool showsRoutes = true,
        CancellationToken cancellation = default
    )
    {
        PredictionFiles.RequireMissingLinks(input);
        PredictionOrigin origin = found.Provenance!;
        (string title, bool isEmpty) = ($"Missing links of {origin.NetworkName}", found.Links.Count == 0);
        (int lastRank, int kept) = Cut(found);
        var links = Ranked(found).Where(each => each.Rank <= lastRank).Take(kept);
        Html body = $"""
            <header>
            <p class="kind">Prediction</p>
            <h1>{title}</h1>
            <p class="facts">{Facts(found, input).Select(Html.Span)}</p>
            <p id="asked">{AskedText.Of(found, input)} <a href="#trust">How far to trust it</a></p>
            {Html.When(found.Links.Count > MostLinks, LeftOut(found, lastRank, kept))}
            </header>
            {(isEmpty ? Paragraph("There is no link to list.") : Explorer)}
            <section id="trust"><h2>How far to trust it</h2>
            <div>{Trust(found, input).Select(Paragraph)}{found.Notices.Select(Html.Note)}</div>
            {new HitsChart(found).ToHtml()}
            </section>
            <section id="origin">{Origin(origin)}</section>
            """;
        return new Document(title, body)
        {
            Style = Document.BaseStyle + Document.ChartStyle + Joined(Styles, "css"),
            Script = isEmpty ? null : Joined(Scripts, "js"),
            Data = isEmpty ? [] : new PageData(found, input, showsRoutes).Blocks(links, cancellation),
        };
    }

    private static string Joined(string[] parts, string kind) =>
        string.Concat(parts.Select(part => Document.Resource(typeof(Document).Assembly, $"prediction-{part}.{kind}")));

    private static Html Paragraph(string text) => $"""<p class="summary">{text}</p>""";

    private static IEnumerable<(PredictedLink Link, int Rank)> Ranked(Prediction found) =>
        found.Links.Select((link, place) => (link, link.Rank ?? place + 1));

    /// <summary>Too many links are cut at one rank, so that every node keeps the head of its list.</summary>
    private static (int LastRank, int Kept) Cut(Prediction found)
    {
        if (found.Links.Count <= MostLinks || found.Links[0].Rank is null)
        {
            return (int.MaxValue, Math.Min(MostLinks, found.Links.Count));
        }

        int[] ranks = [.. found.Links.Select(link => link.Rank!.Value).Order()];
        int last = Math.Max(1, ranks[MostLinks] - 1);
        return (last, Math.Min(MostLinks, ranks.Count(rank => rank <= last)));
    }

    private static Html LeftOut(Prediction found, int lastRank, int kept)
    {
        string lists = lastRank == 1 && kept == MostLinks ? "the first nodes' lists" : "each node's list";
        string which = lastRank == int.MaxValue ? "the best" : $"the first {lastRank:N0} of {lists}";
        return $"""
            <aside>This page holds {kept:N0} of the {found.Links.Count:N0} links: {which}.
            The same command with --out links.csv writes them all.</aside>
            """;
    }

    /// <summary>What was found of the links comes before what was found of their weights.</summary>
    private static IEnumerable<string> Trust(Prediction found, PredictionInput input)
    {
        string[] summary = PredictionSummary.Of(found);
        string[] untested = ["This list was not tested. Add --trust to learn how many of its links to expect right."];
        return [.. input.Settings.WantsTest ? summary[1..] : untested, summary[0]];
    }

    private static string[] Facts(Prediction found, PredictionInput input)
    {
        (int nodes, int first) = (input.Network.NamedNodes, input.Network.FirstSideCount);
        return
        [
            found.Provenance!.Sides is [var one, var other]
                ? $"{first:N0} {one} and {nodes - first:N0} {other} nodes"
                : Words.Count(nodes, "node"),
            Words.Count(input.Network.LinkCount, input.Network.IsDirected ? "known directed link" : "known link"),
            Words.Count(found.Links.Count - (input.Question.OtherPairs?.Length ?? 0), "predicted link"),
        ];
    }

    private static Html Origin(PredictionOrigin origin) =>
        Provenance.Record(
            "To get these links again",
            ("Command", origin.Command),
            ("Computed by", Words.Computed(origin.Version)),
            ("Seed", $"{origin.Seed}"),
            ("Network hash", origin.NetworkHash),
            ("Question hash", origin.QuestionHash)
        );
}
