using System.Text;
using ClusterLinkPredict.Formats.Writers;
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
            using StreamWriter text = TableWriter.TextOn(Stream);
            var lines = view.Text().SelectMany(block => block is ReportTable table ? Lines(table) : Fold($"{block}"));
            foreach (string line in lines)
            {
                text.WriteLine(line);
            }
        }

        Stream.Flush();
        view.Notices(format).ToList().ForEach(notice);
    }

    private static int WidthOf(string text) => Ascii.IsValid(text) ? text.Length : text.GetCellWidth();

    /// <summary>
    /// The columns are aligned, and the table's notes follow. No row is ever folded. The rows are read twice, first for
    /// the columns' widths, so that none is held.
    /// </summary>
    private IEnumerable<string> Lines(ReportTable table)
    {
        IEnumerable<Cell[]> rows = table.Cells.Prepend(table.Columns).Where(row => row.Length > 0);
        var columns = new (int Width, bool IsRight)[rows.FirstOrDefault()?.Length ?? 0];
        foreach (Cell[] row in rows)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                columns[i].Width = Math.Max(columns[i].Width, WidthOf(PlainText.OneLine(row[i].Text)));
                columns[i].IsRight |= row[i].IsNumber;
            }
        }

        string Padded(Cell cell, int column, bool isHeading)
        {
            string text = PlainText.OneLine(cell.Text);
            string gap = new(' ', Math.Max(0, columns[column].Width - WidthOf(text)));
            string? style = isHeading ? Bold : cell.IsBest ? BoldGreen : null;
            text = terminal.Colour && style is not null ? style + text + Plain : text;
            return columns[column].IsRight ? gap + text : text + gap;
        }

        string Line(Cell[] row) =>
            string.Join("  ", columns.Select((_, column) => Padded(row[column], column, row == table.Columns)));

        IEnumerable<string> notes = table.Notes.Count == 0 ? [] : table.Notes.SelectMany(Fold).Prepend("");
        return rows.Select(row => Line(row).TrimEnd()).Concat(notes);
    }

    /// <summary>Breaks a paragraph between words, to fit the screen.</summary>
    private IEnumerable<string> Fold(string text) =>
        terminal.OutputIsScreen
            ? PlainText.Wrapped(PlainText.OneLine(text), terminal.Width()).DefaultIfEmpty("")
            : [PlainText.OneLine(text)];
}
