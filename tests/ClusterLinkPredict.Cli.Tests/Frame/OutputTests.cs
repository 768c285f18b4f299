using System.Text.Json.Nodes;
using ClusterLinkPredict.Cli.Frame;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Tests.Frame;

public class OutputTests
{
    private static readonly object[][] Rows =
    [
        ["[red]a[/]\e[2J\n", 0.1 + 0.2],
        ["=1+1", double.NaN],
        ["网络", null],
    ];

    private static View Records => View.Of("rows", new ReportTable(["name", "mean_degree"], Rows));

    [Fact]
    public void JSON_keeps_every_digit_and_name_and_has_null_for_undefined()
    {
        JsonNode json = JsonNode.Parse(
            Screen.Of(OutputFormat.Json, output => output.Show(Records))
        );

        Assert.Equal(
            [("[red]a[/]\e[2J\n", 0.30000000000000004), ("=1+1", null), ("网络", null)],
            json["rows"].AsArray().Select(row => ((string)row["name"], (double?)row["mean_degree"]))
        );
    }

    [Fact]
    public void CSV_keeps_every_digit_and_holds_no_formula()
    {
        string csv = Screen.Of(OutputFormat.Csv, output => output.Show(Records));

        Assert.StartsWith("name,mean_degree\n", csv);
        Assert.Contains(",0.30000000000000004\n", csv);
        Assert.DoesNotMatch("(?m)^\"?=", csv);
        Assert.EndsWith("网络,\n", csv);
    }

    [Fact]
    public void A_table_shows_markup_and_escapes_as_text_and_aligns_wide_letters() =>
        Assert.Equal(
            """
            name                  mean degree
            [red]a[/]\u001b[2J\n          0.3
            =1+1                            –
            网络                            –

            """,
            Screen.Of(OutputFormat.Table, output => output.Show(Records))
        );

    [Theory]
    [InlineData(true, null, true)]
    [InlineData(true, "", true)]
    [InlineData(true, "1", false)]
    [InlineData(false, null, false)]
    public void Colour_and_animation_are_only_for_a_screen_without_NO_COLOR(
        bool isScreen,
        string? noColor,
        bool effects
    )
    {
        View best = View.Of("rows", ReportTable.Of(["b"], ("a", text => new Cell(text, IsBest: true))));
        string table = Screen.Of(
            terminal => new Output(terminal, OutputFormat.Table, _ => { }).Show(best),
            isScreen,
            noColor
        );
        string progress = Screen.Of(Progress, isScreen, noColor);

        Assert.Equal(effects, table.Contains('\e'));
        Assert.Equal(effects, progress.Contains('\e') || progress.Contains('\r'));
    }

    [Fact]
    public void Time_left_follows_the_rate_since_the_start_and_not_the_work_that_was_resumed() =>
        Assert.Equal("repetitions: 50/100\nrepetitions: 60/100, 1 min 20 s left\n", Screen.Of(Progress));

    [Fact]
    public void Work_without_a_unit_is_shown_in_percent() =>
        Assert.Equal(
            "batch: 25%\n",
            Screen.Of(terminal =>
            {
                var time = new ManualTime();
                using var bar = new ProgressBar(new Notices(terminal), "batch", 200, time, inPercent: true);
                bar.Report(50);
                time.Advance(30);
            })
        );

    private static void Progress(Terminal terminal)
    {
        var time = new ManualTime();
        using var bar = new ProgressBar(new Notices(terminal), "repetitions", 100, time);
        bar.Report(50);
        time.Advance(20);
        bar.Report(60);
        time.Advance(0);
    }
}
