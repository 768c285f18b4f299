using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class WritingTests
{
    private static readonly string[] Awkward =
    [
        "=1+1",
        "'=1+1",
        "+x",
        "-5",
        "@home",
        "#tag",
        "%p",
        "a,b",
        "a;b",
        "a\tb",
        "a\nb",
        "a\r\nb",
        " padded ",
        "say \"hi\"",
        "\"",
        "C:\\",
        "a\\\"b",
        "a\\\"",
        "007",
        "7",
        "NA",
        "1e5",
        "0.5",
        "source",
        "target",
        "weight",
        "<b>&amp;",
        "&#34;",
        "{'weight': 1}",
        "*Edges",
        "graph [ a",
        "Dan Lee",
        "Łódź",
        "😀",
        "pp",
        "x\u00A0",
        "sep=,",
    ];

    public static TheoryData<string> Formats => [.. NetworkOutput.All.Select(format => format.Name)];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Names_and_weights_read_back_unchanged(string format)
    {
        var random = new Random(1);
        for (int round = 0; round < 150; round++)
        {
            string[] names =
            [
                .. Awkward.OrderBy(_ => random.Next()).Take(round == 0 ? Awkward.Length : random.Next(2, 8)),
            ];
            int[] sources = [.. Enumerable.Range(0, names.Length - 1)];
            var network = Network.Create(
                names,
                sources,
                [.. sources.Select(node => node + 1)],
                [.. sources.Select(_ => random.NextDouble())],
                WeightScale.Raw
            );

            // Without a header, names such as "weight" and "0.5" leave the layout in doubt.
            Assert.Equal(
                Read.Links(network),
                Read.Bytes(
                        Written(network, format),
                        format == "edgelist" ? "no-header input-format=links columns=1,2,3" : ""
                    )
                    .Links()
            );
        }
    }

    [Theory]
    [InlineData("=1+1", true)]
    [InlineData(" =A1", true)]
    [InlineData("'=A1", true)]
    [InlineData("@SUM(A1)", true)]
    [InlineData("+cmd|x!A0", true)]
    [InlineData("-2+3", true)]
    [InlineData("@Eponine", false)]
    [InlineData("@angular/core", false)]
    [InlineData("-x", false)]
    [InlineData("-1e-5", false)]
    [InlineData("+4930123", false)]
    [InlineData("=", false)]
    [InlineData("(-)-menthol", false)]
    public void Only_a_name_that_a_spreadsheet_would_evaluate_is_guarded(string name, bool guarded) =>
        Assert.Equal(guarded ? $"\"'{name}\"" : name, TableWriter.Cell(name));

    [Theory]
    [InlineData("csv", "source,target,weight\n\"'=1+1\",@x,1\n")]
    [InlineData("edgelist", "=1+1\t@x\t1\n")]
    public void A_format_for_programs_has_no_guard(string format, string text) =>
        Assert.Equal(text, Encoding.UTF8.GetString(Written(Sample.Parse("=1+1 @x"), format)));

    [Theory]
    [MemberData(nameof(Formats))]
    public void Nodes_without_a_link_read_back_on_their_own_side(string format)
    {
        string[] names = ["a", "b", "c", "a", "d", "e"];
        bool[] sides = [false, false, false, true, true, true];
        var two = Network.Create(names, [0, 1], [3, 3], [0.5, 1], WeightScale.Raw, sides);
        var one = Network.Create(["a", "b", "c", "d"], [0], [1], [0.5], WeightScale.Raw);

        // Only the format that has no header needs to be told.
        Assert.Equal(two.Hash, Read.Bytes(Written(two, format), format == "edgelist" ? "two-sided" : "").Network.Hash);
        Assert.Equal(one.Hash, Read.Bytes(Written(one, format)).Network.Hash);
    }

    private static byte[] Written(Network network, string format)
    {
        using var stream = new MemoryStream();
        var part = new NetworkPart(network, _ => true, TestContext.Current.CancellationToken);
        NetworkOutput.For(format, "").Write(part, stream);
        return stream.ToArray();
    }
}
