using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Reports.Tests.Page;
using Microsoft.Playwright;

namespace ClusterLinkPredict.Reports.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class PredictionPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Markup = "</script>\"><img src=x onerror=alert(1)>&amp;";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_table_sorts_and_finds_and_the_chosen_link_is_drawn_with_names_as_text()
    {
        IPage page = await OpenAsync(Browser.Desktop);
        Task<IReadOnlyList<string>> Texts(string selector) => page.Locator(selector).AllTextContentsAsync();

        // A square a b c d, with e on d. Under CN, a–c and b–d score 2, and a–e and c–e score 1.
        Assert.Equal(["a", "b", "a", "c"], await Texts("tbody td:nth-child(2)"));
        Assert.Equal(["a", "c", "b", Markup], await Texts("#drawing .node > title"));

        await page.GetByRole(AriaRole.Button, new() { Name = "Source" }).ClickAsync();
        Assert.Equal(["1", "3", "2", "4"], await Texts("tbody td:first-child"));
        await page.GetByRole(AriaRole.Button, new() { Name = "Score" }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Score" }).ClickAsync();
        Assert.Equal(["3", "4", "1", "2"], await Texts("tbody td:first-child"));

        await page.Locator("tbody tr").First.ClickAsync();
        Assert.Equal(["a and e"], await Texts("#pair"));
        await page.Keyboard.PressAsync("ArrowDown");
        Assert.Equal(["c and e"], await Texts("#pair"));
        Assert.Equal([$"via {Markup} weights 0.5, 0.8; reliability 0.4"], await Texts("#routes li"));
        Assert.Equal(2, await page.Locator("#drawing path:not(.predicted)").CountAsync());

        await page.FillAsync("#search", "<IMG");
        Assert.Equal([$"b and {Markup}"], await Texts("#pair"));
        Assert.Equal(1, await page.Locator("tbody tr:visible").CountAsync());
        Assert.Equal($"Missing links of {Markup}", await page.TitleAsync());
        Assert.Equal(0, await page.Locator("img").CountAsync());
        Assert.Empty(browser.Errors);
        Assert.Single(browser.Requests);

        await page.SetViewportSizeAsync(Browser.Phone, 800);
        Assert.Equal(0, await Browser.OverflowAsync(page));
    }

    private async Task<IPage> OpenAsync(int width)
    {
        Network network = Sample.Parse("a b 0.5 / b c 0.5 / c d 0.5 / d a 0.5 / d e 0.8");
        var driver = new ThreadDriver(new JobLimits(1, 1 << 30), (_, _) => { });
        IJobInput input = driver.Admit(PredictionInput.Of(network, new() { Index = "CN", IsForPage = true }));
        Prediction found = (await driver.RunAsync(input, TestContext.Current.CancellationToken))[^1].Output.Answer;
        static string NameOf(string node) => node == "d" ? Markup : node;
        static Route NamedRoute(Route route) => route with { ViaNames = [.. route.Via.Select(NameOf)] };
        static PredictedLink Named(PredictedLink link) =>
            link with
            {
                SourceName = NameOf(link.Source),
                TargetName = NameOf(link.Target),
                ReliableRoutes = [.. link.ReliableRoutes.Select(NamedRoute)],
            };
        found = found with { Links = [.. found.Links.Select(Named)], Note = Markup };
        string html = new PredictionPage(found, Markup, input.Size).ToDocument().ToHtml();
        return await browser.OpenAsync(new Uri(scratch.Write("page.html", html)).AbsoluteUri, width);
    }
}
