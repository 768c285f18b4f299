using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Tables;
using static ClusterLinkPredict.Reports.Exports.LatexText;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>
/// A report's tables as a document that compiles as it is. Each table can be copied into a paper that loads booktabs
/// and graphicx.
/// </summary>
internal static class Latex
{
    /// <summary>LaTeX gives up when too many tables wait for a place.</summary>
    private const int TablesBetweenClearedPages = 12;

    /// <summary>Gives its text a table at a time, so that a large report's is never in memory whole.</summary>
    public static IEnumerable<string> Of(Report report) => Parts(report).Select(part => part.ReplaceLineEndings("\n"));

    private static IEnumerable<string> Parts(Report report)
    {
        const string Tested =
            @"Indices are compared on the same hold-outs by Nadeau and Bengio's corrected resampled $t$-test, "
            + @"with Holm's correction, at the 5\% level.";
        var versions = report.Sweeps.Select(sweep => Words.Computed(sweep.Status.ComputedBy)).Distinct();
        string computed = report.Sweeps.IsEmpty ? "" : $" Computed by {Words.List(versions)}.";
        var problems = report.Problems.Select(each => $"\\noindent {Escape($"{each.Label}: {each.Cause}")}\n\n");
        var floats = (report.Sweeps.IsEmpty ? [] : Tables(report)).SelectMany(table => table.Parts().Select(Float));
        yield return $$"""
            \documentclass{article}
            \usepackage[margin=2cm]{geometry}
            \usepackage{booktabs,graphicx}
            \begin{document}
            \section*{{{Escape(report.Title)}}}
            {{Escape($"Written by linkpredict {report.Version}.{computed}")}}
            {{(report.HasSpread ? Tested : "")}}

            {{string.Concat(problems)}}
            """;
        foreach ((int place, string table) in floats.Index())
        {
            yield return place > 0 && place % TablesBetweenClearedPages == 0 ? $"\\clearpage\n{table}" : table;
        }

        yield return "\\end{document}\n";
    }

    private static IEnumerable<ReportTable> Tables(Report report)
    {
        var trends = report.Trends.Where(trend => !trend.AcrossNetworks)
            .Concat(report.Sweeps.SelectMany(sweep => sweep.ByDegree));
        return new[] { SummaryTables.Ranks(report), NetworkTables.Topology(report) }
            .Concat(MetricTables.All(report))
            .Concat(report.Clustering.Select(group => NetworkTables.Clustering(report, group)))
            .Concat(PaperTables.Of(report))
            .Concat(trends.Select((trend, place) => SummaryTables.Of(trend, place + 1)))
            .OfType<ReportTable>();
    }

    private static string Float(ReportTable table, int part)
    {
        string caption = string.Join(' ', [$"{table.Title}.", table.Caption, .. table.Notes]);
        string details = table.Columns.Any(column => column.Detail != "")
            ? "\n" + Line("", table.Columns[1..].Select(column => Small(column.Detail)))
            : "";
        var headings = table.Columns[1..].Select(column => Escape(Words.Shorten(column.Text, 60)));
        static string Rule(Cell label) => label.StandsApart ? "\\midrule\n" : "";
        var rows = table.Cells.Select(row => Rule(row[0]) + Line(row[0].Text, row[1..].Select(Set)));

        // The resizebox shrinks a table that long names have made too wide, and leaves any other as it is.
        return $$"""
            \begin{table}[!htbp]
            \centering
            \caption{{{Escape(part == 0 ? caption : $"{table.Title}, continued.")}}}
            \label{tab:{{table.Id}}{{(part == 0 ? "" : $"-part-{part + 1}")}}}
            \smallskip
            \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
            \begin{tabular}{{{new string('l', table.Columns.Length)}}}
            \toprule
            {{Line(table.Columns[0].Text, headings)}}{{details}}
            \midrule
            {{string.Join('\n', rows)}}
            \bottomrule
            \end{tabular}%
            }
            \end{table}


            """;
    }

    private static string Line(string label, IEnumerable<string> cells) =>
        $@"{string.Join(" & ", cells.Prepend(Escape(label)))} \\";

    private static string Set(Cell cell)
    {
        string text = Escape(cell.Text);
        return $"{(cell.IsBest ? $@"\textbf{{{text}}}" : text)} {Small(cell.Detail)}".TrimEnd();
    }

    private static string Small(string text) => text == "" ? "" : $@"{{\scriptsize {Escape(text)}}}";
}
