using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>
/// A small file costs little, whatever sizes it declares. The cost is all the bytes that a read allocates, kept or not,
/// so it grows with the work done as well as with the memory held.
/// </summary>
public sealed partial class SmallFileTests
{
    private const string Sheet = "xl/worksheets/sheet0.xml";

    private static readonly string[] Sizes = ["65535", "1048576", "19000000", "99999999", "2147483647", "4294967296"];

    /// <summary>The limit on unnamed nodes is lowered, since a million take a second to make.</summary>
    private static readonly ReadContext Capped = new() { Memory = 384 << 20, Limits = new() { UnnamedNodes = 10_000 } };

    public static TheoryData<string> Texts => [.. OneNetwork.Files.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_large_number_anywhere_in_a_text_costs_little(string file)
    {
        var random = new Random(file.Sum(letter => letter));
        for (int i = 0; i < 20; i++)
        {
            CostsLittle(Read.Utf8(Inflated(OneNetwork.Files[file].Text, random)));
        }
    }

    [Theory]
    [InlineData("sparse.mat")]
    [InlineData("wide.mat")]
    [InlineData("two.mat")]
    [InlineData("links.parquet")]
    public void A_large_number_anywhere_in_a_binary_file_costs_little(string file)
    {
        var random = new Random(file.Sum(letter => letter));
        for (int i = 0; i < 150; i++)
        {
            byte[] bytes = [.. BinarySamples.Of(file)];
            BitConverter.GetBytes(19_000_000 << random.Next(7)).CopyTo(bytes, random.Next(bytes.Length / 4) * 4);
            CostsLittle(bytes);
        }
    }

    [Theory]
    [InlineData("(19000000, 0)")]
    [InlineData("(0, 19000000)")]
    [InlineData("(19000000, 2)")]
    [InlineData("(19000000, 19)")]
    public void An_array_that_only_declares_its_shape_costs_little(string shape)
    {
        string header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}}}";

        Assert.NotNull(CostsLittle([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Read.Utf8(header)]));
    }

    [Fact]
    public void A_sparse_matrix_that_only_declares_its_shape_costs_little() =>
        Assert.Contains("limits.unnamed-nodes", CostsLittle(BinarySamples.Of("wide.npz")));

    [Theory]
    [InlineData("<row r='9'><c r='XFD9' s='0'/></row>")]
    [InlineData("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>", "nearly empty, but reaches to XFD1048576")]
    [InlineData("<row r='9'><c r='ZZZZZZ9'><v>1</v></c></row>", "nearly empty")]
    public void A_workbook_s_far_cell_costs_little(string row, string cause = null)
    {
        string refusal = CostsLittle(Changed(Sheet, xml => xml.Replace("</sheetData>", $"{row}</sheetData>")));

        Assert.True(cause is null ? refusal is null : refusal.Contains(cause), refusal);
    }

    [Fact]
    public void A_cell_without_a_place_follows_an_empty_one_that_has_one()
    {
        byte[] book = Changed(Sheet, xml => xml.Replace("<c><v>", "<c r='C1'/><c><v>"));

        Assert.Equal("a-b 2, b-c 3", Read.Bytes(book, "columns=1,2,4").Links());
    }

    [Theory]
    [InlineData(1, 20_000_000, "limits.line-size")]
    [InlineData(20, 1_000_000, "more text than Excel allows")]
    [InlineData(100_000, 1, "more text than Excel allows")]
    public void A_shared_string_is_refused_before_it_is_loaded(int runs, int letters, string cause)
    {
        string text = string.Concat(Enumerable.Repeat($"<r><t>{new string('x', letters)}</t></r>", runs));
        byte[] book = Changed("xl/sharedStrings.xml", _ => $"<sst><si>{text}</si></sst>");

        // Runs of one letter are read until they pass the limit, and a long one until it passes a line's.
        Assert.Contains(cause, CostsLittle(book, most: 100 << 20));
    }

    [Fact]
    public void A_Parquet_group_that_cannot_fit_in_memory_is_refused_before_it_is_read()
    {
        byte[] file = File.ReadAllBytes(FormatFixtureTests.PathOf("alike.parquet"));

        Assert.Contains("smaller row_group_size", CostsLittle(file, Capped with { Memory = 32 << 20 }));
    }

    [Fact]
    public void A_long_text_that_a_Parquet_dictionary_repeats_counts_as_unpacked_each_time()
    {
        byte[] file = File.ReadAllBytes(FormatFixtureTests.PathOf("notes.parquet"));
        ReadContext context = Capped with { Limits = new() { UnpackedBytes = 4 << 20 } };

        Assert.Contains("limits.unpacked-size", CostsLittle(file, context, most: 64 << 20));
    }

    [Fact]
    public void Groups_of_nodes_in_DOT_cannot_imply_millions_of_links()
    {
        string nodes = string.Join(' ', Enumerable.Range(0, 3000));

        Assert.Contains("imply more than", CostsLittle(Read.Utf8($"graph {{ {{{nodes}}} -- {{{nodes}}} }}")));
    }

    /// <returns>The refusal, or null where the file was read.</returns>
    private static string CostsLittle(byte[] file, ReadContext context = null, long most = 16 << 20)
    {
        context = (context ?? Capped) with { StandardInput = new MemoryStream(file) };
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception fault = Record.Exception(() => NetworkFile.Read("-", new ReadOptions(), context));
        long cost = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.True(
            cost <= most && fault is null or InputException,
            $"{cost:N0} bytes and '{fault}' for {Convert.ToBase64String(file)}"
        );
        return fault?.Message;
    }

    /// <summary>Makes about one number in four large, and all alike, so that declared sizes may agree.</summary>
    private static string Inflated(string text, Random random)
    {
        string size = Sizes[random.Next(Sizes.Length)];
        return Number().Replace(text, number => random.Next(4) == 0 ? size : number.Value);
    }

    /// <summary>A workbook of two links, with one of its parts changed or added.</summary>
    private static byte[] Changed(string part, Func<string, string> change)
    {
        using var zip = new ZipArchive(new MemoryStream(Read.Workbook(("s", "a,b,2 / b,c,3"))));
        var parts = zip.Entries.ToDictionary(each => each.FullName, each => new StreamReader(each.Open()).ReadToEnd());
        parts[part] = change(parts.GetValueOrDefault(part));
        return Read.Zip([.. parts.Select(each => (each.Key, Encoding.UTF8.GetBytes(each.Value)))]);
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
