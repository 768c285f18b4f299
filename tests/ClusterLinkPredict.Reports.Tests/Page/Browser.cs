using Microsoft.Playwright;

namespace ClusterLinkPredict.Reports.Tests.Page;

/// <summary>The Chromium on PATH, started when a test first opens a page.</summary>
public sealed class Browser : IAsyncDisposable
{
    public const int Desktop = 1280,
        Phone = 360;

    private static readonly string[] NoBackgroundTraffic =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IPlaywright playwright;
    private IBrowser chromium;

    /// <summary>
    /// Errors on the console of the last page opened, which include all that its content security policy refused.
    /// </summary>
    public List<string> Errors { get; private set; }

    /// <summary>Every address that the last page opened asked for.</summary>
    public List<string> Requests { get; private set; }

    public async Task<IPage> OpenAsync(string address, int width = Desktop, string password = null)
    {
        string program = Needs.Program("chromium");
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = program, Args = NoBackgroundTraffic }
        );
        IPage page = await chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
                IgnoreHTTPSErrors = true,
                HttpCredentials = password is null ? null : new() { Username = "anyone", Password = password },
            }
        );
        page.SetDefaultTimeout(120_000);
        List<string> errors = Errors = [],
            requests = Requests = [];
        page.Console += (_, message) => errors.AddRange(message.Type == "error" ? [message.Text] : []);
        page.PageError += (_, error) => errors.Add(error);
        page.Request += (_, request) => requests.Add(request.Url);
        await page.GotoAsync(address);
        return page;
    }

    /// <summary>By how many pixels the page is wider than its window.</summary>
    public static Task<int> OverflowAsync(IPage page) =>
        page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth");

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }
}
