using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Tests.Exports;

public sealed class ExportTests
{
    [Fact]
    public void Every_format_has_the_same_numbers()
    {
        Report report = Made.Report(
            Made.Entry("net", Made.Results(("CN", [.25, .5, .75]), ("RA", [.125, .125, null])))
        );
        var file = ResultsFile.Of(report);
        JsonNode json = JsonNode.Parse(file.ToJson())["sweeps"][0]["indices"];
        Assert.Equal(
            (0.5, 0.25, 3),
            (
                (double)json["CN"]["precision"]["mean"],
                (double)json["CN"]["precision"]["sd"],
                (int)json["CN"]["precision"]["n"]
            )
        );
        Assert.Equal("[0.125,0.125,null]", json["RA"]["precision"]["values"].ToJsonString());
        Assert.Null(json["CN"]["lambda"]["mean"]);

        var row = FirstRow(file);
        Assert.Equal(
            new object[] { "net", "CN", "precision", 0.5, 0.25, 3, true },
            "network index metric mean sd n best".Split(' ').Select(column => row[column])
        );
        Assert.Equal((double)json["CN"]["precision"]["ci_low"], row["ci_low"]);
        Assert.Equal(2 * 6, TidyRows.Of(file).Rows.Count());

        Assert.Contains(@"CN & \textbf{0.500} {\scriptsize $\pm$ 0.250} \\", Tex(report));
        Assert.Contains("<strong>0.500</strong> <small>± 0.250</small>", ReportPage.Of(report).ToHtml());
    }

    [Fact]
    public void Notes_and_unreadable_networks_reach_every_format()
    {
        Report report = Made.BadNight();
        var file = ResultsFile.Of(report);
        string csv = string.Join('\n', TidyRows.Of(file).Rows.Select(row => string.Join(',', row)));
        foreach (string text in (string[])[file.ToJson(), csv, Tex(report), ReportPage.Of(report).ToHtml()])
        {
            Assert.Contains("Ranked a shortlist", text);
            Assert.Contains("There is no file gone.tsv", text);
            Assert.Contains("A worker ran out of", text);
        }
    }

    [Fact]
    public void A_prediction_that_failed_makes_every_report_incomplete()
    {
        Report report = Made.Report(Made.Swept("net", 1)) with
        {
            Predictions = [new("1", "wanted", JobPhase.Failed, "It ran out of memory.", null)],
        };
        Assert.All([ResultsFile.Of(report).ToJson(), Tex(report), ReportPage.Of(report).ToHtml()], text =>
            Assert.Contains("It ran out of memory.", text)
        );
    }

    [Fact]
    public void Every_format_names_the_version_that_computed_a_sweep_and_not_only_its_reader()
    {
        Report report = Made.Report(Made.Swept("new", 1), Made.Entry("old", Made.Results(("CN", [.25, .5]))));
        var file = ResultsFile.Of(report);
        Assert.Equal(["1.2.1", null], file.Sweeps.Select(sweep => sweep.ComputedBy));
        Assert.Equal("1.2.1", FirstRow(file)["computed_by"]);
        Assert.All([Tex(report), ReportPage.Of(report).ToHtml()], text =>
        {
            Assert.Contains("linkpredict 1.2.1", text);
            Assert.Contains("did not record its number", text);
        });
    }

    [Fact]
    public void A_single_test_set_has_no_spread_and_no_test_in_any_format()
    {
        Report report = Made.Report(Made.Later("net"));
        var file = ResultsFile.Of(report);
        Assert.All(file.Sweeps.First().Indices.Values.SelectMany(metrics => metrics.Values), figure =>
            Assert.Equal([null, null, null, null], new[] { figure.Sd, figure.CiLow, figure.CiHigh, figure.P })
        );
        Assert.All(file.Sweeps.First().Curves["L3"].PrecisionLow, low => Assert.Null(low));
        string shown = Tex(report) + ReportPage.Of(report).Body;
        Assert.Contains("Hits at 5", shown);
        Assert.All(["±", @"\pm", "95%", "Holm", "middle half", "<polygon", "<rect", ">p<"], spread =>
            Assert.DoesNotContain(spread, shown)
        );
        var row = FirstRow(file);
        Assert.Equal(
            ("later", true, 10, null),
            (row["trial"], row["negatives"], row["first_side_nodes"], row["test_fraction"])
        );
    }

