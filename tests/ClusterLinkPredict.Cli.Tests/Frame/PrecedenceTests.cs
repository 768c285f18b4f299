using System.CommandLine;
using ClusterLinkPredict.Cli.Frame;
using ClusterLinkPredict.Configuration;

namespace ClusterLinkPredict.Cli.Tests.Frame;

public class PrecedenceTests
{
    [Theory]
    [InlineData("", "", "", "auto")]
    [InlineData("", "", "threads = 3", "3")]
    [InlineData("", "LINKPREDICT_THREADS=2", "threads = 3", "2")]
    [InlineData("--threads 1", "LINKPREDICT_THREADS=2", "threads = 3", "1")]
    public void A_flag_beats_a_variable_which_beats_the_file(
        string flags,
        string variable,
        string file,
        string threads
    ) => Assert.Equal(threads, Read(flags, variable, file).Text("threads"));

    [Theory]
    [InlineData("--data-dir d", "LINKPREDICT_CLUSTER=c", "", "cluster", "")]
    [InlineData("", "LINKPREDICT_DATA_DIR=d", "cluster = c", "cluster", "")]
    [InlineData("--cluster c", "LINKPREDICT_DATA_DIR=d", "", "cluster", "c")]
    [InlineData("--token-file f", "LINKPREDICT_TOKEN=t", "", "token", "")]
    [InlineData("", "LINKPREDICT_TOKEN_FILE=f", "token = t", "token", "")]
    [InlineData("", "LINKPREDICT_TOKEN=t", "token-file = f", "token", "t")]
    public void Of_two_alternatives_the_stronger_source_wins(
        string flags,
        string variable,
        string file,
        string key,
        string value
    ) => Assert.Equal(value, Read(flags, variable, file).Text(key));

    private static Settings Read(string flags, string variable, string file)
    {
        using var folder = new ScratchFolder();
        string[] arguments =
        [
            "sweep",
            "resume",
            "id",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            "--config",
            folder.Write("a.conf", $"linkpredict {{ {file} }}"),
        ];
        var terminal = new Terminal(Stream.Null, Stream.Null, Stream.Null, name =>
            variable.Split('=') is [var set, var value] && set == name ? value : null
        );
        ParseResult parsed = CommandRunner.Parse(CommandList.Root, arguments);
        return new Invocation(parsed, terminal, new Notices(terminal), CancellationToken.None).Settings;
    }
}
