using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ExcelDataReader;

namespace ClusterLinkPredict.Formats.Workbooks;

/// <summary>A workbook's cells, as the library gives them, with their errors and at a bounded cost.</summary>
internal sealed class Workbook
{
    private const int MostColumns = 1 << 14;

    private readonly Dictionary<(int, int, int), string> errors = [];
    private readonly Input input;

    /// <summary>The library visits every cell up to the farthest, so each filled one earns more visits.</summary>
    private long visitsLeft = 1 << 25;

    public Workbook(Stream workbook, Input input)
    {
        (this.input, workbook.Position) = (input, 0);
        if (workbook.ReadByte() == 'P')
        {
            workbook = XlsxCopy.Of(workbook, input);
        }
        else
        {
            errors = XlsErrors.Of(workbook);
        }

        // Named also registers the code pages, which the library's configuration needs as it is made.
        Encoding legacy = input.Options.Encoding ?? TextDecoding.Named("windows-1252")!;
        workbook.Position = 0;
        Reader = input.Own(
            ExcelReaderFactory.CreateReader(workbook, new() { FallbackEncoding = legacy, LeaveOpen = true })
        );
    }

    public IExcelDataReader Reader { get; }

    /// <summary>A column as a spreadsheet names it: A to Z, and then AA.</summary>
    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public bool NextRow() =>
        (visitsLeft -= 8L + Reader.FieldCount) >= 0 && Reader.FieldCount <= MostColumns
            ? Reader.Read()
            : throw input.Fault(
                0,
                $"the sheet {Input.Quote(Reader.Name)} is nearly empty, but reaches to "
                    + $"{Letters(Math.Max(0, Reader.FieldCount - 1))}{Reader.RowCount}. "
                    + "Delete the stray cells, or save the table as CSV."
            );

    public object? ValueAt(int sheet, int row, int column)
    {
        object? value = Reader.GetValue(column) ?? errors.GetValueOrDefault((sheet, row, column));
        visitsLeft += value is null ? 0 : 1000;
        return value;
    }
}
