using System.Data.Common;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using Npgsql;

namespace ClusterLinkPredict.Cluster.Tests.Databases;

public sealed class PostgresSettingsTests
{
    [Theory]
    [InlineData(
        "postgres://me:p%40ss@db:6543/links?sslmode=verify-full",
        "Host=db;Port=6543;Database=links;Username=me;Password=p@ss;SSL Mode=VerifyFull"
    )]
    [InlineData("Host=db;Port=6543;Password=p@ss;Maximum Pool Size=9", "Host=db;Password=p@ss;Maximum Pool Size=9")]
    [InlineData("postgresql://a:1,[::1]:2,c/x", "Host=a:1,[::1]:2,c:5432;Target Session Attributes=read-write")]
    [InlineData("postgresql:///x?host=a,b&port=7", "Host=a:7,b:7;Database=x")]
    [InlineData("Host=a,b", "Host=a,b;Target Session Attributes=read-write")]
    [InlineData("postgres://[2001:db8::1]:7/x?target_session_attrs=read-write", "Host=2001:db8::1;Port=7")]
    [InlineData("postgres://%2Frun%2Fpg/x?sslmode=require", "Host=/run/pg;SSL Mode=Disable;TCP Keepalive Time=0")]
    [InlineData("postgres://me@/x?host=/run/pg&password=a%26b+c", "Host=/run/pg;Username=me;Password=a&b+c")]
    [InlineData(
        "postgres://db?keepalives=1&keepalives_idle=9&keepalives_interval=4&keepalives_count=3&tcp_user_timeout=9000",
        "TCP Keepalive Time=9;TCP Keepalive Interval=4"
    )]
    [InlineData("postgres://db?keepalives=0&keepalives_idle=9", "TCP Keepalive Time=0")]
    [InlineData("postgres://db?gssencmode=prefer&connect_timeout=8", "GSS Encryption Mode=Prefer;Timeout=8")]
    [InlineData("postgres://db?sslrootcert=system", "SSL Mode=VerifyFull")]
    [InlineData("postgres://db?channel_binding=require&options=-c%20a%3Db", "Channel Binding=Require;Options='-c a=b'")]
    [InlineData("postgres://db?require_auth=scram-sha-256", "Require Auth=ScramSHA256")]
    [InlineData("postgres://a,b?load_balance_hosts=random", "Load Balance Hosts=True")]
    [InlineData("postgres://db?timeout=9&max_pool_size=20", "Timeout=9;Maximum Pool Size=20")]
    public void A_connection_means_what_it_does_to_libpq(string text, string expected)
    {
        NpgsqlConnectionStringBuilder read = PostgresSettings.Of(Settings.Defaults.With("database", text));
        var pairs = new DbConnectionStringBuilder { ConnectionString = expected };
        Assert.All(pairs.Keys.Cast<string>(), key => Assert.Equal(pairs[key], $"{read[key]}"));
    }

    [Theory]
    [InlineData("postgres://db.example/x", SslMode.VerifyFull)]
    [InlineData("postgres://10.0.0.5/x", SslMode.VerifyFull)]
    [InlineData("postgres://[2001:db8::1]:7/x", SslMode.VerifyFull)]
    [InlineData("postgres://localhost,db.example/x", SslMode.VerifyFull)]
    [InlineData("postgres://localhost.example/x", SslMode.VerifyFull)]
    [InlineData("Host=db.example:7", SslMode.VerifyFull)]
    [InlineData("postgres://db.example/x?sslmode=prefer", SslMode.Prefer)]
    [InlineData("postgres://db.example/x?sslmode=disable", SslMode.Disable)]
    [InlineData("Host=db.example;SslMode=Prefer", SslMode.Prefer)]
    [InlineData("postgres://localhost/x", SslMode.Prefer)]
    [InlineData("postgres://[::1]:7/x", SslMode.Prefer)]
    [InlineData("postgres://127.0.0.1:1,[::1]:2/x", SslMode.Prefer)]
    [InlineData("postgres:///x?host=/run/pg", SslMode.Disable)]
    public void Beyond_loopback_the_certificate_is_verified_unless_the_URL_says_otherwise(string text, SslMode mode) =>
        Assert.Equal(mode, PostgresSettings.Of(Settings.Defaults.With("database", text)).SslMode);

    [Theory]
    [InlineData("postgres://me:secret@db:port/links", "percent-encoded")]
    [InlineData("postgres://me:secret@db:70000/links", "percent-encoded")]
    [InlineData("postgres://me:se/secret@db/links", "percent-encoded")]
    [InlineData("mysql://me:secret@db/links", "postgres://")]
    [InlineData("Password=secret", "postgres://")]
    [InlineData("postgres://me:secret@db/links?secret=1", "libpq's or Npgsql's")]
    [InlineData("postgres://db/links?sslmode=secret", "value for sslmode")]
    [InlineData("postgres://db/links?sslcrl=secret", "without sslcrl")]
    [InlineData("postgres://me:secret@/links?host=a,b,c&port=1,2", "one for each host")]
    [InlineData("postgres://me:secret@a,b/links?target_session_attrs=standby", "written to")]
    [InlineData("postgres://db/links?sslmode=require&sslrootcert=/secret", "sslrootcert is a file")]
    public void A_bad_connection_is_refused_with_the_cause_and_is_not_repeated(string text, string cause)
    {
        var refusal = Assert.Throws<InputException>(() =>
            PostgresDatabase.Of(Settings.Defaults.With("database", text))
        );
        Assert.Contains(cause, refusal.Message);
        Assert.DoesNotContain("secret", refusal.ToString());
    }

    [Theory]
    [InlineData("postgres://me:p%40ss@a:1,b:2/links")]
    [InlineData("postgres:///links?password=p%40ss")]
    [InlineData("Host=db;PWD=p@ss")]
    public void The_log_learns_the_password_wherever_it_stands(string text) =>
        Assert.Equal(["p@ss", "p%40ss"], PostgresSettings.Passwords(text));
}
