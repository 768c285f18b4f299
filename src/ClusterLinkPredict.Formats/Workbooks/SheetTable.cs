using System.Globalization;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Workbooks;

/// <summary>One sheet of an .xls or .xlsx workbook.</summary>
internal sealed class SheetTable(Workbook book, int number, Input input) : Table(input)
{
    private const string Damaged =
        "the workbook is cut off, damaged or locked with a password, or is not one. Save it again as .xlsx or CSV.";

    /// <summary>Where each date stands, and how many more names than dates each column has had.</summary>
    private readonly Dictionary<string, (int Row, int Column)> dates = [];
    private readonly Dictionary<int, int> namesOverDates = [];

    /// <summary>The column of each row's first error of a kind.</summary>
    private readonly Dictionary<(long Row, string Text), int> errors = [];
    private int row;

    /// <summary>
    /// Takes the sheet that --sheet names; else the only one with rows; else the only one with a link list's header.
    /// </summary>
    public static Table Open(Stream workbook, Input input) => input.Guarded(Damaged, () =>
        {
            var book = new Workbook(workbook, input);
            input.LineWord = "row";
            List<(int Number, string Name, bool Filled, bool Links)> sheets = [];
            do
            {
                IReadOnlyList<SampleRow> rows =
                    input.Options.Sheet is null && book.Reader.VisibleState == "visible"
                        ? new SheetTable(book, sheets.Count, input).Sample
                        : [];
                bool links = rows.Take(Table.MostTitleRows).Any(row => KnownHeaders.Ends(row.Cells) is not null);
                sheets.Add((sheets.Count, book.Reader.Name ?? "", rows.Any(row => row.Filled > 1), links));
            } while (book.Reader.NextResult());

            bool noneFilled = !sheets.Any(each => each.Filled);
            (int chosen, string name, _, _) = Parts.Choose(
                sheets,
                each => each.Name,
                "sheet",
                input,
                each => each.Filled || (noneFilled && each.Number == 0),
                each => each.Links
            );
            book.Reader.Reset();
            for (int skipped = 0; skipped < chosen; skipped++)
            {
                book.Reader.NextResult();
            }

            input.Traits.Add($"Excel sheet {Input.Quote(name)}{(sheets.Count > 1 ? $" of {sheets.Count}" : "")}");
            var table = new SheetTable(book, chosen, input);
            (input.Line, input.CellFault) = (0, text => table.ErrorIn(text) ?? table.DateAsName(text));
            return table;
        });

    protected override bool Read() => Input.Guarded(Damaged, () =>
        {
            Input.Context.Cancellation.ThrowIfCancellationRequested();
            if (!book.NextRow())
            {
                return false;
            }

            // A sheet has no comments by a mark, since a name in a cell needs no quotes; a line of prose is a title
            // like any other.
            Input.Line = ++row;
            for (int column = 0; column < book.Reader.FieldCount; column++)
            {
                Add(TextOf(book.ValueAt(number, row - 1, column), column));
            }

            return true;
        });

    private string TextOf(object? value, int column)
    {
        string text = value switch
        {
            DateTime day => day.ToString(day.TimeOfDay.Ticks == 0 ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
            bool truth => truth ? "TRUE" : "FALSE",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };
        if (text is ['#', ..] && XlsErrors.Texts.ContainsValue(text))
        {
            errors.TryAdd((row, text), column);
        }

        if (value is string or DateTime)
        {
            namesOverDates[column] = namesOverDates.GetValueOrDefault(column) + (value is string ? 1 : -1);
        }

        // A column of dates alone is no column of names, so only its first ones are kept.
        if (value is DateTime && namesOverDates[column] > -100)
        {
            dates[text] = (row, column);
        }

        return text;
    }

    private InputException? ErrorIn(string text) =>
        errors.TryGetValue((Input.Line, text), out int column)
            ? Input.Fault(
                $"the cell {Workbook.Letters(column)}{Input.Line} holds the error {text}. Correct it, or empty it."
            )
            : null;

    private InputException? DateAsName(string name) =>
        dates.TryGetValue(name, out (int Row, int Column) cell) && namesOverDates[cell.Column] > 0
            ? Input.Fault(
                cell.Row,
                $"the cell {Workbook.Letters(cell.Column)}{cell.Row} holds the date {name} among names. "
                    + "Excel makes dates of names such as SEPT2. Format the column as text, and type it again."
            )
            : null;
}
