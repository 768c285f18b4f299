using System.Text;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Tests.Page;
using Microsoft.Playwright;

namespace ClusterLinkPredict.Reports.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class PredictionPageTests(Browser browser) : PageBench(browser)
{
    private const string Markup = "</script><img src=x onerror=alert(1)>&amp;";

    /// <summary>A square a b c d, with e on d. Under CN, a–c and b–d score 2, and a–e and c–e score 1.</summary>
    private string Square => Scratch.Write("square.tsv", "a\tb\nb\tc\nc\td\nd\ta\nd\te\n");

    [Fact]
    public async Task A_search_gives_one_nodes_list_and_the_box_and_the_table_always_agree()
    {
        await OpenAsync(Lesmis, ["index=rWRA", "top=1000"]);
        async Task<(string, string)> ShownAsync() => (await Page.InputValueAsync("#search"), await TextAsync("#whose"));

        await Page.FillAsync("#search", "Thenardier");
        Assert.Equal(49, (await TextsAsync("#pane tbody tr")).Count);
        Assert.Equal(["Thenardier", "MmeThenardier"], await TextsAsync("#nodes .name"));
        Assert.StartsWith("Thenardier and ", await TextAsync("#pair"));

        await Page.GetByRole(AriaRole.Option, new() { Name = "MmeThenardier" }).ClickAsync();
        Assert.Equal(("MmeThenardier", "MmeThenardier"), await ShownAsync());
        await Page.GotoAsync("about:blank");
        await Page.GoBackAsync();
        Assert.Equal(("MmeThenardier", "MmeThenardier"), await ShownAsync());
        await Page.GoBackAsync();
        Assert.Equal(("Thenardier", "Thenardier"), await ShownAsync());
        await Page.GoBackAsync();
        Assert.Equal(("", "All links"), await ShownAsync());

        await Page.FillAsync("#search", "Hugo");
        Assert.Equal("No node matches “Hugo”", await TextAsync("#whose"));
        Assert.Empty(await TextsAsync(":is(#chosen, #pane, #save)"));
        Assert.Empty(Browser.Errors);
        Assert.All(Browser.Requests, address => Assert.StartsWith("file:", address));
    }

    [Fact]
    public async Task The_keyboard_alone_picks_a_node_and_a_link_and_sorts_and_reaches_the_last_row()
    {
        await OpenAsync(Lesmis, ["index=rWRA", "top=300"]);
        async Task PressAsync(params string[] keys)
        {
            foreach (string key in keys)
            {
                await Page.Keyboard.PressAsync(key);
            }
        }

        await PressAsync("Tab", "Tab", "Enter", "End", "ArrowDown", "End");
        Assert.Equal("300", await TextAsync("tr:focus .rank"));

        await Page.FocusAsync("#search");
        await PressAsync("t", "h", "e", "n", "a", "ArrowDown", "ArrowUp", "Enter", "ArrowDown");
        string partner = (await TextsAsync("td.names"))[1];
        Assert.Equal($"Thenardier and {partner}", await TextAsync("#pair"));
        await PressAsync("Tab", "Tab", "Enter");
        Assert.Equal(partner, await TextAsync("#whose"));

        await PressAsync("Shift+Tab", "Shift+Tab", "Shift+Tab", "Shift+Tab", "Enter");
        List<string> names = await TextsAsync("td.names");
        Assert.Equal(names.Order(StringComparer.InvariantCultureIgnoreCase), names);
        Assert.Equal("Partner", await TextAsync("th[aria-sort=ascending]"));
    }

    [Fact]
    public async Task A_node_is_found_by_its_id_or_without_accents_and_names_stay_text_on_the_page_and_in_its_csv()
    {
        string names = $"id\tname\na\tÉponine\nb\t=1+1\nc\t-2+3, x\nd\t{Markup}\ne\t@home\n";
        await OpenAsync(Square, ["index=CN", $"names={Scratch.Write("names.tsv", names)}"]);

        Assert.Equal(["Éponine", "-2+3, x", "=1+1", Markup], await TextsAsync("#drawing .name"));
        Assert.Equal(0, await Page.Locator("img").CountAsync());
        Assert.Contains($"\n2,b,d,2,1,,,\"'=1+1\",\"{Markup}\",2\n", Encoding.UTF8.GetString(await SaveAsync()));
        await Page.FillAsync("#search", "eponine");
        Assert.Equal("Éponine", await TextAsync("#whose"));

        await Page.FillAsync("#search", "e");
        await Page.GetByRole(AriaRole.Button, new() { Name = "Rank" }).ClickAsync();
        Assert.Equal(
            "\uFEFFrank,source,target,score,weight,weight_low,weight_high,source_name,target_name,common_neighbours\n"
                + "4,e,c,1,1,,,@home,\"'-2+3, x\",1\n3,e,a,1,1,,,@home,Éponine,1\n",
            Encoding.UTF8.GetString(await SaveAsync())
        );
        Assert.Empty(Browser.Errors);
    }

