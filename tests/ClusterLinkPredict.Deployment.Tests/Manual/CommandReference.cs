using System.CommandLine;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Cli;
using ClusterLinkPredict.Cli.Frame;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using static ClusterLinkPredict.Deployment.Tests.Manual.Markdown;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>The reference's sections on what a user types: commands, flags, batch keys and settings.</summary>
internal static class CommandReference
{
    public static IEnumerable<Command> Leaves => LeavesOf(CommandList.Root);

    /// <summary>A flag is described where it first appears. Commands that differ only in their noun are one.</summary>
    public static IEnumerable<string> Commands()
    {
        HashSet<Symbol> described = [];
        foreach (var group in Leaves.Reverse().GroupBy(command => (command.Name, command.Description)).Reverse())
        {
            Command[] alike = [.. group.OrderByDescending(Help.PathOf, StringComparer.Ordinal)];
            Command command = alike[0];
            string first = Help.PathOf(command)["linkpredict ".Length..];
            string nouns = string.Join('|', alike.Select(each => each.Parents.First().Name));
            string name = alike.Length > 1 ? $"{nouns} {command.Name}" : first;
            Symbol[] own = [.. command.Arguments, .. OptionsOf(command, Help.Usual)];
            string[] others =
            [
                .. own.OfType<Option>().Where(described.Contains).Select(option => Code(option.Name)),
                .. OptionsOf(command, Help.Settings).Select(option => Code(option.Name)),
                .. ReadingOf(command),
            ];
            yield return $"### {name}\n\n";
            yield return Paragraph($"{command.Description} Usage: `{Help.UsageOf(command)}`.");
            yield return $"```sh\n{string.Join('\n', Help.ExamplesOf(command))}\n```\n\n";
            yield return Table("Argument or flag|Meaning", own.Where(described.Add).Select(RowOf));
            yield return others is [] ? "" : Paragraph($"It also takes {string.Join(", ", others)}.");
        }
    }

    public static string Reading() => Table("Flag|Meaning", ReadingOptions.All.Select(RequestFlags.Of).Select(RowOf));

    public static string BatchKeys() =>
        Table(
            "List|Keys",
            from kind in Enum.GetValues<JobKind>()
            let keys = Engine.Batches.BatchKeys.Of(kind).Except(ReadingOptions.All.Select(option => option.Key))
            select new[] { Code($"{OptionValues.TextOf(kind)}s"), Codes(keys) }
        );

    /// <summary>A key's meaning is the comment above it in config/defaults.</summary>
    public static string Keys()
    {
        var flags = Leaves
            .SelectMany(command => command.Options)
            .ToLookup(option => SettingFlags.KeyOf(option) ?? "", option => option.Name);
        var comments = Directory.GetFiles(Repository.PathOf("config/defaults")).SelectMany(CommentsOf).ToDictionary();
        return Table(
            "Key|Default|Flag|Meaning",
            from key in Settings.Defaults.Keys
            let meaning = Regex.Replace(comments[$"linkpredict.{key}"], @" \(--[\w-]+\)", "")
            select new[] { Code(key), Code(Settings.Defaults.Text(key)), Codes(flags[key].Distinct()), meaning }
        );
    }

    public static string ExitCodes() =>
        Table(
            "Code|Meaning",
            from code in typeof(ExitCode).GetFields()
            select new[] { $"{code.GetValue(null)}", SourceComments.Of(typeof(ExitCode), code.Name) }
        );

    private static IEnumerable<Command> LeavesOf(Command command) =>
        command.Subcommands is [] ? [command] : command.Subcommands.SelectMany(LeavesOf);

    private static Option[] OptionsOf(Command command, string group) =>
        [.. command.Options.Where(option => !option.Hidden && Help.GroupOf(option) == group)];

    private static IEnumerable<string> ReadingOf(Command command) =>
        OptionsOf(command, Help.Reading) is var reading && reading.Length == ReadingOptions.All.Count
            ? ["the [reading options](#reading-options)"]
            : reading.Select(option => Code(option.Name));

    private static string[] RowOf(Symbol symbol) => [Code(Help.LabelOf(symbol)), Help.TextOf(symbol)];

    private static IEnumerable<KeyValuePair<string, string>> CommentsOf(string file)
    {
        List<string> blocks = [];
        string comment = "";
        foreach (string line in File.ReadLines(file).Select(line => line.Trim()))
        {
            if (line.StartsWith('#'))
            {
                comment += line[1..];
            }
            else if (line.EndsWith('{'))
            {
                blocks.Add(line[..^1].Trim());
            }
            else if (line == "}")
            {
                blocks.RemoveAt(blocks.Count - 1);
            }
            else if (line != "")
            {
                yield return new(string.Join('.', blocks.Append(line.Split('=')[0].Trim())), comment.Trim());
                comment = "";
            }
        }
    }
}
