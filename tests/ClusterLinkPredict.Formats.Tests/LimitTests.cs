using ClusterLinkPredict.Core;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class LimitTests
{
    private static readonly ReadLimits Small = new()
    {
        Links = 1000,
        Nodes = 500,
        NameBytes = 64,
        LineBytes = 4096,
        UnpackedBytes = 1 << 20,
    };

    [Theory]
    [InlineData("*Vertices 2000000000 / *Edges / 1 2", "nodes")]
    [InlineData("*Vertices 99999999999999999999999", "nodes")]
    [InlineData("dl n=20000001 / data:", "nodes")]
    [InlineData("%%MatrixMarket matrix array real general / 2000000000 2000000000", "nodes")]
    [InlineData("%%MatrixMarket matrix coordinate real general / 15000000 14000000 1", "nodes")]
    [InlineData("%%MatrixMarket matrix coordinate real general / 20000000 20000000 100000001", "links")]
    [InlineData("<gexf><graph><nodes count='20000001'/></graph></gexf>", "nodes")]
    [InlineData("<gexf><graph><edges count='100000001'/></graph></gexf>", "links")]
    [InlineData("p edge 20000001 1", "nodes")]
    [InlineData("p edge 5 100000001", "links")]
    [InlineData("20000001 4 / 2 3 4 / 1 / 1 4 / 1 3", "nodes")]
    [InlineData("% sym / % 100000001 5 5 / 1 2", "links")]
    [InlineData("# Nodes: 5 Edges: 100000001 / 1 2", "links")]
    public void A_declared_size_past_its_limit_is_refused_before_anything_is_allocated_for_it(string text, string key)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains($"raise linkpredict.limits.{key} ", Read.Fault(text));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    }

    [Theory]
    [InlineData("*Vertices 20000000 / *Matrix / 0 1")]
    [InlineData("dl n=20000000 / data: / 0 1")]
    [InlineData("%%MatrixMarket matrix coordinate real general / 20000000 20000000 100000000 / 1 2 1")]
    public void A_declared_size_within_its_limit_is_not_trusted(string text)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("cut off", Read.Fault(text));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    }

    [Theory]
    [InlineData("19000000 1 / 2 / 1", "input-format=metis")]
    [InlineData("*Vertices 19000000 / *Edges / 1 2")]
    [InlineData("*Vertices 19000000")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general / 19000000 19000000 1 / 1 2")]
    [InlineData("%%MatrixMarket matrix array real general / 19000000 0")]
    [InlineData("p edge 19000000 1 / e 1 2")]
    [InlineData("dl n=19000000 format=edgelist1 / data: / 1 2")]
    public void Nodes_that_a_small_file_only_counts_are_not_made(string text, string flags = "")
    {
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("raise linkpredict.limits.unnamed-nodes ", Read.Fault(text, flags));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    }

    [Theory]
    [InlineData("*Vertices 5 / *Edges / 1 2", 3)]
    [InlineData("*Vertices 5 / *Edges / 1 2 / 2 3", 1)]
    public void Unnamed_nodes_may_be_as_many_as_their_limit_or_as_the_named_ones(string text, int limit) =>
        Assert.Equal(5, Read.Bytes(Read.Utf8(text), limits: new() { UnnamedNodes = limit }).Network.NodeCount);

    [Theory]
    [InlineData("", "a{1} b{2}\n", "links")]
    [InlineData("", "a{0} b{0}\n", "nodes")]
    [InlineData("graph [ ", "node [ id {0} ]", "nodes")]
    [InlineData("<graphml><graph>", "<edge source='a{1}' target='b{2}'/>", "links")]
    [InlineData("a b\n", "x", "line-size")]
    [InlineData("a,b\n\"", "x\n", "line-size")]
    [InlineData("graph [ label \"", "x", "line-size")]
    [InlineData("<graphml><graph id='", "x", "line-size")]
    [InlineData("<graphml><!--", "x", "line-size")]
    [InlineData("graph [ ", "a [ ", "nesting")]
    [InlineData("<graphml>", "<a>", "nesting")]
    [InlineData("<graphml>", "<graph><node id='{0}'>", "nesting")]
    [InlineData("", "a b\n", "unpacked-size")]
    [InlineData("[", "[{1}, 1{2}000],", "links")]
    [InlineData("{\"nodes\": [", "{0},", "nodes")]
    [InlineData("{\"a\": \"", "x", "line-size")]
    [InlineData("{\"a\": ", "[", "nesting")]
    [InlineData("graph { ", "a{1} -- b{2};", "links")]
    [InlineData("graph { \"", "x", "line-size")]
    [InlineData("graph { ", "{{", "nesting")]
    [InlineData("<graph>", "<edge source='a{1}' target='b{2}'/>", "links")]
    [InlineData("<graph>", "<att>", "nesting")]
    [InlineData("", "\n", "unpacked-size")]
    public void An_endless_input_is_refused_as_soon_as_it_passes_a_limit(string start, string repeated, string key)
    {
        using var input = new Endless(start, repeated);

        Assert.Contains(
            $"raise linkpredict.limits.{key} ",
            Assert.Throws<InputException>(() => Read.Stream(input, limits: Small)).Message
        );
        Assert.InRange(input.Given, 0, (key == "unpacked-size" ? Small.UnpackedBytes : 0) + (4 << 16));
    }

    [Theory]
    [InlineData("a NAME")]
    [InlineData("*Vertices 2 / 1 NAME / *Edges / 1 2")]
    [InlineData("graph [ node [ id 1 label \"NAME\" ] edge [ source 1 target 2 ] ]")]
    [InlineData("<gexf><graph><edges><edge source='a' target='NAME'/></edges></graph></gexf>")]
    [InlineData("dl n=2 / labels: / a NAME / data: / 0 1 1 0")]
    public void A_name_may_have_4_KiB_and_no_more(string text)
    {
        string longest = new('é', 2048);

        Assert.Contains(longest, Read.Text(text.Replace("NAME", longest, StringComparison.Ordinal)).Network.Names);
        Assert.Contains(
            "limit of 4,096 bytes a name",
            Read.Fault(text.Replace("NAME", longest + "x", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_network_may_be_as_large_as_the_limits()
    {
        var limits = new ReadLimits { Nodes = 3, Links = 2 };

        Assert.Equal("a-b 1, b-c 1", Read.Bytes(Read.Utf8("a b / b a / b c / c b"), limits: limits).Links());
        Assert.Contains(
            "line 3",
            Assert.Throws<InputException>(() => Read.Bytes(Read.Utf8("a b / b c / c a"), limits: limits)).Message
        );
    }

    [Fact]
    public void The_limit_on_size_counts_what_an_archive_unpacks_to()
    {
        byte[] large = [.. Enumerable.Repeat((byte)'\n', 2 << 20)];

        Assert.All(
            new[]
            {
                Read.Gzip(large),
                Read.Gzip(Read.Gzip(large)),
                Read.Zip(("a.txt", large)),
                Read.Workbook(("s", new string('x', 2 << 20))),
            },
            packed =>
                Assert.Contains(
                    "limits.unpacked-size",
                    Assert.Throws<InputException>(() => Read.Bytes(packed, limits: Small)).Message
                )
        );
    }

    [Fact]
    public void A_read_can_be_interrupted()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        using var input = new Endless("", "a b\n");

        Assert.ThrowsAny<OperationCanceledException>(() =>
            NetworkFile.Read(
                "-",
                new ReadOptions(),
                new ReadContext { StandardInput = input, Cancellation = stop.Token }
            )
        );
    }

    /// <summary>In the repeated text, {0} is a count, and {1} and {2} are its last two digits and the rest.</summary>
    private sealed class Endless(string start, string repeated) : ForwardStream
    {
        private ReadOnlyMemory<byte> pending = Tests.Read.Utf8(start);
        private int count;

        public long Given { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (pending.IsEmpty)
            {
                pending = Tests.Read.Utf8(
                    string.Concat(
                        Enumerable
                            .Range(100 * count++, 100)
                            .Select(i => string.Format(null, repeated, i, i % 100, i / 100))
                    )
                );
            }

            int given = Drain(ref pending, buffer);
            Given += given;
            return given;
        }
    }
}
