using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class BinaryFormatTests
{
    [Theory]
    [InlineData("sparse.mat", OneNetwork.Numbered)]
    [InlineData("packed.mat", OneNetwork.Numbered)]
    [InlineData("struct.mat", OneNetwork.Numbered)]
    [InlineData("logical.mat", "1-2 1, 1-3 1, 2-3 1, 3-4 1")]
    [InlineData("wide.mat", "c1-r1 1, c3-r2 2, c5-r1 3, c2, c4")]
    [InlineData("two.mat", "1-2 1, 1-3 4, 2-3 3, 3-4 0.5", "sheet=q")]
    [InlineData("matrix.npy", BinarySamples.FromZero)]
    [InlineData("turned.npy", BinarySamples.FromZero)]
    [InlineData("links.npy", BinarySamples.FromZero)]
    [InlineData("by-column.npy", BinarySamples.FromZero)]
    [InlineData("index.npy", "0-1 1, 0-2 1, 1-2 1, 2-3 1")]
    [InlineData("names.npy", OneNetwork.Unweighted)]
    [InlineData("wide.npy", "c0-r0 1, c0-r5 3, c1-r2 2, r1, r3, r4")]
    [InlineData("csr.npz", BinarySamples.FromZero)]
    [InlineData("csc.npz", BinarySamples.FromZero)]
    [InlineData("coo.npz", BinarySamples.FromZero)]
    [InlineData("repeats.npz", "0-1 3")]
    [InlineData("arrays.npz", BinarySamples.FromZero)]
    [InlineData("links.parquet", OneNetwork.Named)]
    [InlineData("one.bz2", OneNetwork.Numbered)]
    [InlineData("two.bz2", OneNetwork.Numbered)]
    [InlineData("one.xz", OneNetwork.Numbered)]
    [InlineData("two.xz", OneNetwork.Numbered)]
    [InlineData("one.zst", OneNetwork.Numbered)]
    [InlineData("two.zst", OneNetwork.Numbered)]
    public void A_binary_file_has_the_network_that_was_saved(string file, string links, string flags = "")
    {
        Assert.Equal(links, Read.Bytes(BinarySamples.Of(file), flags).Links());
        Assert.Equal(links, Read.Bytes(Read.Gzip(BinarySamples.Of(file)), flags).Links());
    }

    [Theory]
    [InlineData("two.mat", "2 numeric arrays ('p', 'q'). Choose one with --sheet")]
    [InlineData("complex.mat", "complex numbers")]
    [InlineData("objects.npy", "a pickle is never opened")]
    [InlineData("graph.pickle", "a Python pickle, which is never opened")]
    [InlineData("cube.npy", "3 dimensions")]
    [InlineData("dia.npz", ".tocsr()")]
    [InlineData("four.mat", "a MATLAB 4 file")]
    [InlineData("huge.npy", "limits.unpacked-size")]
    [InlineData("long.npy", "limits.links")]
    [InlineData("empty.npy", "cut off")]
    [InlineData("huge.npz", "limits.nodes")]
    [InlineData("huge.mat", "limits.nodes")]
    [InlineData("deep.mat", "limits.nesting")]
    [InlineData("huge.xz", "a dictionary past the limit")]
    public void What_is_not_read_is_refused_by_name_and_before_it_takes_memory(string file, string message)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf(file), BinarySamples.Of(file));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(message, Assert.Throws<InputException>(() => Read.File(folder.PathOf(file))).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    }

    [Theory]
    [InlineData("bomb.bz2", "unpacked-size")]
    [InlineData("bomb.xz", "unpacked-size")]
    [InlineData("bomb.zst", "unpacked-size")]
    [InlineData("long.parquet", "links")]
    public void A_limit_counts_what_a_file_unpacks_to(string file, string key) =>
        Assert.Contains(
            $"limits.{key} ",
            Assert
                .Throws<InputException>(() =>
                    Read.Bytes(BinarySamples.Of(file), limits: new() { UnpackedBytes = 1 << 20, Links = 1000 })
                )
                .Message
        );

    [Theory]
    [InlineData("packed.mat")]
    [InlineData("matrix.npy")]
    [InlineData("links.npy")]
    [InlineData("csr.npz")]
    [InlineData("links.parquet")]
    [InlineData("one.bz2")]
    [InlineData("one.xz")]
    [InlineData("one.zst")]
    public void A_file_that_is_cut_off_anywhere_gives_no_network(string file)
    {
        byte[] whole = BinarySamples.Of(file);
        for (int length = whole.Length - 1; length > 16; length -= 1 + (whole.Length / 100))
        {
            Assert.Matches(
                "cut off|holds no numeric",
                Assert.Throws<InputException>(() => Read.Bytes(whole[..length])).Message
            );
        }
    }

    [Theory]
    [InlineData("README.txt nodes.csv edges.csv", "edges.csv")]
    [InlineData("readme.html bio.mtx.txt", "bio.mtx.txt")]
    [InlineData("raw/num-edge-list.csv raw/edge-feat.csv raw/edge.csv", "raw/edge.csv")]
    [InlineData("x/meta.x x/out.x x/README.x", "x/out.x")]
    [InlineData("x/a.csv x/b.csv", "x/b.csv", "sheet=b.csv")]
    public void Of_several_files_in_a_zip_the_one_with_links_is_read(string files, string chosen, string flags = "") =>
        Assert.Equal(
            "a-b 1",
            Read.Bytes(
                    Read.Zip([.. files.Split(' ').Select(file => (file, Read.Utf8(file == chosen ? "a b" : "c d")))]),
                    flags
                )
                .Links()
        );
}
