using System.Text;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>A file as its user saved it gives the same network as a clean one.</summary>
public sealed class SavingTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["as it is"] = Read.Utf8,
        ["with a last line break"] = text => Read.Utf8(text + "\n"),
        ["with blank lines around"] = text => Read.Utf8($"\n{text}\n\n\n"),
        ["with CRLF"] = text => Read.Utf8(text.ReplaceLineEndings("\r\n")),
        ["with CR"] = text => Read.Utf8(text.ReplaceLineEndings("\r")),
        ["with spaces at line ends"] = text =>
            Read.Utf8(text.StartsWith("sep=", StringComparison.Ordinal) ? text : text.ReplaceLineEndings(" \n")),
        ["with a UTF-8 mark"] = text => Read.Utf8('\uFEFF' + text),
        ["in UTF-16"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["in big-endian UTF-16"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["in UTF-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["gzipped"] = text => Read.Gzip(Read.Utf8(text)),
        ["gzipped in two members"] = text => [.. Read.Gzip(Read.Utf8(text)[..9]), .. Read.Gzip(Read.Utf8(text)[9..])],
        ["zipped by macOS"] = text => Read.Zip(("data/links", Read.Utf8(text)), ("__MACOSX/data/._links", [0, 5])),
    };

    public static TheoryData<string> Files => [.. OneNetwork.Files.Keys];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_format_reads_the_same_however_it_is_saved(string file)
    {
        (string text, string links) = OneNetwork.Files[file];
        Assert.All(Ways, way =>
            Assert.Equal(links, Read.Bytes(way.Value(text.Replace(" / ", "\n", StringComparison.Ordinal))).Links())
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_long_file_reads_the_same_wherever_its_blocks_end()
    {
        string[] rows = [.. Enumerable.Range(0, 9000).Select(i => $"\"é{i},\"\"x\",€{i % 50},{i}.5")];
        string expected = string.Join(
            ", ",
            Enumerable.Range(0, 9000).Select(i => $"é{i},\"x-€{i % 50} {i}.5").Order(StringComparer.Ordinal)
        );
        for (int shift = 0; shift < 30; shift++)
        {
            Assert.Equal(expected, Read.Text($"#{new string('-', shift)}\r\n{string.Join("\r\n", rows)}").Links());
        }
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void Text_in_another_encoding_without_a_mark_is_refused_until_it_is_named(string file)
    {
        (string text, string links) = OneNetwork.Files[file];
        foreach (Encoding encoding in new[] { Encoding.Latin1, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            byte[] bytes = encoding.GetBytes(text.Replace(" / ", "\n", StringComparison.Ordinal));
            Exception fault = Record.Exception(() => Assert.Equal(links, Read.Bytes(bytes).Links()));

            Assert.Equal(links, Read.Bytes(bytes, $"encoding={encoding.WebName}").Links());
            Assert.True(fault is null || fault.Message.Contains("--encoding", StringComparison.Ordinal), $"{fault}");
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("encoding=utf-8")]
    public void A_name_that_did_not_decode_is_refused_with_its_line_and_a_comment_may_hold_any_bytes(string flags)
    {
        byte[] lodz = [0xA3, 0xF3, (byte)'d', 0x9F];
        byte[] polish = [.. "Bonn,Ulm\n"u8, .. lodz, .. ",Ulm"u8];

        Assert.Matches(
            "line 2: the name .* --encoding .*\"CSV UTF-8\"",
            Assert.Throws<InputException>(() => Read.Bytes(polish, flags)).Message
        );
        Assert.Equal("Bonn-Ulm 1, Ulm-Łódź 1", Read.Bytes(polish, "encoding=windows-1250").Links());
        Assert.Equal("a-b\uFFFD 1", Read.Bytes([.. "# "u8, .. lodz, .. Read.Utf8(" / a,b\uFFFD")], flags).Links());
    }

    [Fact]
    public void UTF_16_that_ends_within_a_letter_is_refused() =>
        Assert.Throws<InputException>(() => Read.Bytes(Encoding.Unicode.GetBytes("\uFEFFa,bc")[..^1]));

    [Fact]
    public void XML_is_read_in_the_encoding_that_it_declares()
    {
        const string Xml =
            "<?xml version='1.0' encoding='ISO-8859-1'?><graphml>"
            + "<graph><edge source='é' target='a'/></graph></graphml>";

        Assert.Equal("a-é 1", Read.Bytes(Encoding.Latin1.GetBytes(Xml)).Links());
    }

    [Fact]
    public void An_archive_that_is_cut_off_anywhere_is_refused()
    {
        byte[] text = Read.Utf8(OneNetwork.Files["CSV"].Text);
        foreach (byte[] whole in new[] { Read.Gzip(text), Read.Zip(("a.csv", text)), Read.Workbook(("s", "a,b")) })
        {
            for (int length = 4; length < whole.Length; length += 1 + (whole.Length / 150))
            {
                Assert.Contains("cut off", Assert.Throws<InputException>(() => Read.Bytes(whole[..length])).Message);
            }
        }
    }

    [Fact]
    public void An_archive_of_several_files_lists_them() =>
        Assert.Contains(
            "holds 2 files ('a.csv', 'b.csv')",
            Assert.Throws<InputException>(() => Read.Bytes(Read.Zip(("a.csv", [65]), ("b.csv", [66])))).Message
        );

    [Theory]
    [InlineData("Table S2 /  / source,target,weight / Ann,Bob,0.5 / Bob,Cé,1.5 /  / Cé,Ann,2 / Cé,Dan Lee,0.25")]
    [InlineData(",Ann,Bob,Cé,Dan Lee / Ann,0,0.5,2,0 / Bob,0.5,0,1.5,0 / Cé,2,1.5,0,0.25 / Dan Lee,0,0,0.25,0")]
    public void A_sheet_reads_like_a_text(string rows) =>
        Assert.Equal(OneNetwork.Named, Read.Bytes(Read.Workbook(("Notes", "Read me"), ("Data", rows))).Links());

    [Fact]
    public void Of_several_sheets_with_data_the_user_chooses()
    {
        byte[] book = Read.Workbook(("May", "a,b"), ("June", "c,d"));

        Assert.Contains(
            "2 sheets ('May', 'June'). Choose one with --sheet",
            Assert.Throws<InputException>(() => Read.Bytes(book)).Message
        );
        Assert.Equal("c-d 1", Read.Bytes(book, "sheet=june").Links());
        Assert.Equal("a-b 1", Read.Bytes(book, "sheet=1").Links());
    }
}
