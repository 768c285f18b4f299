using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Engine.Options;

/// <summary>
/// Options as text, by key: the one form that flags, batch files, JSON and the store are all read into. Each reader
/// gives null for an option that is not there, and throws an <see cref="InputException"/> for text of another kind.
/// </summary>
internal sealed class OptionValues(IEnumerable<KeyValuePair<string, string>> values)
{
    /// <summary>Stands for a comma within an item of a list. No name may have a control character of its own.</summary>
    private const char Comma = '\u001f';

    public static OptionValues None { get; } = new([]);

    public IReadOnlyDictionary<string, string> ByKey { get; } = new Dictionary<string, string>(values);

    /// <summary>The text that the readers below give back as this value. Nothing has none.</summary>
    public static string? TextOf(object? value) =>
        value switch
        {
            null or string => (string?)value,
            bool or Enum => $"{value}".ToLowerInvariant(),
            IEnumerable list => string.Join(',', from object item in list select TextOf(item)!.Replace(',', Comma)),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>Puts this value in place of any that the key had. Null takes the key out.</summary>
    public OptionValues With(string key, object? value)
    {
        var others = ByKey.Where(known => known.Key != key);
        return new(TextOf(value) is { } text ? others.Append(new(key, text)) : others);
    }

    public bool Has(JobOption option) => ByKey.ContainsKey(option.Key);

    public string? Text(JobOption option) => ByKey.GetValueOrDefault(option.Key);

    public bool? Switch(JobOption option) => Read(option, "true or false", OptionText.Switch);

    public T? Choice<T>(JobOption option)
        where T : struct, Enum => Read(option, $"one of {OptionText.Choices<T>()}", OptionText.Choice<T>);

    public T? WholeNumber<T>(JobOption option)
        where T : struct, IParsable<T> => Read(option, "a whole number", Parsed<T>);

    public int? Count(JobOption option, int most = int.MaxValue) =>
        Read(option, $"a whole number from 1 {(most == int.MaxValue ? "up" : $"to {most}")}", text =>
            Parsed<int>(text) is >= 1 and var count && count <= most ? count : (int?)null
        );

    public double? Number(JobOption option) =>
        Read(option, "a number such as 0.1", text => text.Contains(',') ? null : Parsed<double>(text));

    public ImmutableArray<int>? WholeNumbers(JobOption option) =>
        Read<ImmutableArray<int>>(option, "whole numbers such as 10,100", text =>
        {
            int?[] numbers = [.. text.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Parsed<int>)];
            return numbers.Contains(null) ? null : [.. numbers.OfType<int>()];
        });

    public ImmutableArray<string>? List(JobOption option) =>
        Text(option) is { } text ? [.. text.Split(',').Select(item => item.Replace(Comma, ','))] : null;

    private static T? Parsed<T>(string text)
        where T : struct, IParsable<T> => T.TryParse(text, CultureInfo.InvariantCulture, out T value) ? value : null;

    private T? Read<T>(JobOption option, string takes, Func<string, T?> parse)
        where T : struct =>
        Text(option) is { } text
            ? parse(text.Trim()) ?? throw new InputException($"--{option.Key} takes {takes}, not '{text}'.")
            : null;
}
