using System.IO.Compression;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Arrays;

/// <summary>
/// MATLAB's level 5 MAT-file, which versions 5 to 7 write: a sparse or full matrix, alone, among others or in a
/// structure. It is read as a stream, so that the limits hold; the libraries load every variable whole.
/// </summary>
internal sealed class MatReader(Stream file, bool bigEndian, Input input)
{
    private const int HeaderBytes = 128,
        MostVariables = 10_000;
    private const uint Structure = 2,
        Sparse = 5,
        LastNumeric = 15,
        Logical = 0x200,
        Complex = 0x800;

    /// <summary>Passes over what is left of the outermost variable that is being read.</summary>
    private Action? skipRest;

    public static bool Recognises(Source source) =>
        source.Signature is { Length: >= HeaderBytes } head
            ? head[124..HeaderBytes] is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I']
            : source.Signature.StartsWith("MATLAB 5.0 MAT"u8);

    public static void Read(Source source, NetworkBuilder network)
    {
        Input input = source.Input;
        Stream file = Recognises(source)
            ? source.Seekable()
            : throw input.Fault("this is not a MAT-file of version 5 to 7. Save it with save(..., '-v7').");
        var reader = new MatReader(file, bigEndian: Slice.Bytes(file, HeaderBytes, input)[126] == 'M', input);
        Variable[] variables = [.. reader.Variables().Take(MostVariables).Select(each => each with { Values = null })];
        Variable chosen = Parts.Choose(
            variables,
            variable => variable.Name,
            "numeric array",
            input,
            variable => NpzReader.IsLikelyName(variable.Name),
            variable => variable.Rows == variable.Columns
        );
        string among = variables.Length > 1 ? $" of {variables.Length}" : "";
        input.Traits.Insert(0, $"MATLAB variable {Input.Quote(chosen.Name)}{among}");
        foreach (Variable variable in reader.Variables().Where(variable => variable.Name == chosen.Name).Take(1))
        {
            reader.Read(variable, network);
        }
    }

    private void Read(Variable variable, NetworkBuilder network)
    {
        (_, uint flags, long rows, long columns, MatElements? values) = variable;
        if ((flags & Complex) != 0)
        {
            throw input.Fault("complex numbers cannot be weights. Save the matrix as real numbers.");
        }

        if ((flags & 0xFF) == Sparse)
        {
            var matrix = new StoredMatrix(rows, columns, from: 1, network, input);
            ArrayValues listed = values!.Numbers();
            matrix.ExpectEntries(listed.Count);
            List<int> rowOf = listed.Indices(rows - 1);
            List<int> starts =
                values.Numbers() is var begun && begun.Count == columns + 1
                    ? begun.Indices(rowOf.Count)
                    : throw Slice.CutOff(input);

            // MATLAB calls a logical matrix's values doubles, though it writes a byte for each.
            Func<double> next = (flags & Logical) != 0 ? () => 1 : values.Numbers().Next;
            matrix.AddCompressed(starts, entry => rowOf[entry], next, byColumn: true);
        }
        else
        {
            new DenseArray(values!.Numbers(), rows, columns, ByColumn: true, From: 1).Read(network, input);
        }

        // A compressed variable's checksum is at its end.
        skipRest!();
    }

    /// <summary>The numeric arrays of two dimensions, each with the file standing before its values.</summary>
    private IEnumerable<Variable> Variables()
    {
        for (long place = HeaderBytes; place < file.Length;)
        {
            file.Position = place;
            (uint type, Slice data) = new MatElements(file, bigEndian, input).Next();
            place += data.Remaining <= file.Length - place - 8 ? 8 + data.Remaining : throw Slice.CutOff(input);
            using Stream content =
                type == MatElements.Compressed ? new ZLibStream(data, CompressionMode.Decompress) : data;
            using var whole = new CheckedStream(content, input);
            skipRest = () => whole.CopyTo(Stream.Null);
            (type, data) =
                type == MatElements.Compressed
                    ? new MatElements(whole, bigEndian, input).Next()
                    : (type, new Slice(whole, data.Remaining, input));
            Slice array = type == MatElements.Matrix ? data : throw Slice.CutOff(input);
            foreach (Variable variable in Variables(array, "", depth: 1))
            {
                yield return variable;
            }
        }
    }

    /// <param name="field">The whole name of a structure's field, which has none of its own.</param>
    private IEnumerable<Variable> Variables(Slice array, string field, int depth)
    {
        input.CheckDepth(depth, "structures");
        var elements = new MatElements(array, bigEndian, input);
        uint flags = array.Remaining == 0 ? 0 : (uint)elements.Numbers().Next();
        uint kind = flags & 0xFF;
        if (kind is not (Structure or (>= Sparse and <= LastNumeric)) || elements.Numbers() is not { Count: 2 } sizes)
        {
            yield break;
        }

        (long rows, long columns) = (sizes.NextIndex(int.MaxValue), sizes.NextIndex(int.MaxValue));
        string name = field + elements.Text();
        if (kind != Structure)
        {
            // Vectors are labels or features, and the array with no name is MATLAB's own.
            if (Math.Min(rows, columns) > 1 && name.Length > 0)
            {
                yield return new Variable(name, flags, rows, columns, elements);
            }
        }
        else if (rows * columns == 1 && elements.Numbers().NextIndex(256) is > 0 and var length)
        {
            var fields = elements.Text().Chunk(length).Select(inner => $"{name}.{new string(inner).Split('\0')[0]}");
            foreach (Variable variable in fields.SelectMany(whole => Variables(elements.Next().Data, whole, depth + 1)))
            {
                yield return variable;
            }
        }
    }

    /// <param name="Flags">The class in the low byte, and bits above it.</param>
    private sealed record Variable(string Name, uint Flags, long Rows, long Columns, MatElements? Values);
}
