using System.IO.Compression;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Arrays;

/// <summary>
/// A zip of NumPy's arrays: a sparse matrix as SciPy saves it, or several arrays of which one is the network.
/// </summary>
internal sealed class NpzReader(ZipArchive archive, NetworkBuilder network, Input input)
{
    private static readonly string[] LikelyNames =
        ["a", "w", "net", "network", "graph", "adj", "adjacency", "edges", "edge_index", "links"];

    private readonly List<Stream> opened = [];

    public static bool Recognises(Source source) => source.Arrays is not null;

    public static void Read(Source source, NetworkBuilder network)
    {
        ZipArchive archive = source.Arrays
            ?? throw source.Input.Fault("this is not an .npz archive. Check --input-format.");
        new NpzReader(archive, network, source.Input).Read();
    }

    /// <summary>What people call the network among their arrays.</summary>
    public static bool IsLikelyName(string name) => LikelyNames.Contains(name.Split('.')[^1].ToLowerInvariant());

    private static bool IsOfFeatures(string name) =>
        name.ToLowerInvariant() is "x" or "features" or "node_features" or "attr_matrix" or "embeddings";

    private void Read()
    {
        // Benchmarks for graph neural networks keep several sparse matrices in one file, each under a prefix.
        string[] names = [.. archive.Entries.Select(entry => entry.FullName[..^".npy".Length])];
        bool ofFeatures = input.Options.IsOfFeatures;
        string[] prefixes = ofFeatures ? ["", "attr_", "attr_matrix."] : ["", "adj_", "adj_matrix."];
        string? prefix = input.Options.Sheet is not null
            ? null
            : Array.Find(prefixes, prefix => names.Contains(prefix + "shape") && names.Contains(prefix + "data"));
        if (prefix is not null)
        {
            ReadSparse(prefix);
        }
        else
        {
            string name = Parts.Choose(names, name => name, "array", input, ofFeatures ? IsOfFeatures : IsLikelyName);
            input.Traits.Insert(0, $"NumPy array {Input.Quote(name)}");
            NpyReader.Read(Open(name), network, input);
        }

        // A checksum is known only at an entry's end.
        opened.ForEach(entry => entry.CopyTo(Stream.Null));
    }

    private void ReadSparse(string prefix)
    {
        bool hasFormat = archive.GetEntry(prefix + "format.npy") is not null;
        ArrayValues? named = hasFormat ? NpyReader.Open(Open(prefix + "format"), input).Values : null;
        string format = named?.Type.Text(named.NextBytes()) ?? "csr";
        input.Traits.Insert(0, "SciPy sparse matrix");
        (ArrayValues shape, ArrayValues data) = (Numbers(prefix + "shape"), Numbers(prefix + "data"));
        if (shape.Count != 2 || format is not ("csr" or "csc" or "coo"))
        {
            throw input.Fault(
                $"only a matrix in the layout csr, csc or coo is read, not this {Input.Quote(format)} array. "
                    + "Save it after .tocsr()."
            );
        }

        (long rows, long columns) = (Size(shape), Size(shape));
        var matrix = new StoredMatrix(rows, columns, from: 0, network, input) { AreTruths = data.Type.Kind == 'b' };
        matrix.ExpectEntries(data.Count);
        if (format == "coo")
        {
            (ArrayValues row, ArrayValues column) = (Numbers(prefix + "row"), Numbers(prefix + "col"));
            List<(int, int, double)> entries = [];
            while (entries.Count < data.Count)
            {
                input.Reserve(32);
                entries.Add((row.NextIndex(rows - 1), column.NextIndex(columns - 1), data.Next()));
            }

            matrix.AddSparse(entries);
            return;
        }

        bool byColumn = format == "csc";
        (ArrayValues starts, ArrayValues indices) = (Numbers(prefix + "indptr"), Numbers(prefix + "indices"));
        matrix.AddCompressed(
            starts.Count == (byColumn ? columns : rows) + 1 ? starts.Indices(data.Count) : throw Slice.CutOff(input),
            _ => indices.NextIndex((byColumn ? rows : columns) - 1),
            data.Next,
            byColumn
        );
    }

    private long Size(ArrayValues shape) =>
        shape.Next() is >= 0 and var size ? long.CreateSaturating(size) : throw Slice.CutOff(input);

    private ArrayValues Numbers(string name) =>
        NpyReader.Open(Open(name), input).Values is { Type.IsText: false } values
            ? values
            : throw Slice.CutOff(input);

    private Stream Open(string name)
    {
        ZipArchiveEntry entry = archive.GetEntry(name + ".npy")
            ?? throw input.Fault($"the sparse matrix lacks its array {Input.Quote(name)}. Save it again.");
        opened.Add(new CheckedStream(ZipContent.Open(entry, input), input, entry));
        return opened[^1];
    }
}
