using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Networks;

internal static class InspectCommand
{
    public static Command Create() =>
        new Command("inspect", "Show a file's first rows, each column's role, and the ways to read it.")
            .With(RequestFlags.Network, CommonOptions.Format)
            .With([.. ReadingOptions.All, .. JobOptions.OfNodes])
            .Runs(Show);

    private static void Show(Invocation run)
    {
        string location = run.Value(RequestFlags.Network);
        var file = Inspection.Of(location, run.Values().ByKey.GetValueOrDefault, run.Files);
        if (JobOptions.OfNodes.Any(run.Values().Has))
        {
            // Its notices say how each file of node data is read.
            run.Load();
        }

        var readings = ReportTable.Of(
            file.Readings,
            ("flags", one => one.Flags),
            ("nodes", one => one.Nodes),
            ("links", one => one.Links)
        );
        var columns = ReportTable.Of(
            file.Columns.Index(),
            ("column", one => one.Index + 1),
            ("name", one => one.Item.Name),
            ("role", one => one.Item.Role),
            ("first_cells", one => one.Item.FirstCells)
        );
        string[] sampled = file.IsSample
            ? [$"The file was sampled: nodes and links are those of its first {Inspection.SampledLinks:N0} rows."]
            : [];
        Fields Json() =>
            new(("readings", readings), ("columns", columns), ("sampled", file.IsSample), ("outcome", file.Outcome));
        object[] Text() => [.. Rows(file), Readings(file) with { Notes = [file.Outcome, .. sampled] }];
        string[] Notices(OutputFormat format) => format == OutputFormat.Table ? [] : sampled;
        run.Output.Show(new View(readings, Json, Text) { Notices = Notices });
    }

    /// <summary>The table as it stands in the file, as far as a screen can show it.</summary>
    private static object[] Rows(Inspection file)
    {
        InspectedColumn[] shown = [.. file.Columns.Take(30)];
        object?[] Row(string label, Func<InspectedColumn, string> cell) =>
            [label, .. shown.Select(cell).Select(text => text.Length > 24 ? $"{text[..21]}..." : text)];
        object?[][] rows =
        [
            Row("role", column => column.Role),
            .. shown.Any(column => column.Name != "") ? [Row("header", column => column.Name)] : (object?[][])[],
            .. (shown.FirstOrDefault()?.FirstCells ?? []).Select((_, row) => Row("", column => column.FirstCells[row])),
        ];
        return shown.Length == 0
            ? []
            : [new ReportTable(["column", .. shown.Select((_, at) => new Cell($"{at + 1}"))], rows), ""];
    }

    private static ReportTable Readings(Inspection file) =>
        ReportTable.Of(
            file.Readings,
            ("readings, likeliest first", one => one.Flags.Length == 0 ? "(no flags)" : string.Join(' ', one.Flags)),
            ("nodes", one => one.Nodes),
            ("links", one => one.Links)
        );
}
