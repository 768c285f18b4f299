using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Gives a request the options that JSON holds, be it an HTTP request's or a batch file's.</summary>
/// <param name="fileAt">Turns the text that names a file, which is a path or an upload's hash, into that file.</param>
internal sealed class RequestJson(Func<string, InputFile> fileAt)
{
    /// <summary>Writes settings as the JSON of a status has them.</summary>
    public static JsonObject Of(IEnumerable<(JobOption Option, object? Value)> settings) =>
        new(settings.Select(setting => KeyValuePair.Create(setting.Option.Field, NodeOf(setting.Value))));

    /// <summary>Reads what <see cref="Of"/> wrote.</summary>
    public static OptionValues ValuesOf(JsonObject settings) =>
        settings.Aggregate(OptionValues.None, (values, setting) =>
            values.With(
                setting.Key.Replace('_', '-'),
                setting.Value is JsonArray items ? items.Select(item => $"{item}") : setting.Value?.ToString()
            )
        );

    public InputFile FileAt(string location) => fileAt(location);

    /// <summary>For a sweep, a list of files or of tables gives each repetition its own.</summary>
    public InputFile FileOf(JobOption option, JsonNode? value) =>
        value is JsonArray and [JsonValue or (JsonArray and [JsonArray, ..]), ..] and var list
        && !JobOptions.OfPrediction.Contains(option)
            ? InputFile.ByRepetition(option.Field, [.. list.Select(item => OneFileOf(option, item))])
            : OneFileOf(option, value);

    /// <summary>Null leaves the option out.</summary>
    /// <exception cref="InputException">The value is not of the option's kind.</exception>
    public Request With(Request request, JobOption option, JsonNode? value)
    {
        if (value is null)
        {
            return request;
        }

        if (option.Kind == OptionKind.NamedFiles && request is SweepRequest sweep)
        {
            JsonObject methods = value as JsonObject ?? throw Wrong(option, "a file for each method's name");
            var named = methods.ToDictionary(method => method.Key, method => FileOf(option, method.Value));
            var (values, files) = sweep.With(option, named);
            return sweep with { Values = values, Files = files };
        }

        if (option.Kind == OptionKind.File)
        {
            InputFile file = FileOf(option, value);
            OptionValues given = request.Values.With(option.Key, file.Location);
            return request with { Values = given, Files = request.Files.SetItem(option.Key, file) };
        }

        string text =
            value is JsonArray items && option.Kind == OptionKind.List
                ? string.Join(',', items.Select(item => TextOf(option, item)))
                : TextOf(option, value);
        return request with { Values = request.Values.With(option.Key, text) };
    }

    private static JsonNode? NodeOf(object? value) =>
        value switch
        {
            null or string or Enum => OptionValues.TextOf(value),
            System.Collections.IEnumerable items => new JsonArray([.. items.Cast<object>().Select(NodeOf)]),
            _ => JsonNode.Parse(OptionValues.TextOf(value)!),
        };

    private static string TextOf(JobOption option, JsonNode? value) =>
        value is JsonValue && value.ToString() is var text && !text.Contains('\0')
            ? text
            : throw Wrong(option, "a value");

    private static InputException Wrong(JobOption option, string takes) => new($"--{option.Key} takes {takes}.");

    /// <summary>A list of rows stands for a table of them, and a list of names for a file of those.</summary>
    private InputFile OneFileOf(JobOption option, JsonNode? value)
    {
        if (value is not JsonArray rows)
        {
            return fileAt(TextOf(option, value));
        }

        if (option == JobOptions.Sources || option == JobOptions.Targets)
        {
            return InputFile.FromNames(option.Key, rows.Select(name => TextOf(option, name)));
        }

        if (JobOptions.OfNodes.Contains(option))
        {
            throw Wrong(option, "one file");
        }

        int width = option.Kind == OptionKind.NamedFiles ? 3 : 2;
        IEnumerable<object> Cells(JsonNode? row) =>
            row is JsonArray cells && cells.Count == width
                ? cells.Select(cell => TextOf(option, cell))
                : throw Wrong(option, $"a file, or a list of rows that each have {width} values");

        string third = option == JobOptions.Scores ? ",score" : width == 3 ? ",weight" : "";
        return InputFile.FromRows(option.Key, $"source,target{third}", rows.Select(Cells));
    }
}
