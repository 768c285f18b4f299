using System.CommandLine.Help;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>What --help prints. System.CommandLine's own layout can neither group options nor show examples.</summary>
internal static class Help
{
    public const string Usual = "Options";
    public const string Reading = "How files are read";
    public const string Settings = "Settings";

    private const int LabelWidth = 28;

    /// <summary>A command's full name, as it is typed.</summary>
    public static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : "linkpredict";

    public static string UsageOf(Command command) =>
        PathOf(command)
        + string.Concat(command.Arguments.Select(argument => $" {LabelOf(argument)}"))
        + (command.Subcommands.Count > 0 ? " COMMAND" : " [options]");

    /// <summary>The lines of examples.txt for this command, or the first few for those under it.</summary>
    public static string[] ExamplesOf(Command command)
    {
        using var file = new StreamReader(typeof(Help).Assembly.GetManifestResourceStream("examples")!);
        bool IsOwn(string line) => $"{line} ".StartsWith($"{PathOf(command)} ", StringComparison.Ordinal);
        return [.. file.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries).Where(IsOwn).Take(3)];
    }

    public static string GroupOf(Option option) =>
        ReadingOptions.All.Any(reading => RequestFlags.Of(reading) == option) ? Reading
        : option.Recursive || SettingFlags.KeyOf(option) is not null ? Settings
        : Usual;

    public static string LabelOf(Symbol symbol) =>
        symbol switch
        {
            Option option => $"{option.Name} {option.HelpName}".TrimEnd(),
            Argument argument => (argument.HelpName ?? argument.Name)
                + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : ""),
            _ => string.Join(' ', ((Command)symbol).Arguments.Select(LabelOf).Prepend(symbol.Name)),
        };

    public static string TextOf(Symbol symbol) =>
        symbol is Option { Required: true } ? $"Required. {symbol.Description}" : $"{symbol.Description}";

    public static string Of(Command command, int width)
    {
        // The two flags that change no result come after those that do.
        ILookup<string, Option> options = command
            .Options.Union([CommonOptions.Config, CommonOptions.Verbose])
            .Where(option => option is not (HelpOption or { Hidden: true }))
            .OrderBy(option => option.Name is "--fresh" or "--partitions")
            .ToLookup(GroupOf);
        IEnumerable<string> Section(string title, IEnumerable<Symbol> symbols) =>
            symbols.Any() ? ["", $"{title}:", .. symbols.SelectMany(symbol => Row(symbol, width))] : [];

        string[] lines =
        [
            .. PlainText.Wrapped(TextOf(command), width),
            "",
            $"Usage: {UsageOf(command)}",
            "",
            "Examples:",
            .. ExamplesOf(command).Select(example => $"  {example}"),
            .. Section("Arguments", command.Arguments),
            .. Section("Commands", command.Subcommands),
            .. new[] { Usual, Reading, Settings }.SelectMany(group => Section(group, options[group])),
        ];
        return string.Concat(lines.Select(line => line + Environment.NewLine));
    }

    /// <summary>A label that is too long for its column has a line to itself.</summary>
    private static IEnumerable<string> Row(Symbol symbol, int width)
    {
        string label = $"  {LabelOf(symbol)}";
        string[] text = [.. PlainText.Wrapped(TextOf(symbol), width - LabelWidth)];
        text = label.Length < LabelWidth - 1 ? text : ["", .. text];
        return text.Select((line, number) => ((number == 0 ? label : "").PadRight(LabelWidth) + line).TrimEnd());
    }
}
