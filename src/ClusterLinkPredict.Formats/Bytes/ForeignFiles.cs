namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Files that turn up in a network's place. Each is refused by name, since some would pass for a link list.
/// </summary>
internal static class ForeignFiles
{
    public static void Refuse(ReadOnlySpan<byte> head, string extension, Input input)
    {
        string? cause = head switch
        {
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => Archive("7-Zip"),
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => Archive("RAR"),
            [0x04, 0x22, 0x4D, 0x18, ..] => Archive("LZ4"),
            { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => Archive("tar"),
            _ when head is [0x80, >= 2 and <= 5, ..] || extension is "pkl" or "pickle" or "gpickle" =>
                "a Python pickle, which is never opened. Save the network as CSV or GraphML.",
            [(byte)'X', (byte)'\n', 0, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] =>
                Table("R's own format"),
            _ when head.StartsWith("MATLAB 7."u8) => Matrix("a MATLAB 7.3 file"),
            _ when head.StartsWith("# Created by Octave"u8) => Matrix("Octave's text format"),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => Table("HDF5"),
            _ when head.StartsWith("ARROW1\0"u8) || head.StartsWith("FEA1\0"u8) => Table("Arrow's Feather"),
            _ when head.StartsWith("SQLite format 3\0"u8) => Table("an SQLite database"),
            _ when head.StartsWith("⛾ gt"u8) => Table("graph-tool's format"),
            { Length: > 20 } when extension == "mat" && head[..20].Count((byte)0) > 8 => Matrix("a MATLAB 4 file"),
            _ => null,
        };
        if (cause is not null)
        {
            throw input.Fault($"this is {cause}");
        }
    }

    private static string Archive(string kind) =>
        $"a {kind} archive, which is not opened. Unpack it first, or pipe its content to '-'.";

    private static string Table(string format) => $"{format}, which is not read. Save the table as CSV.";

    private static string Matrix(string format) => $"{format}, which is not read. Save it with save(..., '-v7').";
}
