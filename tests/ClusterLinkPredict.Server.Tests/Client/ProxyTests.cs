using System.Diagnostics;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Client;
using static ClusterLinkPredict.Server.Tests.TestApi;

namespace ClusterLinkPredict.Server.Tests.Client;

/// <summary>What stands between a command and its node: proxies, and TLS.</summary>
public class ProxyTests
{
    [Theory]
    [InlineData(413, "", "proxy-body-size")]
    [InlineData(502, "", "no node behind it is ready")]
    [InlineData(503, "", "no node behind it is ready")]
    [InlineData(504, "", "time limit")]
    [InlineData(429, "", "too many requests")]
    [InlineData(403, "", "does not let you in")]
    [InlineData(503, "Retry-After: 3600\r\n", "again in 1 h 0 min")]
    [InlineData(429, "Date: Fri, 01 Jan 2021 00:00:00 GMT\r\nRetry-After: Fri, 01 Jan 2021 02:00:00 GMT\r\n", "in 2 h")]
    public async Task A_proxys_refusal_is_explained_as_its_own(int status, string headers, string advice)
    {
        using var proxy = new FileServer(new Reply(status, "<html></html>"u8.ToArray()) { Headers = headers });
        using var client = new ClusterClient(new ClusterAddress(proxy.Address));

        string message = (await Assert.ThrowsAsync<OperationException>(() => client.ShowAsync(Cancellation))).Message;

        Assert.Contains(advice, message);
        Assert.DoesNotContain("Check the URL", message);
        Assert.Single(proxy.Paths);
    }

    [Fact]
    public async Task The_first_call_is_made_again_no_sooner_than_Retry_After_says()
    {
        Reply later = new(503) { Headers = "Retry-After: 1\r\n" };
        using var proxy = new FileServer(later, new Reply(200, """{"shards":[]}"""u8.ToArray()));
        using var client = new ClusterClient(new ClusterAddress(proxy.Address));
        var clock = Stopwatch.StartNew();

        Assert.Empty(await client.ShardsAsync(Cancellation));
        Assert.True(clock.Elapsed.TotalSeconds > 0.95);
    }

    [Fact]
    public async Task A_command_may_trust_an_intermediate_alone_and_still_checks_the_name_and_the_signer()
    {
        using TestAuthority root = new(),
            ours = new(root, "Ours"),
            sibling = new(root, "Sibling");
        (string certificate, string key) = ours.Issue("127.0.0.1");
        File.AppendAllText(certificate, $"\n{File.ReadAllText(ours.Path)}");
        await using TestApi api = await StartAsync(("api.tls.certificate", certificate), ("api.tls.key", key));
        async Task<string> RefusalAsync(TestAuthority trusted, string host = "127.0.0.1")
        {
            var address = new ClusterAddress(api.Url.Replace("127.0.0.1", host), authorityPath: trusted.Path);
            using var client = new ClusterClient(address);
            return (await Record.ExceptionAsync(() => client.ShowAsync(Cancellation)))?.Message;
        }

        Assert.Null(await RefusalAsync(ours));
        Assert.Null(await RefusalAsync(root));
        Assert.Contains("not trusted", await RefusalAsync(sibling));
        Assert.Contains("not for the name", await RefusalAsync(ours, "localhost"));
    }
}
