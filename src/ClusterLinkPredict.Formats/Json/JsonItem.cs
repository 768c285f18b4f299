using System.Text.Json;

namespace ClusterLinkPredict.Formats.Json;

/// <summary>The plain values of a node or a link, with those that its dialect keeps one level down.</summary>
internal sealed class JsonItem(JsonTokens json, Input input)
{
    private const int MostValues = 1000;

    public Dictionary<string, (string Text, bool IsNumber)> Values { get; } = [];

    /// <summary>The line where the item begins.</summary>
    public long Line { get; } = input.Line;

    public string? this[string name] => Values.TryGetValue(name, out (string Text, bool) value) ? value.Text : null;

    /// <summary>Reads an object; or a list such as ["a", "b", 0.5], or a bare id, under the given names.</summary>
    public static JsonItem Read(JsonTokens json, Input input, params string[] places)
    {
        var item = new JsonItem(json, input);
        if (json.Kind == JsonTokenType.StartObject)
        {
            foreach (string name in json.Properties())
            {
                item.Take(name);
            }
        }
        else if (json.Kind == JsonTokenType.StartArray)
        {
            json.Items(place =>
                item.Take(json.Kind == JsonTokenType.StartObject ? "data" : places.ElementAtOrDefault(place) ?? "")
            );
        }
        else
        {
            item.Take(places.FirstOrDefault() ?? "");
        }

        return item;
    }

    /// <summary>Reads or skips the current value.</summary>
    public void Take(string name)
    {
        bool holdsValues = name is "data" or "v" or "attributes" or "metadata" or "properties";
        if (json.Kind != JsonTokenType.StartObject || !holdsValues)
        {
            Keep(name, own: true);
            return;
        }

        foreach (string inner in json.Properties())
        {
            Keep(inner, own: false);
        }
    }

    private void Keep(string name, bool own)
    {
        bool fits = Values.Count < MostValues && name.Length is > 0 and <= 256;
        if (json.Value is { } text && fits && (own || !Values.ContainsKey(name)))
        {
            // Whatever is cut here is still too long to pass for a name.
            string cut = text[..Math.Min(text.Length, input.Limits.NameBytes + 1)];
            Values[name] = (cut, json.Kind == JsonTokenType.Number);
        }

        json.Skip();
    }
}
