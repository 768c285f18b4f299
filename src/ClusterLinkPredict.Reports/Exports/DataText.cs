using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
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
    private static readonly JsonWriterOptions Layout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static void WriteCsv(ReportTable table, Stream stream)
    {
        using var writer = new TableWriter(stream);
        foreach (object?[] row in table.Rows.Prepend([.. table.Columns]))
        {
            writer.Row(row.Select(value => value is IEnumerable<string> list ? string.Join(',', list) : Plain(value)));
        }
    }

    /// <param name="documents">Knows each value that is no table, list, number or text.</param>
    public static void WriteJson(object root, JsonSerializerContext documents, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, Layout))
        {
            Write(root, json, documents);
        }

        stream.Write("\n"u8);
    }

    private static void Write(object? given, Utf8JsonWriter json, JsonSerializerContext documents)
    {
        switch (Plain(given))
        {
            case null:
                json.WriteNullValue();
                break;
            case var value when NodeOf(value) is { } node:
                node.WriteTo(json);
                break;
            case Fields fields:
                json.WriteStartObject();
                foreach ((string name, object? value) in fields.All)
                {
                    json.WritePropertyName(name);
                    Write(value, json, documents);
                }

                json.WriteEndObject();
                break;
            case ReportTable table:
                string?[] names = [.. table.Columns.Select(column => column.Text)];
                Write(table.Rows.Select(row => new Fields([.. names.Zip(row)])), json, documents);
                break;
            case System.Collections.IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                {
                    Write(item, json, documents);
                }

                json.WriteEndArray();
                break;
            case var document:
                JsonSerializer.Serialize(json, document, document.GetType(), documents);
                break;
        }

        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }

    private static JsonNode? NodeOf(object value) =>
        value switch
        {
            string text => text,
            bool truth => truth,
            int number => number,
            long number => number,
            float number => number,
            double number => number,
            _ => value as JsonNode,
        };

    private static object? Plain(object? value) =>
        value switch
        {
            double number when !double.IsFinite(number) => null,
            float number when !float.IsFinite(number) => null,
            Enum choice => Words.Lower(choice),
            DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            _ => value,
        };
}
