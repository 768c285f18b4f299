using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Reports.Tests.Page;
using Microsoft.Playwright;

namespace ClusterLinkPredict.Reports.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class DrawingTests(Browser browser) : PageBench(browser)
{
    /// <summary>Gives each run of letters in a name that lies on two lines.</summary>
    private const string BrokenWords = """
        names => names.flatMap(name => [...name.childNodes]).filter(text => text.data).flatMap(text =>
          [...text.data.matchAll(/[a-z]+/gi)].filter(word => {
            const range = new Range();
            range.setStart(text, word.index);
            range.setEnd(text, word.index + word[0].length);
            return range.getClientRects().length > 1;
          }).map(String))
        """;

    /// <summary>Whether it lies within its window and its table's frame, and nothing covers its middle.</summary>
    private const string IsInView = """
        part => {
          const [box, frame] = [part, part.closest('#pane')].map(each => each.getBoundingClientRect());
          const seen = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
          return box.right <= Math.min(frame.right + 1, innerWidth) && part.contains(seen);
        }
        """;

    [Fact]
    public async Task The_first_link_of_lesmis_has_its_eight_common_neighbours_each_as_thick_as_its_share()
    {
        await OpenAsync(Lesmis, ["index=rWRA"]);

        var shares = Shares("Marius", "Prouvaire");
        Assert.Equal(8, shares.Length);
        Assert.Equal(shares.Select(each => each.Via), await TextsAsync(".routes .name"));
        Assert.Equal(shares.Select(each => $"{100 * each.Share:F0}%"), await TextsAsync(".share"));
        double[] widths = await Page.Locator("path.route")
            .EvaluateAllAsync<double[]>("paths => paths.map(path => +path.getAttribute('stroke-width'))");
        Assert.Equal(widths.Distinct().OrderDescending(), widths);
    }

    [Fact]
    public async Task Every_drawing_of_E_colis_links_starts_with_the_largest_contributor()
    {
        string links = Needs.Shared("data/networks/511145.protein.physical.links.v12.0.txt.gz");
        await OpenAsync(links, ["index=rWRA", "min-weight=400"]);

        string[][] drawn = await Page.Locator("#pane tbody tr").EvaluateAllAsync<string[][]>(
            """
            rows => rows.map(row => {
              row.click();
              return [...document.querySelectorAll('#drawing .name')].map(name => name.textContent);
            })
            """
        );

        Assert.Equal(100, drawn.Length);
        Assert.All(drawn, names =>
        {
            var shares = Shares(names[0], names[1]);
            Assert.Equal(shares[0].Share, shares.Single(each => each.Via == names[2]).Share, 1e-9);
        });
    }

    /// <summary>Both routes from user 20 to movie 20 pass user 28, and a movie of 2 links or of 3.</summary>
    [Theory]
    [InlineData("top=1", "user 20 and movie 20", "via movie 28, then user 28", "user")]
    [InlineData("per-node=1", "movie 20 and user 20", "via user 28, then movie 28", "movie")]
    public async Task Two_sides_are_named_and_drawn_apart(string length, string pair, string route, string left)
    {
        string file = Scratch.Write("seen.csv", "user,movie\n20,28\n28,28\n28,20\n20,7\n28,7\n9,7\n");
        string[] sets = left == "movie" ? [$"sources={Scratch.Write("movies.txt", "20\n7\n")}"] : [];
        await OpenAsync(file, ["index=L3", "two-sided=true", length, .. sets]);

        Assert.Equal(pair, await TextAsync("#pair"));
        Assert.StartsWith(route, (await TextsAsync(".routes li"))[0]);
        double share = 100 * Math.Sqrt(3) / (Math.Sqrt(3) + Math.Sqrt(2));
        Assert.Equal([$"{share:F0}%", $"{100 - share:F0}%"], await TextsAsync(".share"));
        Assert.Equal(left, await TextAsync(".side:first-child h4"));
        Assert.Equal(["20", "28", "7"], await TextsAsync(".side[data-side='1'] .name"));
        var (one, other) = (await BoxAsync(".side:first-child"), await BoxAsync(".side:last-child"));
        Assert.True(one.X + one.Width < other.X);
        Assert.DoesNotContain("common", await Page.InnerTextAsync("main"), StringComparison.OrdinalIgnoreCase);
        Assert.Empty(Browser.Errors);
    }

