using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Formats.Writers;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>
/// Tables and fields as CSV and JSON, with every digit. They are written a row at a time: as one tree, a long list
/// would take ten times the memory of its text.
/// </summary>
internal static class DataText
{
    private static readonly ConditionalWeakTable<JsonSerializerContext, JsonSerializerOptions> Layouts = [];

    public static void WriteCsv(ReportTable table, Stream stream, char separator = ',')
    {
        using var writer = new TableWriter(stream, separator);
        foreach (object?[] row in table.Rows.Prepend([.. table.Columns]))
        {
            writer.Row(row.Select(value => value is IEnumerable<string> list ? string.Join(',', list) : Plain(value)));
        }
    }

    /// <param name="documents">Knows each value that is no table, list, number or text.</param>
    public static void WriteJson(object root, JsonSerializerContext documents, Stream stream)
    {
        JsonSerializer.Serialize(stream, Plain(root), OptionsOf(root, documents));
        stream.Write("\n"u8);
    }

    /// <inheritdoc cref="WriteJson"/>
    public static async Task WriteJsonAsync(object root, JsonSerializerContext documents, Stream stream)
    {
        await JsonSerializer.SerializeAsync(stream, Plain(root), OptionsOf(root, documents));
        await stream.WriteAsync("\n"u8.ToArray());
    }

    private static JsonSerializerOptions OptionsOf(object root, JsonSerializerContext documents) =>
        root is ResultsFile ? ResultsFile.Json : Layouts.GetValue(documents, LayoutOf);

    private static JsonSerializerOptions LayoutOf(JsonSerializerContext documents) =>
        new(documents.Options)
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            TypeInfoResolver = JsonTypeInfoResolver.Combine(documents, new DefaultJsonTypeInfoResolver()),
        };

    private static OrderedDictionary<string, object?> ObjectOf(IEnumerable<(string Name, object? Value)> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, Plain(field.Value))));

    private static object? Plain(object? value) =>
        value switch
        {
            double number when !double.IsFinite(number) => null,
            float number when !float.IsFinite(number) => null,
            Enum choice => Words.Lower(choice),
            DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            Fields fields => ObjectOf(fields.All),
            ReportTable table => table.Rows.Select(row => ObjectOf(table.Columns.Select(head => head.Text).Zip(row))),
            _ => value,
        };
}
