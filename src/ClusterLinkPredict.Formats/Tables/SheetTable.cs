using System.Globalization;
using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ExcelDataReader;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>One sheet of an .xls or .xlsx workbook.</summary>
internal sealed class SheetTable(IExcelDataReader sheet, Reading reading) : Table(reading)
{
    private long row;

    /// <summary>
    /// Takes the sheet that --sheet names; else the only one with rows; else the only one with a link list's header.
    /// </summary>
    public static Table Open(Stream workbook, Reading reading) => Guarded(reading, () =>
        {
            reading.LineWord = "row";

            // This also registers the code pages, which the library's configuration needs as it is made.
            Encoding legacy = reading.Options.Encoding ?? TextDecoding.Named("windows-1252")!;
            IExcelDataReader book = reading.Own(
                ExcelReaderFactory.CreateReader(workbook, new() { FallbackEncoding = legacy, LeaveOpen = true })
            );
            List<(string Name, bool Filled, bool Links)> sheets = [];
            do
            {
                IReadOnlyList<SampleRow> rows =
                    reading.Options.Sheet is null && book.VisibleState == "visible"
                        ? new SheetTable(book, reading).Sample
                        : [];
                sheets.Add(
                    (
                        book.Name ?? "",
                        rows.Any(row => row.Filled > 1),
                        rows.Take(ColumnNames.MostTitleRows).Any(row => ColumnNames.Ends(row.Cells) is not null)
                    )
                );
            } while (book.NextResult());

            reading.Line = 0;
            string[] names = [.. sheets.Select(each => each.Name)];
            int chosen =
                reading.Options.Sheet is { } wanted ? ColumnNames.Find(names, wanted)
                : sheets.Count(each => each.Filled) <= 1 ? Math.Max(0, sheets.FindIndex(each => each.Filled))
                : sheets.Count(each => each.Links) == 1 ? sheets.FindIndex(each => each.Links)
                : throw reading.Fault(
                    $"the workbook has several sheets with data. Choose one of {Reading.List(names)} with --sheet."
                );
            if (chosen < 0 || chosen >= names.Length)
            {
                throw reading.Fault(
                    $"there is no sheet {Reading.Quote(reading.Options.Sheet!)}. "
                        + $"Choose one of {Reading.List(names)} with --sheet."
                );
            }

            book.Reset();
            for (int skipped = 0; skipped < chosen; skipped++)
            {
                book.NextResult();
            }

            reading.Layout.Add(
                $"Excel sheet {Reading.Quote(names[chosen])}{(names.Length > 1 ? $" of {names.Length}" : "")}"
            );
            return new SheetTable(book, reading);
        });

    /// <summary>A column as a spreadsheet names it: A to Z, and then AA.</summary>
    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    protected override bool Read() => Guarded(Reading, () =>
        {
            Reading.Context.Cancellation.ThrowIfCancellationRequested();
            if (!sheet.Read())
            {
                return false;
            }

            Reading.Line = ++row;
            if (row > MostCells)
            {
                throw Reading.Fault("the sheet has more rows than Excel allows, so it is damaged. Save it again.");
            }

            // A sheet has no comments by a mark, since a name in a cell needs no quotes; a line of prose is a title
            // like any other.
            for (int column = 0; column < sheet.FieldCount; column++)
            {
                Add(TextOf(sheet.GetValue(column)));
            }

            return true;
        });

    /// <summary>The library meets a damaged workbook with exceptions of every kind.</summary>
    private static T Guarded<T>(Reading reading, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException))
        {
            throw reading.Fault(
                "the workbook is cut off, damaged or locked with a password, or is not one. "
                    + "Save it again as .xlsx or CSV."
            );
        }
    }

    private string TextOf(object? value)
    {
        if (value is DateTime date)
        {
            Reading.Note("warning: some cells hold dates, which Excel makes of names such as SEPT2");
            return date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
        }

        return value is bool truth
            ? truth
                ? "TRUE"
                : "FALSE"
            : Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
    }
}
