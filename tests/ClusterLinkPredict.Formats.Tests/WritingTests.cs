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
                Read.Bytes(Written(network, format), format == "edgelist" ? "no-header input-format=links" : "").Links()
            );
        }
    }

    [Fact]
    public void A_name_is_never_a_formula_in_a_spreadsheet() =>
        Assert.Equal(
            "source,target,weight\n\"'=1+1\",\"'@x\",1\n",
            Encoding.UTF8.GetString(Written(Sample.Parse("=1+1 @x"), "csv"))
        );

    private static byte[] Written(Network network, string format)
    {
        using var stream = new MemoryStream();
        NetworkOutput
            .For(format, "")
            .Write(new NetworkPart(network, _ => true, TestContext.Current.CancellationToken), stream);
        return stream.ToArray();
    }
}
