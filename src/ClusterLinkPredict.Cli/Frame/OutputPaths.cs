using System.CommandLine.Parsing;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Formats.Writers;
using static ClusterLinkPredict.Engine.Options.JobOptions;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Checks a command's outputs before its work: each can be written, and is none of the command's other files. Those
/// are the values of every argument and option that --help shows as FILE, NETWORK or GROUPS, so none needs listing.
/// </summary>
internal static class OutputPaths
{
    private static readonly string[] FileWords = ["FILE", "NETWORK", "GROUPS"];

    /// <returns>The option's path, if it was given. "-" stands for standard output, and needs no check.</returns>
    public static string? OutputPath(this Invocation run, Option<string> option)
    {
        string? path = run.Value(option);
        if (path is not (null or "-"))
        {
            run.CheckOutput(option, path, []);
        }

        return path;
    }

    public static void MakeFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string denial = error is UnauthorizedAccessException ? "permission is denied" : error.Message.TrimEnd('.');
            string cause = File.Exists(folder) ? "it is a file" : denial;
            throw new InputException($"Nothing can be written in the folder '{folder}': {cause}. Change --out.", error);
        }
    }

    /// <param name="path">A file that the option leads to, such as one within its folder.</param>
    /// <param name="inputs">Files that the command reads, and that its command line does not name.</param>
    public static void CheckOutput(this Invocation run, Option option, string path, IEnumerable<string> inputs)
    {
        Dictionary<string, string> roles = [];
        for (SymbolResult? command = run.Parsed.CommandResult; command is CommandResult named; command = command.Parent)
        {
            var files = named.Children.SelectMany(given => FilesOf(given, option));
            files.ToList().ForEach(each => roles[each.File] = each.Role);
        }

        if (OutputPlace.Checked(path).FindAmong(roles.Keys.Concat(inputs)) is { } same)
        {
            throw new InputException(
                $"{option.Name} and {roles.GetValueOrDefault(same, "an input")} name the same file, {path}, "
                    + $"which would be overwritten. Give {option.Name} another path."
            );
        }
    }

    private static IEnumerable<(string File, string Role)> FilesOf(SymbolResult given, Option except)
    {
        (string role, string value) = given switch
        {
            OptionResult { Option: var option } when option != except => (option.Name, option.HelpName ?? ""),
            ArgumentResult { Argument: var argument } => (argument.Name, argument.Name),
            _ => ("", ""),
        };
        return
            from token in given.Tokens
            where FileWords.Any(value.Contains)
            from file in Spelt(value.Contains('=') ? token.Value.Split('=', 2)[^1] : token.Value)
            where file.Length > 0
            select (file, role);
    }

    /// <summary>Standard input may have been redirected from a file.</summary>
    public static IEnumerable<string> Spelt(string path) =>
        path.Contains(Placeholder)
            ? Enumerable.InfiniteSequence(1, 1).Select(n => path.Replace(Placeholder, $"{n}")).TakeWhile(File.Exists)
            : [path == "-" ? "/dev/stdin" : path];
}
