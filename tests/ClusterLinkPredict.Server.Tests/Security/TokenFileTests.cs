using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Server.Security;

namespace ClusterLinkPredict.Server.Tests.Security;

public class TokenFileTests
{
    private const string Users = "# Ours.\r\nsecret-0\r\n\r\nalice secret-1\r\n  Zoë@lab\t secret-2 \r\n#bob secret-3";

    [Fact]
    public void A_line_is_an_operators_token_or_a_name_and_a_token_or_a_comment()
    {
        Tokens tokens = Tokens.Parse(Users, "tokens");
        string[] offered = ["secret-0", "secret-1", "secret-2", "secret-3", "alice", "alice secret-1", ""];
        User[] users = [User.Operator, new("alice"), new("Zoë@lab"), null, null, null, null];
        Assert.Equal(users, offered.Select(tokens.Admit));
    }

    [Theory]
    [InlineData("secret\nalice secret more", "line 2, has a space")]
    [InlineData("(operator) secret", "line 1, must be up to 64 letters")]
    [InlineData("a:b secret", "line 1, must be up to 64 letters")]
    [InlineData("alice secret\nbob secret", "same token")]
    [InlineData("alice secret\nsecret", "same token")]
    [InlineData("alice secret\nalice", "also a user's name")]
    [InlineData("# secret", "no token")]
    public void A_file_that_could_let_the_wrong_person_in_is_refused_without_its_text(string text, string cause)
    {
        string message = Assert.Throws<InputException>(() => Tokens.Parse(text, "tokens")).Message;
        Assert.Contains(cause, message);
        Assert.DoesNotContain("secret", message.Replace("no secret", ""));
    }

    [Theory]
    [InlineData("leave")]
    [InlineData("down")]
    public async Task Only_an_operator_removes_a_member_and_the_log_says_so(string verb)
    {
        using var folder = new ScratchFolder();
        await using TestApi api = await TestApi.StartAsync(("token-file", folder.Write("tokens", Users)));
        async Task<int> AskAsync(string token)
        {
            using var body = new StringContent("""{"address":"a:1"}""", Encoding.UTF8, "application/json");
            (string, string) header = ("Authorization", $"Bearer {token}");
            return (await api.SendAsync("POST", $"/v1/cluster/{verb}", body, header)).Status;
        }

        Assert.Equal((403, 204), (await AskAsync("secret-1"), await AskAsync("secret-0")));
        Assert.Equal([$"{verb} a:1"], api.Cluster.Calls);
        Assert.Single(api.Log, line => line.Contains("An operator") && line.Contains("a:1"));
    }
}
