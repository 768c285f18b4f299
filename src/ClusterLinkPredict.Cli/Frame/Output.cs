using System.Text;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Server.Documents;
using Spectre.Console;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>Standard output: a result in the format that was asked for.</summary>
internal sealed class Output(Terminal terminal, OutputFormat format, Action<string> notice)
{
    private const string Bold = "\e[1m",
        BoldGreen = "\e[1;32m",
        Plain = "\e[0m";

    public OutputFormat Format => format;

    /// <summary>A command that prints a file's bytes writes them here.</summary>
    public Stream Stream => terminal.Output;

    public void Show(View view)
    {
        view.Preface.ToList().ForEach(notice);
        if (format == OutputFormat.Json)
        {
            DataText.WriteJson(view.Json(), DocumentJson.Default, Stream);
        }
        else if (format == OutputFormat.Csv)
        {
            DataText.WriteCsv(view.Data, Stream);
        }
        else
        {
            var lines = view.Text().SelectMany(block => block is ReportTable table ? Lines(table) : Fold($"{block}"));
            Stream.WriteText(string.Concat(lines.Select(line => line + "\n")));
        }

        Stream.Flush();
        view.Notices(format).ToList().ForEach(notice);
    }

    /// <summary>The columns are aligned, and the table's notes follow. No row is ever folded.</summary>
    private IEnumerable<string> Lines(ReportTable table)
    {
        Cell[][] rows = [.. table.Cells.Prepend(table.Columns).Where(row => row.Length > 0)];
        StringBuilder[] lines = Array.ConvertAll(rows, _ => new StringBuilder());
        for (int column = 0; column < rows.FirstOrDefault()?.Length; column++)
        {
            string[] texts = Array.ConvertAll(rows, row => PlainText.OneLine(row[column].Text));
            int[] widths = Array.ConvertAll(texts, text => text.GetCellWidth());
            (int width, bool right) = (widths.Max(), rows.Any(row => row[column].IsNumber));
            foreach ((int place, Cell[] row) in rows.Index())
            {
                string? style = row == table.Columns ? Bold : row[column].IsBest ? BoldGreen : null;
                string text = terminal.Colour && style is not null ? style + texts[place] + Plain : texts[place],
                    gap = new(' ', width - widths[place]);
                lines[place].Append(right ? gap + text : text + gap).Append("  ");
            }
        }

        IEnumerable<string> notes = table.Notes.Count == 0 ? [] : table.Notes.SelectMany(Fold).Prepend("");
        return lines.Select(line => line.ToString().TrimEnd()).Concat(notes);
    }

    /// <summary>Breaks a paragraph between words, to fit the screen.</summary>
    private IEnumerable<string> Fold(string text) =>
        terminal.OutputIsScreen
            ? PlainText.Wrapped(PlainText.OneLine(text), terminal.Width()).DefaultIfEmpty("")
            : [PlainText.OneLine(text)];
}
