using System.Text.RegularExpressions;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;
using Microsoft.Playwright;

namespace ClusterLinkPredict.Reports.Tests.Page;

[Trait("Speed", "Slow")]
public sealed class ReportPageTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    /// <summary>The texts of charts that overlap another, leave the window, or are under 10 pixels high.</summary>
    private const string UnreadableLabels = """
        [...document.querySelectorAll('svg')].flatMap(svg => {
          const labels = [...svg.querySelectorAll('text')]
            .map(text => ({ text: text.textContent, at: text.getBoundingClientRect() }))
            .filter(label => label.at.width > 0);
          const overlap = (a, b) =>
            a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
          const isCut = a => a.at.left < 0 || a.at.right > innerWidth || a.at.height < 10;
          return labels.filter(a => isCut(a) || labels.some(b => a !== b && overlap(a.at, b.at))).map(a => a.text);
        })
        """;

    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task The_page_needs_nothing_but_itself_and_breaks_none_of_its_policy()
    {
        IPage page = await OpenAsync(Made.BadNight());
        Assert.Equal([page.Url], browser.Requests);
        Assert.Empty(browser.Errors);
        Assert.Equal(
            "grid",
            await page.Locator(".cards").EvaluateAsync<string>("cards => getComputedStyle(cards).display")
        );
        Assert.Empty(
            await page.EvaluateAsync<string[]>(
                "[...document.links].map(link => link.getAttribute('href')).filter(href => "
                    + "!document.querySelector(href))"
            )
        );
    }

    [Fact]
    public async Task Names_stay_text()
    {
        IPage page = await OpenAsync(Made.BadNight("</title><script>alert(1)</script>"));
        Assert.Equal(
            Made.AwkwardNames,
            (await page.Locator(".card h3").AllTextContentsAsync()).Take(Made.AwkwardNames.Length)
        );
        Assert.Subset(
            (await page.Locator("#precision tbody th").AllTextContentsAsync()).ToHashSet(),
            Made.AwkwardNames.ToHashSet()
        );
        Assert.Contains("<b>x</b>", await page.Locator("#curves details h3").AllTextContentsAsync());
        Assert.StartsWith("</title><script>", await page.TitleAsync());
        Assert.Equal(0, await page.Locator("b, script, memory").CountAsync());
    }

    [Theory]
    [InlineData(Browser.Desktop)]
    [InlineData(700)]
    [InlineData(Browser.Phone)]
    public async Task It_fits_the_window_and_every_label_can_be_read(int width)
    {
        foreach (Report report in (Report[])[Made.BadNight(), Made.Paper(), Made.Study()])
        {
            IPage page = await OpenAsync(report, width);
            await page.EvaluateAsync("document.querySelector('details')?.setAttribute('open', '')");
            Assert.Equal(0, await Browser.OverflowAsync(page));
            Assert.Empty(await page.EvaluateAsync<string[]>(UnreadableLabels));
        }
    }

    [Fact]
    public async Task In_print_no_table_is_cut_off()
    {
        const int A4BetweenMargins = 672;
        IPage page = await OpenAsync(Made.BadNight(), A4BetweenMargins);
        await page.EmulateMediaAsync(new() { Media = Media.Print, ColorScheme = ColorScheme.Dark });
        Assert.Equal(0, await Browser.OverflowAsync(page));
        Assert.Equal(
            "rgb(255, 255, 255)",
            await page.EvaluateAsync<string>("getComputedStyle(document.body).backgroundColor")
        );
        Assert.Empty(await page.EvaluateAsync<string[]>(UnreadableLabels));
    }

    [Fact]
    public async Task On_a_phone_every_interval_is_in_view()
    {
        IPage page = await OpenAsync(Made.Report(Made.Swept("a", 1), Made.Swept("b", 2)), width: 390);
        const string Shown = """
            cells => cells.filter(cell => {
              cell.scrollIntoView({ block: 'center' });
              const box = cell.getBoundingClientRect();
              return document.elementFromPoint(box.left + 9, box.top + 5) === cell && box.right <= innerWidth
                && cell.scrollWidth <= cell.clientWidth && / to /.test(cell.innerText);
            }).length
            """;
        Assert.Equal(36, await page.Locator(".spread td.interval").EvaluateAllAsync<int>(Shown));
    }

    /// <summary>A chart is known on paper by its heading or its level axis.</summary>
    [Fact]
    public async Task In_print_every_chart_is_on_one_page_with_its_name()
    {
        var settings = new SweepSettings { Repetitions = 3, RankingMetrics = true, At = [2, 5], PerNode = 3 };
        var sweeps = Enumerable.Range(1, 4).Select(n => Made.Swept("net", 1, settings with { TestFraction = n / 8.0 }));
        IPage page = await OpenAsync(Made.Report(sweeps));
        await page.PdfAsync(new() { Path = folder.PathOf("report.pdf"), Format = "A4" });
        string text = Shell.Run(Needs.Program("pdftotext"), ["-layout", folder.PathOf("report.pdf"), "-"]).Succeeded();
        (string Chart, string Name, int Count)[] kinds =
        [
            ("Mean +95% interval", @"held out\): (precision|node|Pearson)", 4 * 3),
            ("K, the length of the list", "PRECISION AT K.*\n+ *net", 4),
            (@"(?<!by |across )hidden share(?!s)", "BY HIDDEN SHARE", 12),
        ];
        foreach ((string chart, string name, int count) in kinds)
        {
            Assert.Equal(count, Regex.Count(text, chart));
            Assert.All(text.Split('\f'), sheet => Assert.Equal(Regex.Count(sheet, chart), Regex.Count(sheet, name)));
        }
    }

    [Fact]
    public async Task It_has_the_papers_four_tables_and_marks_the_best()
    {
        IPage page = await OpenAsync(Made.Paper());
        Assert.Contains("1,520,927", await page.Locator("#topology").InnerTextAsync());
        Assert.Equal(
            ["0.137", "0.493", "0.895", "0.323", "0.230", "0.244"],
            await page.Locator("#precision strong").AllTextContentsAsync()
        );
        Assert.Equal(
            ["0.305", "0.216", "0.454", "0.391", "0.858", "0.438"],
            await page.Locator("#pearson strong").AllTextContentsAsync()
        );
        Assert.Equal(
            ["0.922", "0.889", "0.948", "0.880"],
            await page.Locator("#clustering-1 tbody tr:not(:last-child) td:nth-child(even)").AllTextContentsAsync()
        );
        Assert.Equal(0, await page.Locator("#precision .note").CountAsync());
        Assert.Equal(2 * 6, await page.Locator(".chart .name").CountAsync());
    }

    [Fact]
    public async Task A_box_is_drawn_where_its_axis_says()
    {
        IPage page = await OpenAsync(Made.Report(Made.Entry("net", Made.Results(("CN", [0, .2, .4, .6, 1])))));
        ILocator chart = page.Locator(".spread").First;
        LocatorBoundingBoxResult box = await chart.Locator(".box").BoundingBoxAsync();
        foreach ((string tick, float edge) in new[] { ("0.2", box.X), ("0.6", box.X + box.Width) })
        {
            LocatorBoundingBoxResult label = await chart.Locator("text", new() { HasText = tick }).BoundingBoxAsync();
            Assert.Equal(edge, label.X + (label.Width / 2), 1.5);
        }
    }

    /// <summary>Of 100 test links, the top 10 hold 2, 4, 6, 8 or 10, and the top 100 hold 40.</summary>
    [Fact]
    public async Task A_curve_and_its_band_are_drawn_where_their_axes_say()
    {
        SweepResults results = Made.Results(("CN", [.4, .4, .4, .4, .4]));
        RepetitionResult WithCurve(RepetitionResult one) =>
            one with
            {
                Indices = [one.Indices[0] with { Curve = [new(10, 2 * one.Repetition), new(100, 40)] }],
            };
        results = results with { Repetitions = [.. results.Repetitions.Select(WithCurve)] };
        IPage page = await OpenAsync(Made.Report(Made.Entry("net", results)));

        // The labels of the grid lines that a shape's left, right, top and bottom edges lie on.
        const string Edges = """
            shape => {
              const matrix = shape.getScreenCTM(), box = shape.getBBox();
              const at = (x, y) => new DOMPoint(x, y).matrixTransform(matrix);
              const low = at(box.x, box.y + box.height), high = at(box.x + box.width, box.y);
              const lines = [...shape.closest('.chart').querySelectorAll('.grid')];
              const label = (side, length, place) => lines.find(line => {
                const rect = line.getBoundingClientRect();
                return rect[length] > 50 && Math.abs(rect[side] - place) < 1.5;
              })?.nextElementSibling.textContent ?? '-';
              return [label('x', 'height', low.x), label('x', 'height', high.x),
                label('y', 'width', high.y), label('y', 'width', low.y)].join(' ');
            }
            """;
        Assert.Equal("10 100 0.6 0.4", await page.Locator("polyline").First.EvaluateAsync<string>(Edges));
        Assert.Equal("10 100 0.8 0.4", await page.Locator("polygon").First.EvaluateAsync<string>(Edges));
        Assert.Equal("- 0.4 0.6 0.4", await page.Locator("polyline").Last.EvaluateAsync<string>(Edges));
    }

    [Fact]
    public async Task It_opens_with_conclusions_and_draws_every_index_that_has_a_curve()
    {
        ReportEntry old = Made.Entry("old", Made.Results(("CN", [.25, .5])));
        IPage page = await OpenAsync(Made.Report(Made.Swept("net", 1), old));
        Assert.Equal("What to conclude", await page.Locator("h2").First.InnerTextAsync());
        Assert.Equal(9, await page.Locator("#curves .chart").First.Locator("polyline").CountAsync());
        Assert.Contains("No curves were stored for old.", await page.Locator("#curves").InnerTextAsync());
        await page.Locator("#curves summary").ClickAsync();
        Assert.Equal(2 * 9, await page.Locator("details polygon:visible").CountAsync());
    }

    [Fact]
    public async Task On_a_phone_a_command_breaks_between_its_flags_and_copies_whole()
    {
        ReportEntry entry = Made.Swept("net", 1);
        ILocator command = (await OpenAsync(Made.Report(entry), Browser.Phone)).Locator(".record code").First;
        Assert.Equal(
            Commands.ToRepeat(entry),
            await command.EvaluateAsync<string>("code => (getSelection().selectAllChildren(code), `${getSelection()}`)")
        );
        int[] linesOfEachFlag = await command
            .Locator("span")
            .EvaluateAllAsync<int[]>("flags => flags.map(flag => flag.getClientRects().length)");
        Assert.Equal([1, 1, 1, 1], linesOfEachFlag);
    }

    [Fact]
    public async Task A_report_with_no_result_says_why()
    {
        IPage page = await OpenAsync(Made.Report(Made.Unreadable("gone")));
        Assert.Contains("gone: There is no file gone.tsv.", await page.Locator("#problems").InnerTextAsync());
    }

    public void Dispose() => folder.Dispose();

    private Task<IPage> OpenAsync(Report report, int width = Browser.Desktop) =>
        browser.OpenAsync(new Uri(folder.Write("report.html", ReportPage.Of(report).ToHtml())).AbsoluteUri, width);
}
