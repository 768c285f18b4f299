using ClusterLinkPredict.Core;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>Options that mean the same in every command that takes them.</summary>
internal static class CommonOptions
{
    public static Option<string> Config { get; } =
        new("--config")
        {
            Description = "A HOCON file of settings. Flags and environment variables override it.",
            HelpName = "FILE",
            Recursive = true,
        };

    public static Option<bool> Verbose { get; } =
        new("--verbose") { Description = "Show the framework's log lines.", Recursive = true };

    public static Option<OutputFormat> Format { get; } =
        Choice<OutputFormat>("--format", "How results are written. Default: table.");

    public static Option<int?> Threads { get; } =
        Positive("--threads", "Threads that score in this process. Default: one a core.").Sets("threads");

    /// <summary>An option that takes the name of one of an enum's values, in any case.</summary>
    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var option = new Option<T>(name) { Description = description, HelpName = OptionText.Choices<T>("|") };
        option.CustomParser = result =>
        {
            T? chosen = OptionText.Choice<T>(result.Tokens[0].Value);
            if (chosen is null)
            {
                result.AddError($"{name} takes one of {OptionText.Choices<T>()}, not '{result.Tokens[0].Value}'.");
            }

            return chosen ?? default;
        };
        option.CompletionSources.Clear();
        option.CompletionSources.Add(option.HelpName.Split('|'));
        return option;
    }

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public static Option<string> Words(string name, string description, params string[] words)
    {
        Option<string> option = Text(name, string.Join('|', words), description);
        option.CompletionSources.Add(words);
        return option;
    }

    /// <summary>An option that takes a whole number from 1 up.</summary>
    public static Option<int?> Positive(string name, string description, int most = int.MaxValue) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                if (!int.TryParse(result.Tokens[0].Value, out int value) || value < 1 || value > most)
                {
                    result.AddError(
                        $"{name} takes a whole number from 1 {(most == int.MaxValue ? "up" : $"to {most}")}, not "
                            + $"'{result.Tokens[0].Value}'."
                    );
                }

                return value;
            },
        };
}
