using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Says what is wrong with a command line in the user's terms, where the parser would name .NET types.
/// </summary>
internal static class UsageError
{
    /// <summary>
    /// It is null where nothing is wrong, or where only a group's command is missing, which its help answers.
    /// </summary>
    public static string? Of(ParseResult parsed, string[] arguments)
    {
        if (parsed.Action is not (CommandBody or ParseErrorAction))
        {
            return null;
        }

        var error = parsed.CommandResult.Command.Action is CommandBody ? parsed.Errors.ElementAtOrDefault(0) : null;
        string? problem = UnknownOption(parsed, arguments) ?? UnknownWord(parsed) ?? Describe(error);
        return problem is null ? null : $"{problem} See '{Help.PathOf(parsed.CommandResult.Command)} --help'.";
    }

    // The parser takes a misspelt option for an argument, such as the network's path.
    private static string? UnknownOption(ParseResult parsed, string[] arguments)
    {
        CommandResult command = parsed.CommandResult;
        var loose = command.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        string? word = loose.Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .FirstOrDefault(arguments.TakeWhile(argument => argument != "--").Contains)
            ?.Split('=')[0];
        return word is null ? null : $"There is no option {word} here.{Hint(word, command.Command.Options)}";
    }

    private static string? UnknownWord(ParseResult parsed) =>
        (parsed.UnmatchedTokens, parsed.CommandResult.Command.Subcommands) switch
        {
            ([], _) => null,
            ([var word, ..], []) => $"'{word}' was not expected.",
            ([var word, ..], var commands) => $"There is no command '{word}'.{Hint(word, commands)}",
        };

    private static string? Describe(ParseError? error)
    {
        OptionResult? option = error?.SymbolResult as OptionResult ?? error?.SymbolResult?.Parent as OptionResult;
        return (option, error?.SymbolResult) switch
        {
            (null, ArgumentResult { Tokens: [] } missing) => $"{missing.Argument.Name.ToUpperInvariant()} is missing.",
            (null, _) => error?.Message,
            ({ Tokens: [], Implicit: false, IdentifierToken: not null, Option: not Option<bool> }, _) =>
                $"{option.Option.Name} needs a value.",
            _ => Regex.Replace(error!.Message, @"\s*\n\s*", " ").TrimEnd('.') + ".",
        };
    }

    private static string Hint(string word, IEnumerable<Symbol> known)
    {
        bool IsNear(string name) =>
            Words.Distance(word, name) <= 2 || (word.Length > 3 && name.StartsWith(word, StringComparison.Ordinal));
        string? nearest = known.Select(symbol => symbol.Name).Where(IsNear).MinBy(name => Words.Distance(word, name));
        return nearest is null ? "" : $" Did you mean {nearest}?";
    }
}
