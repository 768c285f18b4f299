using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Tests.Page;
using Microsoft.Playwright;

namespace ClusterLinkPredict.Server.Tests.StatusPage;

public sealed class StatusPageTests(Browser browser) : IClassFixture<Browser>
{
    private static readonly Batch Night = new(
        "fedcba9876543210",
        "<i>night</i>",
        DateTimeOffset.UnixEpoch,
        "linkpredict batch submit night.conf",
        "1.0.0",
        [
            new("first", "first.tsv", null, null, ScriptedCluster.Id, null),
            new("gone", "gone.tsv", null, null, null, "There is no file <gone>."),
        ]
    );

    [Theory]
    [InlineData("/")]
    [InlineData($"/report/{ScriptedCluster.Id}")]
    public async Task A_page_is_behind_the_token_and_under_a_strict_policy(string path)
    {
        await using TestApi api = await TestApi.StartAsync(("token", TestApi.Token));
        Assert.Equal(401, (await api.GetAsync(path)).Status);
        Assert.Equal(401, (await api.GetAsync(path, "not-the-token-at-all")).Status);
        Assert.Empty(api.Cluster.Calls);

        Answer page = await api.GetAsync(path, TestApi.Token);
        Assert.Equal(200, page.Status);
        Assert.Matches("Content-Security-Policy: default-src 'none';.* frame-ancestors 'none'", page.Headers);
        Assert.DoesNotContain("unsafe-", page.Headers);
        Assert.DoesNotContain(TestApi.Token, page.Body);
    }

    [Fact]
    public async Task It_shows_the_cluster_on_a_phone_with_names_as_text_and_leads_to_reports()
    {
        await using TestApi api = await TestApi.StartAsync(("token", TestApi.Token));
        await api.Cluster.SaveBatchAsync(Night, TestApi.Cancellation);
        IPage page = await browser.OpenAsync(api.Url, Browser.Phone, TestApi.Token);
        Assert.Contains("1 of 2 threads busy", await page.Locator("#members").InnerTextAsync());
        Assert.Contains("gone: There is no file <gone>.", await page.Locator("#batches").InnerTextAsync());
        Assert.Equal(
            [ScriptedCluster.View.Members[0].Address, Night.Name, api.Cluster.Status.Network.Name],
            await page.Locator("h3").AllTextContentsAsync()
        );

        // A third of one sweep of two.
        Assert.Equal("16", await page.Locator("#batches progress").GetAttributeAsync("value"));
        Assert.Equal(0, await page.Locator("b, i, form, button").CountAsync());
        Assert.Equal(0, await Browser.OverflowAsync(page));

        await page.Locator("#batches a").First.ClickAsync();
        Assert.Contains("1 of 3 repetitions", await page.Locator("#problems").InnerTextAsync());
        Assert.Equal(Night.Name, await page.Locator("h1").InnerTextAsync());
        Assert.Empty(browser.Errors);
        Assert.All(browser.Requests, request => Assert.StartsWith(api.Url, request));
        await page.CloseAsync();
    }

    [Fact]
    public async Task It_follows_progress_in_place_and_says_when_the_node_is_gone()
    {
        await using TestApi api = await TestApi.StartAsync(("token", TestApi.Token));
        IPage page = await browser.OpenAsync(api.Url, password: TestApi.Token);
        await page.Locator("#sweeps a").FocusAsync();
        api.Cluster.Status = api.Cluster.Status with { CompletedRepetitions = 2 };
        await page.GetByText("2 of 3 repetitions").WaitForAsync();
        Assert.Equal("2", await page.Locator("#sweeps progress").GetAttributeAsync("value"));
        Assert.Equal("Report", await page.EvaluateAsync<string>("document.activeElement.textContent"));
        Assert.Empty(browser.Errors);
        Assert.False(await page.Locator("#stale").IsVisibleAsync());

        await api.StopAsync();
        await page.Locator("#stale").WaitForAsync();
        Assert.Contains("2 of 3 repetitions", await page.Locator("#sweeps").InnerTextAsync());
        await page.CloseAsync();
    }

    [Fact]
    public async Task It_still_opens_when_the_database_does_not_answer()
    {
        await using TestApi api = await TestApi.StartAsync();
        api.Cluster.Failure = new OperationException(Refusal.Unavailable, "The database did not answer.");
        Answer page = await api.GetAsync("/");
        Assert.Equal(200, page.Status);
        Assert.Contains("The database did not answer.", page.Body);
    }

    [Fact]
    public async Task A_prediction_that_has_ended_is_still_shown()
    {
        await using TestApi api = await TestApi.StartAsync();
        api.Cluster.Status = api.Cluster.Status with { Settings = Predicting.Formula, Phase = JobPhase.Completed };

        Assert.Matches(
            $"(?s){ScriptedCluster.Id}.*prediction of the top 100.*completed",
            (await api.GetAsync("/")).Body
        );
    }

    [Fact]
    public async Task An_unknown_report_is_not_found()
    {
        await using TestApi api = await TestApi.StartAsync();
        Assert.Equal(404, (await api.GetAsync("/report/nothing")).Status);
    }
}
