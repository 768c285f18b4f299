using System.CommandLine.Completions;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Cli.Completion;

/// <summary>What may stand in place of a line's last word. Where nothing does, the shell offers files.</summary>
internal static class Candidates
{
    /// <param name="line">It runs from the program's name to the cursor.</param>
    public static IEnumerable<(string Word, string Description)> For(Command root, string line)
    {
        string[] words = line.Split([' ', '\t', '\n']);
        string last = words[^1];
        string[] before = [.. words.SkipLast(1).Where(word => word.Length > 0)];
        (Command command, List<Option> options) = (root, [.. root.Options]);
        foreach (string word in before)
        {
            if (command.Subcommands.FirstOrDefault(child => child.Name == word) is { } child)
            {
                (command, options) = (child, [.. child.Options, .. options.Where(option => option.Recursive)]);
            }
        }

        Option? TakingValue(string? name) =>
            options.Find(option => option.Name == name && option.Arity.MinimumNumberOfValues > 0);
        IEnumerable<(string Word, string Description)> offered =
            TakingValue(before.LastOrDefault()) is { } previous ? Values(previous, last, "")
            : last.Split('=', 2) is [var name, var value] && TakingValue(name) is { } joined
                ? Values(joined, value, $"{name}=")
            : last.StartsWith('-') ? Described(options)
            : Described(command.Subcommands)
                .Concat(command.Arguments.SelectMany(argument => Values(argument, last, "")));
        return offered.Where(candidate => candidate.Word.StartsWith(last, StringComparison.OrdinalIgnoreCase));
    }

    private static IEnumerable<(string, string)> Described(IEnumerable<Symbol> symbols) =>
        from symbol in symbols
        where !symbol.Hidden
        select (symbol.Name, $"{symbol.Description}".Split(". ")[0].TrimEnd('.').ReplaceLineEndings(" "));

    private static IEnumerable<(string, string)> Values(Symbol symbol, string typed, string prefix)
    {
        string? shown = (symbol as Option)?.HelpName ?? (symbol as Argument)?.HelpName;
        IEnumerable<string> values = symbol.Name.ToLowerInvariant() switch
        {
            "--indices" => IndexCatalog.Names.Concat(IndexCatalog.Groups),
            "--index" => IndexCatalog.Names,
            "--roles" => shown!.Split(','),

            // Only once it is spelt far enough not to hide a folder called examples.
            "network" => typed.StartsWith("example:", StringComparison.Ordinal) ? ["example:lesmis"] : [],
            _ when shown?.Contains('|') == true => shown.Split('|'),
            _ => symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label),
        };
        string listed = typed[..(typed.LastIndexOf(',') + 1)];
        return values.Select(value => (prefix + listed + value, ""));
    }
}
