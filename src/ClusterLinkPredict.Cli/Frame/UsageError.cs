using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Says what is wrong with a command line in the user's terms, where the parser would name .NET types.
/// </summary>
internal static class UsageError
{
    /// <summary>
    /// Null where nothing is wrong, or where only a group's command is missing, which its help answers.
    /// </summary>
    public static string? Of(ParseResult parsed, string[] arguments)
    {
        if (parsed.Action is not (CommandBody or ParseErrorAction))
        {
            return null;
        }

        string? problem = UnknownOption(parsed, arguments)
            ?? UnknownWord(parsed)
            ?? (
                parsed.CommandResult.Command.Action is CommandBody && parsed.Errors is [var first, ..]
                    ? Describe(first)
                    : null
            );
        return problem is null ? null : $"{problem} See '{Help.PathOf(parsed.CommandResult.Command)} --help'.";
    }

    // The parser takes a misspelt option for an argument, such as the network's path.
    private static string? UnknownOption(ParseResult parsed, string[] arguments)
    {
        IEnumerable<string> loose = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        string? word = loose
            .Concat(parsed.UnmatchedTokens)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .FirstOrDefault(arguments.TakeWhile(argument => argument != "--").Contains)
            ?.Split('=')[0];
        return word is null
            ? null
            : $"There is no option {word} "
                + $"here.{Hint(word, parsed.CommandResult.Command.Options.Select(option => option.Name))}";
    }

    private static string? UnknownWord(ParseResult parsed) =>
        (parsed.UnmatchedTokens, parsed.CommandResult.Command.Subcommands) switch
        {
            ([], _) => null,
            ([var word, ..], []) => $"'{word}' was not expected.",
            ([var word, ..], var commands) =>
                $"There is no command '{word}'.{Hint(word, commands.Select(command => command.Name))}",
        };

    private static string Describe(ParseError error)
    {
        OptionResult? option = error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult;
        if (option is null)
        {
            return error.SymbolResult is ArgumentResult { Tokens: [] } missing
                ? $"{missing.Argument.Name.ToUpperInvariant()} is missing."
                : error.Message;
        }

        Type type = Nullable.GetUnderlyingType(option.Option.ValueType) ?? option.Option.ValueType;
        string? wanted =
            type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type)).ToLowerInvariant()}"
            : type == typeof(int) || type == typeof(long) ? "a whole number"
            : type == typeof(double) ? "a number"
            : null;
        return option switch
        {
            { Tokens: [], Implicit: false, IdentifierToken: not null } when type != typeof(bool) =>
                $"{option.Option.Name} needs a value.",
            { Tokens: [var token] }
                when wanted is not null && error.Message.StartsWith("Cannot parse", StringComparison.Ordinal) =>
                $"{option.Option.Name} takes {wanted}, not '{token.Value}'.",
            _ => Regex.Replace(error.Message, @"\s*\n\s*", " ").TrimEnd('.') + ".",
        };
    }

    private static string Hint(string word, IEnumerable<string> names) =>
        names
            .Where(name =>
                Distance(word, name) <= 2 || (word.Length > 3 && name.StartsWith(word, StringComparison.Ordinal))
            )
            .MinBy(name => Distance(word, name))
            is { } nearest
            ? $" Did you mean {nearest}?"
            : "";

    /// <summary>Levenshtein's.</summary>
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
