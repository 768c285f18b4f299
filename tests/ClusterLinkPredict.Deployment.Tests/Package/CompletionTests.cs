using ClusterLinkPredict.Cli;
using ClusterLinkPredict.Cli.Completion;

namespace ClusterLinkPredict.Deployment.Tests.Package;

public class CompletionTests
{
    private static readonly Dictionary<string, string> OnPath = new()
    {
        ["PATH"] =
            Path.GetDirectoryName(Repository.Command) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
    };

    [Theory]
    [InlineData("sw", "sweep")]
    [InlineData("sweep res", "results resume")]
    [InlineData("--verbose  sweep ru", "run")]
    [InlineData("sweep run links.tsv --rep", "--repetitions")]
    [InlineData("sweep run links.tsv --conf", "--config")]
    [InlineData("sweep run links.tsv --protocol ", "published standard")]
    [InlineData("sweep run links.tsv --format=j", "--format=json")]
    [InlineData("sweep run links.tsv --indices CN,rwr", "CN,RWR CN,rWRA")]
    [InlineData("node --roles coordinator,w", "coordinator,worker")]
    [InlineData("stats example:", "example:lesmis")]
    [InlineData("completion ", "bash fish powershell zsh")]
    [InlineData("completion bash --li", "")]
    [InlineData("stats ", "")]
    [InlineData("stats exam", "")]
    [InlineData("sweep run links.tsv --test-links ", "")]
    public void A_line_is_offered_its_next_words_or_none_where_a_file_belongs(string line, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Candidates
                    .For(CommandList.Root, $"linkpredict {line}")
                    .Select(candidate => candidate.Word)
                    .Order(StringComparer.Ordinal)
            )
        );

    [Theory]
    [InlineData("sweep ru", "ru", "run")]
    [InlineData("stats example:le", "le", "lesmis")]
    [InlineData("stats x --format=j", "j", "json")]
    public void Bash_replaces_only_its_own_last_word(string line, string word, string expected)
    {
        const string Script = """
            eval "$(linkpredict completion bash)"
            COMP_LINE="linkpredict $1" COMP_POINT=$((12 + ${#1}))
            _linkpredict linkpredict "$2"
            echo "${COMPREPLY[@]}"
            """;
        Assert.Equal(
            expected,
            Shell.Run(Needs.Program("bash"), ["-c", Script, "bash", line, word], OnPath).Succeeded().Trim()
        );
    }

    [Fact]
    public void An_unknown_shell_is_bad_usage_and_the_known_ones_are_named()
    {
        Outcome outcome = Shell.Run(Repository.Command, ["completion", "tcsh"]);
        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains("bash, zsh, fish, powershell", outcome.Error);
    }
}
