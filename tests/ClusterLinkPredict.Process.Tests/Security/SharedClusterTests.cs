using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Process.Tests.Sweeps;
using ClusterLinkPredict.Reports.Tests.Page;
using Microsoft.Playwright;

namespace ClusterLinkPredict.Process.Tests.Security;

/// <summary>Two users' commands and a browser, on three members with PostgreSQL, HTTPS and named tokens.</summary>
public sealed class SharedClusterTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Alice = "alices-own-token",
        Bob = "bobs-own-token";

    private readonly ScratchFolder folder = new();
    private readonly TestAuthority authority = new();
    private ApiNode first,
        second;

    [Fact]
    public async Task The_status_page_tells_each_user_the_truth()
    {
        Needs.Program("chromium");
        using var postgres = new PostgresServer();
        var shared = new Dictionary<string, string>
        {
            ["LINKPREDICT_DATABASE"] = postgres.Url(postgres.NewDatabase()),
            ["LINKPREDICT_TOKEN"] = null,
            ["LINKPREDICT_TOKEN_FILE"] = WriteTokens(Alice),
        };
        first = new ApiNode(["--roles", "coordinator"], shared, authority).Ready();
        second = new ApiNode(["--roles", "coordinator", "--join", first.Address], shared, authority);
        string prediction = (string)Json(Alice, "predict", "example:lesmis", "--index", "RA", "--detach")["id"];
        second.Ready();
        IPage page = await browser.OpenAsync(second.Url, Browser.Phone, Alice);
        ILocator row = page.Locator("#sweeps li", new() { HasText = prediction });
        await row.GetByText("Waits for a worker").WaitForAsync();

        using var worker = new ApiNode(["--roles", "worker", "--join", first.Address], shared, authority).Ready();
        await row.GetByText("completed").WaitForAsync();
        await page.GetByText("3 members").WaitForAsync();
        Assert.Matches(@"(?s)by alice.*RA.*submitted \d{4}-.*ended after", await row.InnerTextAsync());
        await row.GetByText("Links", new() { Exact = true }).ClickAsync();
        await page.Locator("tbody tr").Nth(99).WaitForAsync();

        await HerNetworkIsNotHisAsync(prediction);
        double[] means = [Night(Alice, seed: 1), Night(Alice, seed: 2), Night(Bob, seed: 2)];
        await DrawsHerNightsAsync(page, means[..2]);
        await ADeletedReportSaysSoAsync(page);
        await AnOpenPageSaysWhatWentWrongAsync(page);
    }

    public void Dispose()
    {
        IDisposable[] all = [first, second, authority, folder];
        Array.ForEach(all, part => part?.Dispose());
    }

    private string WriteTokens(string alices) => folder.Write("tokens", $"alice {alices}\nbob {Bob}\n");

    private Outcome Run(string token, params string[] arguments) =>
        first.RunWith(new(first.Client) { ["LINKPREDICT_TOKEN"] = token }, arguments);

    private JsonNode Json(string token, params string[] arguments) =>
        JsonNode.Parse(Run(token, [.. arguments, "--format", "json"]).Succeeded());

    private double Night(string token, int seed)
    {
        string sweep = $"""network = "example:lesmis", name = "<b>les</b>", indices = [CN, RA], seed = {seed}""";
        string file = folder.Write("night.conf", $"batch.sweeps = [{{ {sweep}, repetitions = 5 }}]");
        return (double)Json(token, "batch", "run", file)["sweeps"][0]["indices"]["CN"]["pearson_test"]["mean"];
    }

    private async Task HerNetworkIsNotHisAsync(string prediction)
    {
        string hash = (string)Json(Bob, "prediction", "status", prediction)["network"]["hash"];
        int[] Answers(string token)
        {
            using var job = JsonContent.Create(new { network_hash = hash, index = "CN", top = 1 });
            return
            [
                second.Get($"/v1/uploads/{hash}/content", token).Status,
                second.Send(HttpMethod.Post, "/v1/predictions", job, token).Status,
            ];
        }

        Assert.Equal([200, 200, 404, 404], [.. Answers(Alice), .. Answers(Bob)]);
        IPage his = await browser.OpenAsync($"{second.Url}/report/{prediction}", Browser.Phone, Bob);
        await his.Locator("tbody tr").First.ClickAsync();
        Assert.Contains("is another user's", await his.Locator("#about").TextContentAsync());
        Assert.Matches(@"^[\[\],]+$", await his.Locator("script.reasons").TextContentAsync());
        await his.CloseAsync();
        Outcome saved = Run(Bob, "prediction", "results", prediction, "--out", folder.PathOf("his.html"));
        Assert.Contains("would show known links", saved.Error);

        Json(Bob, "predict", "example:lesmis", "--index", "RA", "--detach");
        Assert.Equal([200, 200], Answers(Bob));
    }

    private async Task DrawsHerNightsAsync(IPage page, double[] means)
    {
        await page.GotoAsync(second.Url);
        Assert.Matches("(?s)by alice, bob.*CN and RA", await page.Locator("#sweeps").InnerTextAsync());
        await page.Locator("#batches li", new() { HasText = "by alice" }).Last.GetByText("History").ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "CN" }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "pearson_test" }).ClickAsync();
        await page.Locator(".chart h4", new() { HasText = "CN's pearson_test on <b>les</b>" }).WaitForAsync();

        ILocator dots = page.Locator(".chart circle");
        var titles = await dots.AllTextContentsAsync();
        Assert.Equal(Enumerable.Reverse(means).Select(mean => $"{mean:F3}"), titles.Select(text => text.Trim()[^5..]));
        var (newer, older) = (await dots.First.BoundingBoxAsync(), await dots.Last.BoundingBoxAsync());
        Assert.Equal((true, means[1] > means[0]), (newer.X > older.X, newer.Y < older.Y));
        Assert.Equal(0, await Browser.OverflowAsync(page));
        Assert.Empty(browser.Errors);
    }

    private async Task ADeletedReportSaysSoAsync(IPage page)
    {
        Assert.Equal(0, (int)Json(Alice, "batch", "delete", "night", "--with-sweeps")["sweeps_deleted"]);
        Assert.Equal("completed", (string)Json(Bob, "batch", "history", "night")["runs"][0]["status"]);
        await page.Locator("#runs a").First.ClickAsync();
        await page.GetByText("may have been deleted").WaitForAsync();
        await page.GetByText("the cluster's status").ClickAsync();
        await page.Locator("#members").WaitForAsync();
    }

    private async Task AnOpenPageSaysWhatWentWrongAsync(IPage page)
    {
        Task<IResponse> refusal = page.WaitForResponseAsync(response => response.Status == 401);
        WriteTokens("alices-next-token");
        Assert.Equal("Bearer", await (await refusal).HeaderValueAsync("WWW-Authenticate"));
        await page.Locator("#refused").WaitForAsync();
        Assert.False(await page.Locator("#stale").IsVisibleAsync());
        await page.EvaluateAsync("scrollTo(0, document.body.scrollHeight)");
        Assert.True(await page.EvaluateAsync<int>("scrollY") > 400);
        Assert.Equal(0, (await page.Locator("#refused").BoundingBoxAsync()).Y, tolerance: 1f);

        IResponse wrong = await page.ReloadAsync();
        Assert.Equal((401, "Bearer"), (wrong.Status, await wrong.HeaderValueAsync("WWW-Authenticate")));
        Assert.Equal("That token was refused", await page.Locator("h1").InnerTextAsync());
        WriteTokens(Alice);
        Wait.Until(() => second.Get("/", Alice).Status == 200, () => second.Process.Log);
        await page.GetByText("Sign in", new() { Exact = true }).ClickAsync();
        await page.Locator("#members").WaitForAsync();

        second.Process.Kill();
        await page.Locator("#stale").WaitForAsync();
        Assert.Matches(@"said, at \d\d:\d\d:\d\d UTC", await page.Locator("#stale").InnerTextAsync());
    }
}
