using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>The one way to declare a flag: by its usage as --help shows it, such as "--out FILE".</summary>
internal static class Flag
{
    public static Option<T> Of<T>(string usage, string? help, bool required = false)
    {
        string[] words = usage.Split(' ', 2, StringSplitOptions.RemoveEmptyEntries);
        return new(words[0]) { HelpName = words.ElementAtOrDefault(1), Description = help, Required = required };
    }

    public static Option<bool> Switch(string name, string help) => Of<bool>(name, help);

    public static Option<string> Text(string usage, string help, bool required = false) =>
        Of<string>(usage, help, required);

    /// <summary>A flag that takes a whole number from 1 up.</summary>
    public static Option<int?> Count(string name, string help) =>
        Read($"{name} N", help, (values, option) => values.Count(option));

    public static Option<T?> WholeNumber<T>(string name, string help)
        where T : struct, IParsable<T> => Read($"{name} N", help, (values, option) => values.WholeNumber<T>(option));

    public static Option<double?> Number(string name, string help) =>
        Read($"{name} X", help, (values, option) => values.Number(option));

    /// <summary>A flag that takes the name of one of an enum's values, in any case.</summary>
    public static Option<T?> Choice<T>(string name, string help)
        where T : struct, Enum =>
        Read($"{name} {OptionText.Choices<T>("|")}", help, (values, option) => values.Choice<T>(option));

    /// <summary>The engine reads the value, so a mistake is told in the same words as for its own options.</summary>
    private static Option<T?> Read<T>(string usage, string help, Func<OptionValues, JobOption, T?> read)
        where T : struct
    {
        Option<T?> flag = Of<T?>(usage, help);
        var option = new JobOption(flag.Name[2..], OptionKind.Text);
        flag.CustomParser = result =>
        {
            try
            {
                return read(OptionValues.None.With(option.Key, result.Tokens[0].Value), option);
            }
            catch (InputException mistake)
            {
                result.AddError(mistake.Message);
                return null;
            }
        };
        return flag;
    }
}
