using System.IO.Compression;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>What a zip is: an .xlsx workbook, NumPy's arrays, or files of which one is the network.</summary>
internal sealed class ZipContent
{
    private static readonly string[] LinkWords = "edges edge links edgelist interactions".Split(' '),
        OtherWords = "readme license licence citation metadata nodes node vertices labels features feat".Split(' '),
        GraphExtensions =
            ".edges .edgelist .mtx .gml .graphml .gexf .net .xgmml .sif .dot .cx .cx2 .cyjs .graph .mat .npz"
                .Split(' ');

    private readonly Input input;
    private readonly ZipArchiveEntry[] files;

    public ZipContent(Stream zip, Input input)
    {
        this.input = input;
        Archive = input.Guarded(CheckedStream.Damaged, () =>
            input.Own(new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true))
        );
        files = input.Guarded(CheckedStream.Damaged, () => Archive.Entries.Where(IsFile).ToArray());
        CheckedStream.CheckSize(long.CreateSaturating(files.Sum(file => (double)(ulong)file.Length)), input);
        string? refusal =
            files.Any(file => file.IsEncrypted) ? "the archive has a password. Unpack it first."
            : files.Length == 0 ? "the archive is empty."
            : files.Length > 1 && files.Any(file => file.FullName == "content.xml")
                ? "this is an OpenDocument file. Save it as .xlsx or CSV."
            : files.Any(file => file.FullName == "xl/workbook.bin")
                ? "this is a binary workbook, .xlsb, which is not read. Save it as .xlsx or CSV."
            : files.Any(file => file.Name == "data.pkl")
                ? "this is PyTorch's format, a pickle, which is never opened. Save edge_index as .npy."
            : files.Any(file => file.FullName == "[Content_Types].xml") && !IsWorkbook
                ? "this is a document, not a network. Save the table as CSV."
            : null;
        if (refusal is not null)
        {
            throw input.Fault(refusal);
        }
    }

    public ZipArchive Archive { get; }

    public bool IsWorkbook =>
        files.Any(file => file.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase));

    public bool IsArrays => Archive.Entries.All(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal));

    /// <summary>Neither a folder nor what macOS hides beside a file.</summary>
    public static bool IsFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ['.', ..]) && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

    public static Stream Open(ZipArchiveEntry entry, Input input) =>
        input.Guarded(CheckedStream.Damaged, () => input.Own(entry.Open()));

    /// <summary>
    /// The only file; else the one that --sheet names; else the only one whose name says that it holds links.
    /// </summary>
    public ZipArchiveEntry Choose()
    {
        if (files is [var only])
        {
            input.Traits.Add("zip");
            return only;
        }

        static string[] Words(ZipArchiveEntry file) =>
            ColumnNames.WordsOf(Path.GetFileNameWithoutExtension(Source.WithoutPacking(file.Name)));
        ZipArchiveEntry chosen = Parts.Choose(
            files,
            file => file.FullName,
            "file",
            input,
            file =>
                Path.GetExtension(file.Name).ToLowerInvariant()
                    is not (".md" or ".pdf" or ".html" or ".png" or ".py" or ".bib"),
            file => !Words(file).Any(OtherWords.Contains),
            file =>
                Words(file).Any(LinkWords.Contains)
                || GraphExtensions.Contains(Path.GetExtension(Source.WithoutPacking(file.Name)).ToLowerInvariant())
                || file.Name.StartsWith("out.", StringComparison.Ordinal)
                || file.Name.EndsWith("_A.txt", StringComparison.Ordinal),
            file => !Words(file).Contains("num")
        );
        input.Traits.Add($"{Input.Quote(chosen.FullName)} of the zip's {files.Length:N0} files");
        return chosen;
    }
}