    [Fact]
    public void At_L_places_a_curves_precision_and_recall_are_the_precision()
    {
        var file = ResultsFile.Of(Made.Report(Made.Swept("net", 1)));
        SweepRecord sweep = file.Sweeps.First();
        Assert.Equal(sweep.Indices.Keys, sweep.Curves.Keys);
        foreach ((string index, CurveRecord curve) in sweep.Curves)
        {
            int place = curve.K.IndexOf(sweep.TestLinks.Value);
            Assert.Equal(sweep.Indices[index]["precision"].Mean.Value, curve.Precision[place].Value, 1e-6);
            Assert.Equal(curve.Precision[place], curve.Recall[place]);
        }

        Assert.DoesNotContain("uploads", file.ToJson());
    }

    [Fact]
    public void The_json_reads_back_unchanged()
    {
        string json = ResultsFile.Of(Made.BadNight()).ToJson();
        Assert.Equal(json, Read(json).ToJson());
    }

    [Fact]
    public void A_report_made_from_its_json_is_the_same_report()
    {
        foreach (Report report in (Report[])[Made.BadNight(), Made.Study()])
        {
            var saved = Report.Of([SavedReports.Of(Read(ResultsFile.Of(report).ToJson()), "old.json")]);
            Assert.Equal(Tex(report), Tex(saved with { Version = report.Version }));
            Assert.Equal(SvgFiles.Of(new ReportFigures(report).All), SvgFiles.Of(new ReportFigures(saved).All));
        }
    }

    [Theory]
    [InlineData("\"status\": \"completed\",\n      ", "\"status\": \"odd\",")]
    [InlineData("\"CN\": {", "\"XX\": {")]
    [InlineData("\"k\": [1,", "\"k\": [")]
    [InlineData("\"x\": [", "\"x\": [1,")]
    [InlineData("\"batches\": []", "\"batches\": [null]")]
    public void A_results_file_that_cannot_give_a_report_is_refused(string part, string damage)
    {
        ReportEntry sweep = Made.Swept("net", 1, new() { Repetitions = 2, PerNode = 3 });
        string json = ResultsFile.Of(Made.Report(sweep)).ToJson().Replace(part, damage);
        Assert.Throws<InputException>(() => SavedReports.Of(Read(json), "old.json"));
    }

    [Fact]
    public void Each_chart_is_a_file_of_plain_svg_with_its_own_name()
    {
        ReportEntry odd = Made.Swept("../a\u0001 x=\"5%\"", 4);
        var figures = new ReportFigures(Made.Report([.. Made.Study().Entries, odd]));
        (string Name, string Svg)[] files = [.. SvgFiles.Of(figures.All)];
        Assert.Equal(
            ["trend", "curves", "index", "spread", "clustering"],
            files.Select(file => file.Name.Split('-')[0]).Distinct().Where(kind => kind != "ranks")
        );
        Assert.Contains(files, file => file.Name == "ranks-3-networks-mean-rank-by-precision.svg");
        Assert.Distinct(files.Select(file => file.Name));
        Assert.All(files, file =>
        {
            Assert.Matches(@"^[a-z0-9-]+\.svg$", file.Name);
            XElement svg = XDocument.Parse(file.Svg).Root;
            Assert.Equal("{http://www.w3.org/2000/svg}svg", svg.Name);
            Assert.DoesNotContain(svg.Descendants().Attributes(), place => place.Value.EndsWith('%'));
            Assert.DoesNotContain("var(", file.Svg);
        });
        Assert.Contains(files, file => XDocument.Parse(file.Svg).Root.Value.Contains("../a  x=\"5%\""));
    }

