namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Files that turn up in a network's place. Each is refused by name, since some would pass for a link list.
/// </summary>
internal static class ForeignFiles
{
    public static void Refuse(ReadOnlySpan<byte> head, string extension, Input input)
    {
        string? archive = head switch
        {
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7-Zip",
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "RAR",
            [0x04, 0x22, 0x4D, 0x18, ..] => "LZ4",
            { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => "tar",
            _ => null,
        };
        if (archive is not null)
        {
            throw input.Fault(
                $"this is a {archive} archive, which is not opened. Unpack it first, or pipe its content to '-'."
            );
        }

        if (head is [0x80, >= 2 and <= 5, ..] || extension is "pkl" or "pickle" or "gpickle")
        {
            throw input.Fault("this is a Python pickle, which is never opened. Save the network as CSV or GraphML.");
        }

        string? program = head switch
        {
            [(byte)'X', (byte)'\n', 0, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] =>
                "R's own format",
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "HDF5",
            _ when head.StartsWith("ARROW1\0"u8) || head.StartsWith("FEA1\0"u8) => "Arrow's Feather",
            _ when head.StartsWith("SQLite format 3\0"u8) => "an SQLite database",
            _ when head.StartsWith("⛾ gt"u8) => "graph-tool's format",
            _ => null,
        };
        string? matlab =
            head.StartsWith("MATLAB 7."u8) ? "a MATLAB 7.3 file"
            : head.StartsWith("# Created by Octave"u8) ? "Octave's text format"
            : extension == "mat" && head.Length > 20 && head[..20].Count((byte)0) > 8 ? "a MATLAB 4 file"
            : null;
        if ((program ?? matlab) is { } format)
        {
            throw input.Fault(
                $"this is {format}, which is not read. "
                    + $"{(matlab is null ? "Save the table as CSV." : "Save it with save(..., '-v7').")}"
            );
        }
    }
}
