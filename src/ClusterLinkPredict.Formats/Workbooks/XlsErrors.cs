using OpenMcdf;

namespace ClusterLinkPredict.Formats.Workbooks;

/// <summary>Finds the cells of an .xls workbook that hold an error, which ExcelDataReader gives as empty.</summary>
internal static class XlsErrors
{
    /// <summary>The kinds of record, as [MS-XLS] numbers them. All that follows a password is encrypted.</summary>
    private const int Formula = 0x06,
        Password = 0x2F,
        Sheet = 0x85,
        TruthOrError = 0x205,
        Beginning = 0x809;

    /// <summary>Each error as Excel shows it, by its code.</summary>
    public static Dictionary<int, string> Texts { get; } =
        new()
        {
            [0x00] = "#NULL!",
            [0x07] = "#DIV/0!",
            [0x0F] = "#VALUE!",
            [0x17] = "#REF!",
            [0x1D] = "#NAME?",
            [0x24] = "#NUM!",
            [0x2A] = "#N/A",
        };

    /// <returns>The text of each error, by its worksheet, row and column, all counted from 0.</returns>
    public static Dictionary<(int Sheet, int Row, int Column), string> Of(Stream workbook)
    {
        using var storage = RootStorage.Open(workbook, StorageModeFlags.LeaveOpen);
        using var records = new BinaryReader(
            storage.TryOpenStream("Workbook", out CfbStream? found) ? found : storage.OpenStream("Book")
        );
        Dictionary<(int, int, int), string> errors = [];
        Dictionary<long, int> sheetAt = [];
        (long place, int sheet, int kind) = (0, -1, 0);
        while (place + 4 <= records.BaseStream.Length && kind != Password)
        {
            kind = records.ReadUInt16();
            byte[] data = records.ReadBytes(records.ReadUInt16());
            sheet = kind == Beginning ? sheetAt.GetValueOrDefault(place, -1) : sheet;
            place += 4 + data.Length;
            if (kind == Sheet && data is [_, _, _, _, _, 0, ..])
            {
                sheetAt[BitConverter.ToUInt32(data)] = sheetAt.Count;
            }
            else if (data.Length >= 8 && Texts.TryGetValue(CodeOf(kind, data.AsSpan(6)), out string? text))
            {
                errors[(sheet, BitConverter.ToUInt16(data), BitConverter.ToUInt16(data, 2))] = text;
            }
        }

        return errors;
    }

    private static int CodeOf(int kind, ReadOnlySpan<byte> value) =>
        value switch
        {
            [var code, 1, ..] when kind == TruthOrError => code,
            [2, _, var code, _, _, _, 0xFF, 0xFF, ..] when kind == Formula => code,
            _ => -1,
        };
}
