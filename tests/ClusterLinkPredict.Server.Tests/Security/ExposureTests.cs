using ClusterLinkPredict.Core;
using ClusterLinkPredict.Server.Api;
using ClusterLinkPredict.Server.Client;
using Microsoft.Extensions.Logging.Abstractions;

namespace ClusterLinkPredict.Server.Tests.Security;

/// <summary>Settings are only read here: nothing listens or connects.</summary>
public class ExposureTests
{
    [Theory]
    [InlineData("api.listen", "0.0.0.0:0")]
    [InlineData("api.listen", "[::]:0")]
    [InlineData("node.listen", "node-0.example:4053")]
    [InlineData("node.bind", "0.0.0.0")]
    [InlineData("node.bind", "::")]
    public void Beyond_loopback_a_node_needs_a_token_and_certificates_or_a_trusted_network(string key, string address)
    {
        string bare = Assert.Throws<InputException>(() => Read((key, address))).Message;
        string withToken = Assert.Throws<InputException>(() => Read((key, address), ("token", TestApi.Token))).Message;

        Assert.Contains("an API token", bare);
        Assert.Contains("--trusted-network", bare);
        Assert.Contains("mutual TLS", withToken);
        Assert.DoesNotContain("an API token", withToken);
        Assert.Null(Read((key, address), ("node.trusted-network", true)).Tokens);
    }

    [Theory]
    [InlineData("127.0.0.1:0")]
    [InlineData("localhost:0")]
    [InlineData("[::1]:0")]
    public void On_loopback_a_node_gets_the_owners_credentials_in_place_of_those_it_lacks(string address)
    {
        ApiSettings bare = Read(("api.listen", address), ("node.listen", address));
        ApiSettings withToken = Read(("api.listen", address), ("node.listen", address), ("token", TestApi.Token));

        Assert.Equal([bare.Owner.Token], bare.Tokens.Value.All);
        Assert.Equal([TestApi.Token], withToken.Tokens.Value.All);
        Assert.Equal(bare.Owner.CertificateFile, withToken.Guarded.Text("node.tls.authority"));
    }

    [Theory]
    [InlineData("api.listen", "8080", "HOST:PORT")]
    [InlineData("api.listen", "127.0.0.1", "HOST:PORT")]
    [InlineData("api.listen", "127.0.0.1:70000", "HOST:PORT")]
    [InlineData("api.listen", "http://127.0.0.1:8080", "HOST:PORT")]
    [InlineData("api.tls.key", "only-the-key.pem", "api.tls.certificate must be set")]
    [InlineData("token", "hunter2 and more", "has a space")]
    [InlineData("token", " ", "no token")]
    [InlineData("token-file", "no-such-file", "no such file")]
    public void A_bad_setting_is_refused_with_its_cause_and_without_a_secret(string key, string value, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read((key, value))).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("hunter2", message);
    }

    [Fact]
    public void A_client_does_not_send_its_token_in_the_clear_beyond_loopback()
    {
        Assert.Contains(
            "unencrypted",
            Assert
                .Throws<InputException>(() =>
                    new ClusterAddress("http://127.0.0.1:1,cluster.example:8080", TestApi.Token)
                )
                .Message
        );
        Assert.Single(new ClusterAddress("http://cluster.example", TestApi.Token, trustedNetwork: true).Urls);
        Assert.Single(new ClusterAddress("https://cluster.example", TestApi.Token).Urls);
        Assert.Equal("http://localhost:8080/", new ClusterAddress("localhost:8080", TestApi.Token).Urls[0].AbsoluteUri);
    }

    [Theory]
    [InlineData("https://me:hunter2@cluster.example")]
    [InlineData("https://cluster.example/?token=hunter2")]
    [InlineData("postgres://me:hunter2@cluster.example")]
    public void A_secret_in_the_cluster_URL_is_refused_and_not_repeated(string url) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<InputException>(() => new ClusterAddress(url)).Message);

    private static ApiSettings Read(params (string, object)[] values) =>
        new(TestApi.SettingsOf(values), NullLogger.Instance, TimeProvider.System);
}
