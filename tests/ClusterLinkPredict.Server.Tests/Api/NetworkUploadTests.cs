using System.IO.Compression;
using System.Text;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Server.Tests.Api;

public class NetworkUploadTests
{
    private const string Ratings = "user,item,rating\n1,1,5\n1,2,3\n2,1,4\n2,1,2\n";

    [Fact]
    public async Task A_file_is_read_as_the_command_reads_it_under_the_options_in_the_query()
    {
        await using TestApi api = await TestApi.StartAsync();
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(Ratings));
        var options = new ReadOptions { TwoSided = true, MinWeight = 4 };
        string hash = NetworkFile.Read("-", options, new ReadContext { StandardInput = file }).Network.Hash;

        Answer answer = await PostAsync(api, "?two-sided&min_weight=4", Gzip(file.ToArray()));
        await api.PostAsync("/v1/predictions", $$"""{"network_hash": "{{answer.Json["hash"]}}", "index": "PA"}""");
        string read = api.Cluster.Submitted.Input.Network.Hash;

        Assert.Equal(
            (200, hash, 4, 2),
            (answer.Status, read, (int)answer.Json["nodes"], (int)answer.Json["links"])
        );
        Assert.Equal((true, 1), ((bool)answer.Json["two_sided"], (int)answer.Json["duplicates_merged"]));
        Assert.True((bool)(await api.GetAsync($"/v1/uploads/{hash}")).Json["stored"]);
    }

    [Theory]
    [InlineData("", Ratings, 400, "two_sided")]
    [InlineData("", "a b 1\nb c -2", 400, "The upload, line 2: the weight -2 is negative")]
    [InlineData("", "*Vertices 2000000000", 413, "limits.nodes")]
    [InlineData("?colums=1,2", "a b", 400, "'colums' is not a reading option")]
    [InlineData("?weights=max&weights=raw", "a b", 400, "given twice")]
    [InlineData("?weights=heavy", "a b", 400, "weights takes one of")]
    public async Task A_bad_file_or_option_is_refused_with_its_cause(
        string query,
        string text,
        int status,
        string cause
    )
    {
        await using TestApi api = await TestApi.StartAsync();

        Answer answer = await PostAsync(api, query, Encoding.UTF8.GetBytes(text));

        Assert.Equal(status, answer.Status);
        Assert.Contains(cause, answer.Detail);
    }

    [Theory]
    [InlineData("networks", true)]
    [InlineData("networks", false)]
    [InlineData("files", true)]
    [InlineData("files", false)]
    public async Task An_upload_past_the_limit_is_refused_whether_or_not_it_declares_its_length(
        string route,
        bool chunked
    )
    {
        await using TestApi api = await TestApi.StartAsync(("api.upload-size", "100 KiB"));

        // It is packed, since an archive that ends early would otherwise pass for a damaged one.
        using var content = new ByteArrayContent(
            Gzip(Encoding.UTF8.GetBytes(Sample.Text(Sample.Random(1, 5000, 40_000))))
        );
        content.Headers.ContentType = new("application/octet-stream");

        Answer answer = await api.SendAsync(
            "POST",
            $"/v1/{route}",
            content,
            chunked ? [("Transfer-Encoding", "chunked")] : []
        );

        Assert.Equal(413, answer.Status);
        Assert.Contains("api.upload-size", answer.Detail);
    }

    private static Task<Answer> PostAsync(TestApi api, string query, byte[] bytes) =>
        api.SendAsync(
            "POST",
            $"/v1/networks{query}",
            new ByteArrayContent(bytes) { Headers = { ContentType = new("application/octet-stream") } }
        );

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
