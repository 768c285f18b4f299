using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Standard output. A cell is a string, a number, a bool, an enum, a time, or null for undefined; JSON and CSV keep
/// every digit. Names of columns and fields are given in snake_case.
/// </summary>
internal sealed class Output(Terminal terminal, OutputFormat format)
{
    private static readonly JsonWriterOptions JsonLayout = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public OutputFormat Format => format;

    /// <summary>For a command that writes a file's bytes here.</summary>
    public Stream Stream => terminal.Output;

    /// <summary>
    /// One thing's fields, in the format asked for: a list of names and values, a JSON object, or a CSV row.
    /// </summary>
    public void Record(params (string Name, object? Value)[] fields)
    {
        string[] names = [.. fields.Select(field => field.Name)];
        object?[] values = [.. fields.Select(field => field.Value)];
        Write(
            table: () =>
                Table(null, fields.Select(field => new object?[] { Heading(field.Name), TextTable.Show(field.Value) })),
            json: () => JsonOf(names, values),
            csv: () => Csv(names, [values])
        );
    }

    /// <summary>
    /// Rows, in the format asked for. In JSON they are an array of objects under <paramref name="name"/>.
    /// </summary>
    public void Records(string name, IReadOnlyList<string> columns, IEnumerable<object?[]> rows) =>
        Write(
            table: () => Table([.. columns.Select(Heading)], rows),
            json: () => new JsonObject { [name] = new JsonArray([.. rows.Select(row => JsonOf(columns, row))]) },
            csv: () => Csv(columns, rows)
        );

    /// <summary>Does whichever the format asks for.</summary>
    public void Write(Action table, Func<JsonNode> json, Action csv) =>
        (
            format switch
            {
                OutputFormat.Json => () => Json(json()),
                OutputFormat.Csv => csv,
                _ => table,
            }
        )();

    public void Json(JsonNode node)
    {
        using (var writer = new Utf8JsonWriter(Stream, JsonLayout))
        {
            node.WriteTo(writer);
        }

        Stream.Write("\n"u8);
    }

    public void Csv(IReadOnlyList<string> header, IEnumerable<object?[]> rows)
    {
        using var writer = new TableWriter(Stream);
        foreach (object?[] row in rows.Prepend([.. header]))
        {
            writer.Row(row.Select(Plain));
        }
    }

    /// <summary>Aligned columns for a reader. See <see cref="TextTable"/> for how cells are shown.</summary>
    public void Table(IReadOnlyList<string>? header, IEnumerable<object?[]> rows) =>
        Send(TextTable.Render(header, rows, terminal.Colour));

    public void Line(string text = "") => Send(PlainText.Lines(text) + "\n");

    /// <summary>A sentence or more, folded to fit the screen.</summary>
    public void Paragraph(string text) =>
        Send(TextTable.Fold(text, terminal.OutputIsScreen ? terminal.Width() : int.MaxValue));

    public void Flush() => Stream.Flush();

    public static JsonObject JsonOf(IReadOnlyList<string> names, object?[] values) =>
        new(names.Zip(values, (name, value) => KeyValuePair.Create(name, JsonOf(value))));

    public static JsonNode? JsonOf(object? cell) =>
        Plain(cell) switch
        {
            null => null,
            JsonNode node => node,
            bool value => value,
            int value => value,
            long value => value,
            float value => value,
            double value => value,
            IEnumerable<string> texts => new JsonArray([.. texts.Select(text => (JsonNode)text)]),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture),
        };

    private static object? Plain(object? cell) =>
        cell switch
        {
            double value when !double.IsFinite(value) => null,
            float value when !float.IsFinite(value) => null,
            Enum value => value.ToString().ToLowerInvariant(),
            DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            _ => cell,
        };

    private static string Heading(string name) => name.Replace('_', ' ');

    private void Send(string text) => Stream.Write(PlainText.Utf8.GetBytes(text));
}