    [Fact]
    public async Task The_page_says_what_was_asked_and_opens_on_the_first_nodes_own_list()
    {
        string sources = Scratch.Write("s.txt", "a\nc\n"), targets = Scratch.Write("t.txt", "a\nc\ne\n");
        string exclude = Scratch.Write("x.txt", "c\te\n");
        await OpenAsync(
            Square,
            ["index=CN", "per-node=2", $"sources={sources}", $"targets={targets}", $"exclude={exclude}"]
        );

        Assert.StartsWith(
            "Asked for the best 2 missing links of each of a and c that lead to a, c and e, less 1 excluded pair,",
            await TextAsync("#asked")
        );
        Assert.Equal(["1", "c", "2", "e"], await TextsAsync("td:is(.rank, .names)"));
        await Page.PressAsync("#search", "ArrowDown");
        Assert.Equal(["1", "a"], await TextsAsync("td:is(.rank, .names)"));

        await OpenAsync(Square, ["index=CN", "node=e"]);
        Assert.StartsWith("Asked for the best 100 missing links of e,", await TextAsync("#asked"));
        Assert.Equal("e", await TextAsync("#whose"));

        await OpenAsync(Square, ["index=CN", $"pairs={Scratch.Write("p.txt", "a\tb\ne\ta\nz\ta\n")}"]);
        Assert.StartsWith("Asked for 3 given pairs,", await TextAsync("#asked"));
        Assert.Equal(["1", "linked", "unknown node"], await TextsAsync("td.score"));
        await Page.Locator("td.score").Last.ClickAsync();
        Assert.Equal("The network lacks one of these nodes.", await TextAsync("#about"));
        Assert.Empty(Browser.Errors);
    }

    [Fact]
    public async Task Too_many_links_leave_each_node_the_head_of_its_list_and_the_page_says_so()
    {
        static Prediction Lengthened(Prediction found) =>
            found with
            {
                Links =
                [
                    .. from link in found.Links
                    from rank in Enumerable.Range(1, 20_001)
                    select link with { Rank = rank },
                ],
            };

        await OpenAsync(Square, ["index=CN", "per-node=1"], Lengthened);

        Assert.StartsWith(
            "This page holds 100,000 of the 100,005 links: the first 20,000 of each node's list.",
            await TextAsync("aside")
        );
        Assert.Equal(Enumerable.Repeat("20,000", 5).Prepend("100,000"), await TextsAsync("#nodes li > small"));
        Assert.InRange(await Page.Locator("tr").CountAsync(), 100, 1000);
    }

    [Fact]
    public async Task Each_test_of_trust_is_a_curve_within_its_band_and_the_origin_is_given()
    {
        var easy = new HeldOutPrecision(100, 0.4, 10, 50) { ExpectedHits = [new(1, 1, 0, 1), new(100, 40, 30, 50)] };
        var hard = easy with { Hidden = "weakest", ExpectedHits = [new(1, 0, 0, 1), new(100, 10, 5, 20)] };
        Prediction Tested(Prediction found) => found with { HeldOutPrecision = easy, HarderTest = hard };

        await OpenAsync(Lesmis, ["index=RA", "seed=7", "trust=true"], Tested);

        string[] points = await Page.Locator("#hits [points]")
            .EvaluateAllAsync<string[]>("shapes => shapes.map(shape => shape.getAttribute('points'))");

        // The axis runs from 0 to 50 hits up 190 pixels, and the ranks across 440.
        Assert.Equal(
            ["0,190 440,76 440,0 0,186.2", "0,186.2 440,38", "0,190 440,171 440,114 0,186.2"],
            points[..3]
        );
        Assert.Contains("weakest 50", await TextAsync(".legend li:last-child"));
        await Page.PressAsync("#hits summary", "Enter");
        Assert.Equal(["40 (30 to 50)", "10 (5 to 20)"], await TextsAsync("#hits tr:last-child td"));
        List<string> origin = await TextsAsync("#origin dd");
        Assert.Equal($"linkpredict predict {Lesmis} --index RA --trust --weight-model calibrated --seed 7", origin[0]);
        Assert.Equal(["7", Network.Hash], origin[2..]);
    }
}
