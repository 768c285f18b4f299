using System.Security.Cryptography.X509Certificates;

namespace ClusterLinkPredict.Deployment.Tests.Kubernetes;

public class MakeSecretsTests
{
    [Fact]
    public void The_certificate_names_the_service_and_the_given_hosts_even_after_renewal()
    {
        using var secrets = new Secrets("links.example", "192.0.2.7");
        secrets.Make(["2001:db8::7"]).Succeeded();
        secrets.Remove("tls.key");
        secrets.Make().Succeeded();
        using var certificate = X509Certificate2.CreateFromPemFile(
            secrets.PathOf("tls.crt"),
            secrets.PathOf("tls.key")
        );
        Assert.All(
            [
                "localhost",
                "127.0.0.1",
                "linkpredict",
                "linkpredict.linkpredict.svc",
                "links.example",
                "192.0.2.7",
                "2001:db8::7",
            ],
            name => Assert.True(certificate.MatchesHostname(name), name)
        );
    }

    [Fact]
    public void Running_it_again_changes_nothing_even_without_the_authoritys_key()
    {
        using var secrets = new Secrets("links.example");
        secrets.Remove("authority.key");
        string before = Contents(secrets);
        Assert.Equal(new Outcome(0, "", ""), secrets.Make(["links.example"]));
        Assert.Contains("needs", secrets.Make(["other.example"]).Error);
        Assert.Contains("Kept", secrets.Make(database: "postgres://db.example/other").Error);
        Assert.Equal(before, Contents(secrets));
    }

    [Fact]
    public void A_new_authority_is_trusted_beside_the_old_one_until_that_is_removed()
    {
        using var secrets = new Secrets();
        File.Copy(secrets.PathOf("tls.crt"), secrets.PathOf("old.crt"));
        bool Trusted(string name) =>
            Shell.Run("openssl", ["verify", "-CAfile", secrets.PathOf("ca.crt"), secrets.PathOf(name)]).ExitCode == 0;
        (bool Old, bool Current) Step(params string[] removed)
        {
            secrets.Remove(removed);
            secrets.Make().Succeeded();
            return (Trusted("old.crt"), Trusted("tls.crt"));
        }

        Assert.Equal(
            [(true, true), (true, true), (false, true)],
            [Step("authority.key", "authority.crt"), Step("tls.key"), Step("ca.crt")]
        );
    }

    [Fact]
    public void An_external_database_is_named_as_given_with_no_password_of_ours()
    {
        const string Url = @"postgres://me:a%24b\n@db.example/links?sslmode=verify-full&timeout=9";
        using var secrets = new Secrets();
        secrets.Remove("database.env");
        secrets.Make(database: Url).Succeeded();
        Assert.Equal([$"LINKPREDICT_DATABASE={Url}"], File.ReadLines(secrets.PathOf("database.env")));
    }

    [Fact]
    public void Other_users_and_git_are_kept_out()
    {
        using var secrets = new Secrets();
        Assert.Equal(
            "700\n600\n",
            Shell.Run("stat", ["--format=%a", secrets.Folder, secrets.PathOf("authority.key")]).Succeeded()
        );
        string parent = Path.GetDirectoryName(secrets.Folder);
        Shell.Run(Needs.Program("git"), ["init", "--quiet"], folder: parent).Succeeded();
        Assert.Equal("", Shell.Run("git", ["status", "--porcelain"], folder: parent).Succeeded());
    }

    [Theory]
    [InlineData("links.example:8080", null, "without its port")]
    [InlineData("https://links.example", null, "not a host name")]
    [InlineData("a.example,b.example", null, "not a host name")]
    [InlineData("links.example", "other", "is for the namespace linkpredict")]
    public void Bad_usage_is_named_and_changes_nothing(string host, string? space, string cause)
    {
        using var secrets = new Secrets();
        string before = Contents(secrets);
        Outcome outcome = secrets.Make([host], space: space);
        Assert.Equal((2, before), (outcome.ExitCode, Contents(secrets)));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public void A_folder_with_other_files_is_left_alone()
    {
        using var folder = new ScratchFolder();
        string notes = folder.Write("notes.txt", "");
        Assert.Equal(2, Shell.Run(Repository.PathOf("k8s/make-secrets.sh"), [folder.Path]).ExitCode);
        Assert.Equal([notes], Directory.GetFiles(folder.Path));
    }

    private static string Contents(Secrets secrets) =>
        string.Concat(Directory.GetFiles(secrets.Folder).Order().Select(file => file + File.ReadAllText(file)));
}