    /// <summary>Only a→b→c leads from a to c, and only e→d←b→c from e.</summary>
    [Theory]
    [InlineData("RA", "a", "a → c", "b", "0 0")]
    [InlineData("L3", "e", "e → c", "d b", "0 180 0")]
    public async Task Each_link_of_a_route_has_its_arrow(string index, string node, string pair, string via, string way)
    {
        string file = Scratch.Write("arrows.txt", "a b\nb c\nc a\nb d\ne d\n");
        await OpenAsync(file, [$"index={index}", "directed=true", $"node={node}", "top=1"]);

        string[] angles = await Page.Locator("path.arrow.known").EvaluateAllAsync<string[]>(
            "heads => heads.map(head => `${head.transform.baseVal[1].angle}`)"
        );
        Assert.Equal(pair, await TextAsync("#pair"));
        Assert.Equal(via.Split(' '), await TextsAsync(".routes .name"));
        Assert.Equal(way.Split(' '), angles);
        Assert.Equal(node == "a", (await TextAsync("#figures")).Contains("the reverse link is known"));
        Assert.Empty(Browser.Errors);
    }

    [Fact]
    public async Task At_every_width_names_are_whole_and_the_chosen_row_and_its_interval_are_in_view()
    {
        static string Long(int node) => $"Mitochondrial_ribosomal_protein_large_subunit_{node}";
        var links = Sample.Random(1, nodes: 40, links: 160).Links();
        string Row(Link link) => $"{Long(link.Source)}\t{Long(link.Target)}\t{100 + link.Number}\n";
        await OpenAsync(Scratch.Write("long.tsv", string.Concat(links.Select(Row))), ["index=L3", "columns=1,2,3"]);

        foreach (int width in (int[])[1280, 900, 390])
        {
            await Page.SetViewportSizeAsync(width, 800);
            await Page.PressAsync("tr[aria-current]", "End");
            await Page.Keyboard.PressAsync("PageUp");

            Assert.Empty(await Page.Locator(".name").EvaluateAllAsync<string[]>(BrokenWords));
            Assert.All(await TextsAsync("#drawing .name"), name => Assert.Contains(name, Network.Names));
            Assert.True(await Page.Locator("tr[aria-current]").EvaluateAsync<bool>(IsInView));
            Assert.True(await Page.Locator("tr[aria-current] small").EvaluateAsync<bool>(IsInView));
            Assert.Matches(@"^[\d.]+ to [\d.]+$", await TextAsync("tr[aria-current] small"));
            Assert.Equal(0, await Browser.OverflowAsync(Page));
        }
    }

    private Task<LocatorBoundingBoxResult> BoxAsync(string selector) => Page.Locator(selector).BoundingBoxAsync();

    /// <summary>rWRA's terms from its definition, largest first.</summary>
    private (string Via, double Share)[] Shares(string source, string target)
    {
        Dictionary<string, int> nodes = Network.NodesByName();
        double Weight(int a, int b) => Network.FindLink(a, b) is >= 0 and var link ? Network.Weights[link] : 0;
        (string Via, double Term)[] terms =
        [
            .. from node in nodes
            let product = Weight(nodes[source], node.Value) * Weight(node.Value, nodes[target])
            where product > 0
            select (node.Key, product / nodes.Values.Sum(other => Weight(node.Value, other))),
        ];
        double total = terms.Sum(each => each.Term);
        return [.. terms.OrderByDescending(each => each.Term).Select(each => (each.Via, each.Term / total))];
    }
}
