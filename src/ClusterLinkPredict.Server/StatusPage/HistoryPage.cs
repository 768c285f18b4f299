using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;
using static ClusterLinkPredict.Server.StatusPage.StatusParts;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>A batch's runs, newest first, and a figure drawn over them, which the reader chooses by links.</summary>
internal sealed class HistoryPage(BatchStatus[] runs, FigureHistory? figure)
{
    public const int MostRuns = 100;

    private const int Height = 220,
        MostDates = 4,
        MostInALine = 24;

    public Document ToDocument()
    {
        Batch latest = runs[0].Batch;
        string count = runs.Length < MostRuns ? Words.Count(runs.Length, "run") : $"the last {MostRuns} runs";
        Html drawn = figure is null ? Html.Note("No run has a completed sweep.") : Figure(figure);
        Html body = $"""
            <header><p class="kind"><a href="../">Cluster status</a></p><h1>History of {latest.Name}</h1>
            <p class="facts">{Html.Span(count)}{Html.Span(By(latest.Owner))}</p></header>
            <main>
            <section id="figure">{drawn}</section>
            <section id="runs"><h2>Runs</h2><ul>{runs.Select(Item)}</ul></section>
            </main>
            """;
        return new Document($"History of {latest.Name} · linkpredict", body) { Style = Style };
    }

    private static Html Choices(string what, Choice choice, Func<string, string> link)
    {
        Html current = $" aria-current=\"true\"";
        var links = choice.All.Select(name =>
            Html.Of($"""<a href="{link(name)}"{(name == choice.Chosen ? current : null)}>{name}</a>""")
        );
        Html list = $"""<nav aria-label="{what}"><h4>{what}</h4>{links}</nav>""";
        return choice.All.Length <= MostInALine ? list : Html.Of($"<details><summary>{what}</summary>{list}</details>");
    }

    private Html Figure(FigureHistory shown)
    {
        (string sweep, string index, string metric) = (shown.Sweep.Chosen, shown.Index.Chosen, shown.Metric.Chosen);
        static string Link(params string[] names) =>
            $"?sweep={Uri.EscapeDataString(names[0])}&index={Uri.EscapeDataString(names[1])}&metric={names[2]}";
        return $"""
            {Choices("Sweep", shown.Sweep, other => Link(other, index, metric))}
            {Choices("Index", shown.Index, other => Link(sweep, other, metric))}
            {Choices("Figure", shown.Metric, other => Link(sweep, index, other))}
            {Chart($"{index}'s {metric} on {sweep}", shown.Values)}
            """;
    }

    private Html Chart(string title, Summary?[] values)
    {
        var points = (
            from each in values.Index()
            where each.Item?.Mean is { } mean && double.IsFinite(mean)
            select (Back: each.Index, Mean: each.Item.Mean!.Value, Sd: each.Item.Sd ?? 0)
        ).ToArray();
        if (points.Length == 0)
        {
            return Html.Note($"{title} is defined in no run.");
        }

        double Across(int back) => 100 * (runs.Length - back - 0.5) / runs.Length;
        string format = (runs[0].Batch.SubmittedAt - runs[^1].Batch.SubmittedAt).TotalHours < 20 ? "HH:mm" : "MMM d";
        var dates = runs.Index()
            .Where(run => run.Index % ((runs.Length + MostDates - 1) / MostDates) == 0)
            .Select(run => (Across(run.Index), run.Item.Batch.SubmittedAt.UtcDateTime.ToString(format, null)));
        Axis up = Axis.Over([.. points.SelectMany(point => new[] { point.Mean - point.Sd, point.Mean + point.Sd })]);
        var plot = new Plot(Height, "runs, by when they were submitted (UTC)", dates, up);

        Html Line(string style, (int Back, double Value) from, (int Back, double Value) to) =>
            $"""
            <line class="{style}" x1="{Across(from.Back):0.##}%" y1="{plot.Down(from.Value):0.#}"
            x2="{Across(to.Back):0.##}%" y2="{plot.Down(to.Value):0.#}"/>
            """;
        Html Dot(int back, double mean) =>
            $"""
            <circle class="{(runs[back].Phase == JobPhase.Failed ? "failed" : "")}" r="4" cx="{Across(back):0.##}%"
            cy="{plot.Down(mean):0.#}"><title>{Words.Time(runs[back].Batch.SubmittedAt)}: {Figures.Number(mean)}</title>
            </circle>
            """;
        Html[] marks =
        [
            .. points.Select(one => Line("spread", (one.Back, one.Mean - one.Sd), (one.Back, one.Mean + one.Sd))),
            .. from pair in points.Zip(points.Skip(1))
            where pair.Second.Back == pair.First.Back + 1
            select Line("trend", (pair.First.Back, pair.First.Mean), (pair.Second.Back, pair.Second.Mean)),
            .. points.Select(one => Dot(one.Back, one.Mean)),
        ];
        const string Key = "A dot is a run's mean, and its bar one standard deviation either way. A hollow dot is a "
            + "run that failed, and a gap one without this figure.";
        return $"{plot.Around(title, $"{title}, over the runs", marks)}{Html.Note(Key)}";
    }

    private Html Item(BatchStatus run, int back)
    {
        Summary? value = figure?.Values[back];
        string spread = value?.Sd is { } sd ? $" ± {Figures.Number(sd)}" : "";
        return Row(
            Words.Time(run.Batch.SubmittedAt),
            [
                back == 0 ? run.Batch.Name : $"{run.Batch.Name}~{back}",
                $"linkpredict {run.Batch.Version}",
                $"{Words.Duration(run.ProcessorSeconds)} of processor time",
            ],
            Badge(run.Phase),
            Html.When(figure is not null, $"{Figures.Number(value?.Mean)}{spread}"),
            run.Jobs.Any() ? Link("Report", $"../report/{run.Batch.Run}", run.Batch.Name) : Html.Empty,
            run.Problems
        );
    }
}
