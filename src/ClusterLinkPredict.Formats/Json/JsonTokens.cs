using System.Text;
using System.Text.Json;

namespace ClusterLinkPredict.Formats.Json;

/// <summary>JSON a token at a time, in bounded memory, with faults that name their line.</summary>
internal sealed class JsonTokens(Stream text, Input input)
{
    private byte[] buffer = new byte[1 << 16];
    private int start,
        end;
    private bool ended;
    private int depth;
    private long line = 1;
    private JsonReaderState state = new(
        new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = input.Limits.Nesting + 1,
        }
    );

    /// <summary>None at the end of the file.</summary>
    public JsonTokenType Kind { get; private set; }

    /// <summary>A name, a string, a number as it is written, or true or false; null for anything else.</summary>
    public string? Value { get; private set; }

    public bool Next()
    {
        try
        {
            while (!TryNext())
            {
                if (ended)
                {
                    (Kind, Value) = (JsonTokenType.None, null);
                    return false;
                }

                Fill();
            }

            return true;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw input.Fault(
                (exception as JsonException)?.LineNumber + 1 ?? line,
                "the JSON is cut off or not well formed (NaN is not JSON). Correct it, or export it again."
            );
        }
    }

    /// <summary>
    /// The current object's names, each with the tokens at its value. The caller reads or skips the value.
    /// </summary>
    /// <remarks>Any other value has no names, and is skipped.</remarks>
    public IEnumerable<string> Properties()
    {
        if (Kind != JsonTokenType.StartObject)
        {
            Skip();
            yield break;
        }

        while (Next() && Kind == JsonTokenType.PropertyName)
        {
            string name = Value!;
            Next();
            yield return name;
        }
    }

    /// <summary>Stops at each of the current array's items, by its place. The caller reads or skips it.</summary>
    public void Items(Action<int> read)
    {
        for (int place = 0; Next() && Kind != JsonTokenType.EndArray; place++)
        {
            read(place);
        }
    }

    /// <summary>Passes over the current value.</summary>
    public void Skip()
    {
        bool opens = Kind is JsonTokenType.StartObject or JsonTokenType.StartArray;
        for (int outer = depth; opens && Next() && depth > outer;) { }
    }

    private bool TryNext()
    {
        var reader = new Utf8JsonReader(buffer.AsSpan(start..end), ended, state);
        bool found = reader.Read();
        line += buffer.AsSpan(start, (int)reader.BytesConsumed).Count((byte)'\n');
        (start, state, input.Line) = (start + (int)reader.BytesConsumed, reader.CurrentState, line);
        if (!found)
        {
            return false;
        }

        (Kind, depth) = (reader.TokenType, reader.CurrentDepth);
        Value = Kind switch
        {
            JsonTokenType.PropertyName or JsonTokenType.String => reader.GetString(),
            JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False =>
                Encoding.UTF8.GetString(reader.ValueSpan),
            _ => null,
        };
        input.CheckDepth(depth + 1, "values");
        return true;
    }

    private void Fill()
    {
        input.CheckLength(end - start, "a value");
        byte[] target = end - start == buffer.Length ? new byte[2 * buffer.Length] : buffer;
        buffer.AsSpan(start..end).CopyTo(target);
        (buffer, start, end) = (target, 0, end - start);
        int wanted = buffer.Length - end,
            count = text.ReadAtLeast(buffer.AsSpan(end), wanted, throwOnEndOfStream: false);
        (end, ended) = (end + count, count < wanted);
    }
}
