using Parquet.Serialization;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>Files as SciPy, NumPy and Python's compressors write them, made once for all tests.</summary>
internal static class BinarySamples
{
    public const string FromZero = "0-1 0.5, 0-2 2, 1-2 1.5, 2-3 0.25";

    private const string Script = """
        import bz2, io, lzma, pickle, struct, zlib
        from pathlib import Path
        import numpy as np, scipy.io as sio, scipy.sparse as sp

        A = np.array([[0, .5, 2, 0], [.5, 0, 1.5, 0], [2, 1.5, 0, .25], [0, 0, .25, 0]])
        links = np.array([[0, 1, .5], [1, 2, 1.5], [2, 0, 2], [2, 3, .25]])
        wide = np.array([[1, 0, 0, 0, 3], [0, 0, 2, 0, 0]], dtype=np.int16)
        sio.savemat("sparse.mat", {"net": sp.csc_matrix(A), "group": np.ones((4, 2)), "title": "x"})
        sio.savemat("packed.mat", {"years": np.arange(4), "m": A}, do_compression=True)
        sio.savemat("struct.mat", {"Problem": {"name": "x", "A": sp.csc_matrix(A), "id": 3}}, do_compression=True)
        sio.savemat("logical.mat", {"m": sp.csc_matrix(A > 0)})
        sio.savemat("wide.mat", {"m": sp.csc_matrix(wide.astype(float))})
        sio.savemat("two.mat", {"p": A, "q": 2 * A})
        sio.savemat("complex.mat", {"m": A * 1j})
        sio.savemat("four.mat", {"m": A}, format="4")
        np.save("matrix.npy", A)
        np.save("turned.npy", np.asfortranarray(np.triu(A).astype(">f4")))
        np.save("links.npy", links)
        np.save("by-column.npy", np.asfortranarray(links))
        np.save("index.npy", np.array([[0, 1, 2, 2, 1], [1, 2, 0, 3, 0]]))
        np.save("names.npy", np.array([["Ann", "Bob"], ["Bob", "Cé"], ["Cé", "Ann"], ["Cé", "Dan Lee"]]))
        np.save("wide.npy", wide.T[[0, 1, 2, 3, 1, 4]])
        np.save("objects.npy", np.array([{}, {}]), allow_pickle=True)
        np.save("cube.npy", np.ones((2, 2, 2)))
        for layout in "csr", "csc", "coo", "dia":
            sp.save_npz(layout + ".npz", sp.csr_matrix(np.triu(A)).asformat(layout))
        np.savez("arrays.npz", features=np.ones((4, 3)), adj=A)
        Path("graph.pickle").write_bytes(pickle.dumps(A))
        text = b"1,2,0.5\n2,3,1.5\n", b"3,1,2\n3,4,0.25\n"
        for name, pack in ("bz2", bz2.compress), ("xz", lambda part: lzma.compress(part, preset=0)):
            Path("one." + name).write_bytes(pack(b"".join(text)))
            Path("two." + name).write_bytes(b"".join(map(pack, text)))
            Path("bomb." + name).write_bytes(pack(b"\n" * (2 << 20)))

        def header(shape):
            file = io.BytesIO()
            np.lib.format.write_array_header_1_0(file, {"descr": "<f8", "fortran_order": False, "shape": shape})
            return file.getvalue()

        Path("huge.npy").write_bytes(header((10**6, 10**6)))
        Path("long.npy").write_bytes(header((2 * 10**8, 2)))
        Path("empty.npy").write_bytes(header((40000, 40000)))
        sp.save_npz("huge.npz", sp.coo_matrix((2 * 10**9, 2 * 10**9)))
        sp.save_npz("wide.npz", sp.coo_matrix(([1], ([0], [1])), shape=(19 * 10**6,) * 2))
        sp.save_npz("repeats.npz", sp.csr_matrix(([1, 2, 2], [1, 1, 0], [0, 2, 3]), shape=(2, 2)))
        sio.savemat("huge.mat", {"m": sp.csc_matrix((2 * 10**9, 2))})
        deep = {"m": A}
        for _ in range(70):
            deep = {"s": deep}
        sio.savemat("deep.mat", deep)
        packed = bytearray(Path("one.xz").read_bytes())
        packed[16] = 38
        packed[20:24] = struct.pack("<I", zlib.crc32(packed[12:20]))
        Path("huge.xz").write_bytes(packed)
        """;

    private static readonly Lazy<Dictionary<string, byte[]>> Written = new(() =>
    {
        using var folder = new ScratchFolder();
        Shell.Run(Needs.Python("scipy"), ["-c", Script], folder: folder.Path).Succeeded();
        return Directory.GetFiles(folder.Path).ToDictionary(Path.GetFileName, File.ReadAllBytes);
    });

    public static byte[] Of(string name) =>
        name switch
        {
            "one.zst" => Zstd(Read.Utf8("1,2,0.5 / 2,3,1.5 / 3,1,2 / 3,4,0.25")),
            "two.zst" => [.. Zstd(Read.Utf8("1,2,0.5 / 2,3,1.5\n")), .. Zstd(Read.Utf8("3,1,2 / 3,4,0.25"))],
            "bomb.zst" => Zstd([.. Enumerable.Repeat((byte)'\n', 2 << 20)]),
            "links.parquet" => Parquet([
                new("Ann", "Bob", 0.5),
                new("Bob", "Cé", 1.5),
                new("Cé", "Ann", 2),
                new("Cé", "Dan Lee", 0.25),
            ]),
            "long.parquet" => Parquet([.. Enumerable.Repeat(new Row("a", "b", 1), 1001)]),
            "half.parquet" or "matrix_error_cell.xls" => File.ReadAllBytes(FormatFixtureTests.PathOf(name)),
            _ => Written.Value[name],
        };

    private static byte[] Zstd(byte[] bytes)
    {
        using var compressor = new ZstdSharp.Compressor();
        compressor.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return compressor.Wrap(bytes).ToArray();
    }

    private static byte[] Parquet(Row[] rows)
    {
        using var file = new MemoryStream();
        ParquetSerializer.SerializeAsync(rows, file).GetAwaiter().GetResult();
        return file.ToArray();
    }

    internal sealed record Row(string From, string To, double? Score);
}
