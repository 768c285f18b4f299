using System.CommandLine;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Cli;
using ClusterLinkPredict.Cli.Frame;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Deployment.Tests.Package;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>
/// A page's `console` blocks are run in order, in one folder, and must print what they show. There … stands for any
/// text, and lines may be wrapped. Its `sh` blocks need outside data or machines, so their commands are only parsed.
/// </summary>
public class ExampleTests
{
    /// <summary>The README builds the command from source. The tests have built it already.</summary>
    private const string Prelude = "set -o pipefail; exec 2>&1; dotnet() { shift 4; linkpredict \"$@\"; }\n";

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("README.md")]
    [InlineData("docs/start.md", "data/formats/asoiaf-all-edges.csv")]
    [InlineData("docs/predict.md")]
    [InlineData("docs/evaluate.md")]
    [InlineData("docs/inputs.md")]
    [InlineData("docs/method.md")]
    [InlineData("docs/evidence.md")]
    public void A_pages_commands_print_what_it_shows(string name, string download = null)
    {
        var page = new Page(name);
        using var folder = new ScratchFolder();
        if (download is not null)
        {
            File.Copy(Needs.Shared(download), folder.PathOf(Path.GetFileName(download)));
        }

        // A block of HOCON that begins with a file's name is that file.
        foreach (Match file in page.Blocks("hocon").Select(block => Regex.Match(block, @"(?s)^# (\S+\.conf)\n.*")))
        {
            folder.Write(file.Success ? file.Groups[1].Value : "unnamed", file.Value);
        }

        Dictionary<string, string> environment = Release.NewUser(folder);
        string path = Environment.GetEnvironmentVariable("PATH");
        environment["PATH"] = Path.GetDirectoryName(Repository.Command) + Path.PathSeparator + path;
        MatchCollection steps = Regex.Matches(
            string.Concat(page.Blocks("console")),
            @"(?m)^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)"
        );

        Assert.NotEmpty(steps);
        Assert.All(steps, step =>
        {
            (string command, string shown) = (step.Groups[1].Value, step.Groups[2].Value);
            Outcome outcome = Shell.Run("bash", ["-c", Prelude + command], environment, folder: folder.Path);
            string pattern = string.Join(".*", Squeezed(shown).Split('…').Select(part => Regex.Escape(part.Trim())));
            Assert.True(
                Regex.IsMatch(Squeezed(outcome.Output), $"^{pattern}$", RegexOptions.NonBacktracking),
                $"It printed:\n{outcome.Output}"
            );
            Assert.Equal(shown.Contains("error: ") ? ExitCode.BadInput : ExitCode.Done, outcome.ExitCode);
        });
    }

    [Fact]
    public void Every_command_line_of_the_manual_and_of_help_is_one_that_the_command_takes()
    {
        string[] lines =
        [
            .. Page
                .All.SelectMany(page => page.Blocks("sh"))
                .SelectMany(block => block.Replace("\\\n", "").Split('\n')),
            .. CommandReference.Leaves.SelectMany(Help.ExamplesOf),
        ];

        Assert.All(lines.Where(line => line.StartsWith("linkpredict ", StringComparison.Ordinal)), line =>
        {
            string[] arguments =
            [
                .. Regex
                    .Matches(line, "\"[^\"]*\"|\\S+")
                    .Select(word => word.Value)
                    .Skip(1)
                    .TakeWhile(word => !"#>|&".Contains(word[0])),
            ];
            ParseResult parsed = CommandRunner.Parse(CommandList.Root, arguments);
            Assert.Null(UsageError.Of(parsed, arguments));
            Assert.Empty(parsed.Errors);
        });
    }

    [Fact]
    public void Every_commands_help_has_an_example() =>
        Assert.All(CommandReference.Leaves, command => Assert.NotEmpty(Help.ExamplesOf(command)));

    [Fact]
    public void Help_gives_an_example_and_the_usual_options_before_those_for_reading_and_fits_the_screen()
    {
        string help = Help.Of(CommandList.Root.Subcommands.Single(command => command.Name == "predict"), 90);

        Assert.Matches(@"(?s)\n  linkpredict predict .*\n  --top N .*\nHow files are read:.*\n  --columns ", help);
        Assert.All(help.Split('\n'), line => Assert.InRange(line.Length, 0, 90));
    }

    [Fact]
    public void The_operators_example_of_settings_is_a_valid_file()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("node.conf", new Page("docs/operate.md").Blocks("hocon").Single());

        Settings settings = Settings.Load(file, _ => null);

        Assert.Equal((8, 3), (settings.Number("threads"), settings.List("node.join").Length));
    }

    private static string Squeezed(string text) => Regex.Replace(text, @"\s+", " ").Trim();
}