    [Fact]
    public void A_page_of_a_thousand_networks_is_small_and_names_them_all()
    {
        ReportEntry sweep = Made.Swept("net", 1);
        ReportEntry Other(int n)
        {
            JobStatus status = sweep.Status with { Network = sweep.Status.Network with { Hash = $"{n:x64}" } };
            return Made.Entry($"n{n}", sweep.Results with { Status = status }, new(n, n, 0, n, n / 1e3, n / 1e3, n));
        }

        string page = ReportPage.Of(Made.Report(Enumerable.Range(0, 1000).Select(Other))).ToHtml();
        Assert.InRange(page.Length, 0, 4 << 20);
        Assert.Contains(">n999<", page);
    }

    [Theory]
    [InlineData("\"sweeps\": [", "\"sweeps\": [ null,")]
    [InlineData("\"sweeps\"", "\"other\"")]
    [InlineData("\"links\": 1000", "\"links\": null")]
    [InlineData("\"at\": []", "\"at\": null")]
    [InlineData("[0.25,0.5]", "[0.25]")]
    [InlineData("[0.25,0.5]", "null")]
    [InlineData("[0.25,0.5]", "[0.25,\"x\"]")]
    [InlineData("\"test_fraction\": 0.1", "\"test_fraction\": 1e300")]
    [InlineData("\"predictions\": []\n}", "")]
    public void A_damaged_results_file_is_refused_by_name(string part, string damage)
    {
        string json = ResultsFile.Of(Made.Report(Made.Entry("net", Made.Results(("CN", [.25, .5]))))).ToJson();
        Assert.StartsWith(
            "old.json is not",
            Assert.Throws<InputException>(() => Read(json.Replace(part, damage))).Message
        );
    }

    [Theory]
    [InlineData("<b>x</b>", @"\textless{}b\textgreater{}x\textless{}/b\textgreater{}")]
    [InlineData("=1+1", "=1+1")]
    [InlineData("a_b&c%", @"a\_b\&c\%")]
    [InlineData(@"\input{x}", @"\textbackslash{}input\{x\}")]
    [InlineData("[a--b]\n\nNF-κB é 网", @"{[}a-{}-b{]}  NF-$\kappa$B é {[U+7F51]}")]
    public void Names_stay_text_in_LaTeX(string name, string escaped) => Assert.Equal(escaped, LatexText.Escape(name));

    [Fact]
    public void The_LaTeX_compiles_whatever_the_names_and_prints_them()
    {
        (string pdflatex, string pdftotext) = (Needs.Program("pdflatex"), Needs.Program("pdftotext"));
        string everyCharacter =
            string.Join(' ', Enumerable.Range(0, 0x3ff).Concat(Enumerable.Range(0x2010, 40)).Select(code => (char)code))
            + "😀";
        using var folder = new ScratchFolder();
        folder.Write("tables.tex", Tex(Report.Of([Made.BadNight(everyCharacter), Made.Study()])));
        string log = Shell
            .Run(
                pdflatex,
                ["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "tables.tex"],
                folder: folder.Path
            )
            .Succeeded();
        Assert.DoesNotContain("multiply defined", log);

        // The default font draws an underscore as a rule, which has no text.
        string printed = Shell.Run(pdftotext, ["-layout", folder.PathOf("tables.pdf"), "-"]).Succeeded();
        Assert.All(["<b>x</b>", "=1+1", "b&c%", "input{x}"], name => Assert.Contains(name, printed));
    }

    private static string Tex(Report report) => string.Concat(Latex.Of(report));

    private static ResultsFile Read(string json) =>
        ResultsFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "old.json");

    private static Dictionary<string, object> FirstRow(ResultsFile file)
    {
        ReportTable table = TidyRows.Of(file);
        return table.Columns.Select(column => column.Text).Zip(table.Rows.First()).ToDictionary();
    }
}
