using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Reports.Tests.Page;
using Microsoft.Playwright;

namespace ClusterLinkPredict.Reports.Tests.Predictions;

/// <summary>Makes a prediction's page, opens it, and reads it as a user would.</summary>
public abstract class PageBench(Browser browser) : IClassFixture<Browser>, IDisposable
{
    protected const string Lesmis = "example:lesmis";

    private protected ScratchFolder Scratch { get; } = new();

    private protected Network Network { get; private set; }

    protected Browser Browser => browser;

    protected IPage Page { get; private set; }

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <param name="options">Each is key=value.</param>
    /// <param name="change">Makes an answer that would take long to compute.</param>
    protected async Task OpenAsync(string network, string[] options, Func<Prediction, Prediction> change = null)
    {
        var given = options.Append("weight-model=calibrated").Select(option => option.Split('=', 2));
        var request = new PredictionRequest(network) { Options = given.ToDictionary(each => each[0], each => each[1]) };
        var limits = new JobLimits(1, 1 << 30);
        Submission read = request.Read(new RequestContext(new ReadContext(), limits, _ => { }));
        var driver = new ThreadDriver(limits, (_, _) => { });
        var input = (PredictionInput)driver.Admit(read.Input);
        Prediction found = (await driver.RunAsync(input, TestContext.Current.CancellationToken))[^1].Output.Answer;
        found = (change?.Invoke(found) ?? found) with { Provenance = PredictionOrigin.Of(read) };
        string path = Scratch.Write("page.html", PredictionPage.Of(found, input).ToHtml());
        (Network, Page) = (input.Network, await browser.OpenAsync(new Uri(path).AbsoluteUri));
    }

    /// <summary>The texts of all that is in view, or can be scrolled to.</summary>
    protected async Task<List<string>> TextsAsync(string selector) =>
        [.. await Page.Locator($"{selector}:visible").AllTextContentsAsync()];

    protected async Task<string> TextAsync(string selector) => (await TextsAsync(selector)).Single();

    protected async Task<byte[]> SaveAsync()
    {
        IDownload saved = await Page.RunAndWaitForDownloadAsync(() => Page.PressAsync("#save", "Enter"));
        return await File.ReadAllBytesAsync(await saved.PathAsync(), TestContext.Current.CancellationToken);
    }
}
