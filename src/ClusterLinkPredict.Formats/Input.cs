using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats;

/// <summary>One read of one file: where it has got to, what the user will be told, and the streams to close.</summary>
internal sealed class Input(string location, ReadOptions options, ReadContext context) : IDisposable
{
    /// <summary>Stands for bytes that did not decode. Unicode keeps it out of texts, for uses such as this.</summary>
    public const char Undecoded = '\uFDD0';

    private const int MostNotes = 40;
    private const string LimitMark = "limit",
        ChoicesMark = "choices";

    private readonly Stack<IDisposable> owned = [];
    private readonly List<string> notes = [];
    private long unreserved,
        held;

    public string Location => location;

    /// <summary>The file as messages name it.</summary>
    public string Shown { get; } = location == "-" ? context.StandardInputName : location;

    public ReadOptions Options { get; set; } =
        context.OwnDelimiter is { } own
            ? options with { Delimiter = own, Header = true, Decimal = DecimalMark.Point, MatchCase = true }
            : options;

    public ReadContext Context => context;

    public ReadLimits Limits { get; } = context.Limits;

    /// <summary>The line that faults are blamed on, counted from 1; 0 blames the whole file.</summary>
    public long Line { get; set; }

    public string LineWord { get; set; } = "line";

    /// <summary>Gives the fault of a name or a weight, where only the file's format knows its cause.</summary>
    public Func<string, InputException?>? CellFault { get; set; }

    /// <summary>How the file was understood: packing, format, separator, columns.</summary>
    public List<string> Traits { get; } = [];

    /// <summary>All that was merged, dropped, scaled or assumed.</summary>
    public IReadOnlyList<string> Notes => notes;

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A user's text for a message, cut short where it is long.</summary>
    public static string Quote(string text) =>
        text.Length <= 60 ? $"'{text}'" : $"'{text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)]}...'";

    public static string Quote(ReadOnlySpan<byte> text) =>
        Quote(System.Text.Encoding.UTF8.GetString(text[..Math.Min(text.Length, 256)]));

    public static string List(IReadOnlyCollection<string> texts) =>
        string.Join(", ", texts.Take(20).Select(text => Quote(text))) + (texts.Count > 20 ? ", ..." : "");

    public void Note(string text)
    {
        if (notes.Count < MostNotes && !notes.Contains(text))
        {
            notes.Add(text);
        }
    }

    public void Note(long count, string noun, string what)
    {
        if (count > 0)
        {
            Note($"{Count(count, noun)} {what}");
        }
    }

    /// <summary>
    /// The one line for the user: how the file was understood, what it held, and what was done to it.
    /// </summary>
    public string Notice(Network network)
    {
        (int isolated, int first) = (network.NamedDegrees().AsSpan().Count(0), network.FirstSideCount);
        string size =
            Count(network.NamedNodes, "node")
            + (network.IsTwoSided ? $" on two sides, {first:N0} and {network.NodeCount - first:N0}" : "")
            + (isolated > 0 ? $" ({isolated:N0} isolated)" : "")
            + $", {Count(network.LinkCount, network.IsDirected ? "directed link" : "link")}";
        return $"Read {Shown} ({string.Join(", ", Traits)}): {string.Join("; ", notes.Prepend(size))}.";
    }

    public InputException Fault(string cause) => Fault(Line, cause);

    public InputException Fault(long line, string cause) =>
        new(line > 0 ? $"{Shown}, {LineWord} {line}: {cause}" : $"{Shown}: {cause}");

    /// <summary>A refusal that flags can settle. <see cref="ChoicesOf"/> gives them back, to be tried.</summary>
    /// <param name="choices">Flags without quotes, and what choosing them means. The likeliest come first.</param>
    public InputException Doubt(long line, string cause, params (string Flags, string Meaning)[] choices)
    {
        string advice = string.Join("; or ", choices.Select(one => $"{one.Flags} {one.Meaning}"));
        InputException fault = Fault(line, $"{cause}. Use {advice}.");
        fault.Data[ChoicesMark] = Array.ConvertAll(choices, one => one.Flags);
        return fault;
    }

    public static string[] ChoicesOf(InputException fault) => fault.Data[ChoicesMark] as string[] ?? [];

    /// <param name="key">The setting's name under linkpredict.limits.</param>
    public InputException PastLimit(string what, long limit, string unit, string key)
    {
        InputException fault = Fault(
            $"{what} the limit of {limit:N0} {unit}. If that is meant, raise linkpredict.limits.{key} in a --config "
                + "file."
        );
        fault.Data[LimitMark] = key;
        return fault;
    }

    /// <param name="what">The message's start, such as "the network grows".</param>
    public void CheckLinks(long count, string what)
    {
        if (count > Limits.Links)
        {
            throw PastLimit($"{what} past", Limits.Links, "links", "links");
        }
    }

    /// <param name="what">The message's start, such as "the names grow".</param>
    public void CheckNodes(long count, string what)
    {
        if (count > Limits.Nodes)
        {
            throw PastLimit($"{what} past", Limits.Nodes, "nodes", "nodes");
        }
    }

    /// <param name="what">What is nested, in the plural.</param>
    public void CheckDepth(int depth, string what)
    {
        if (depth > Limits.Nesting)
        {
            throw PastLimit($"{what} are nested past", Limits.Nesting, "levels of nesting", "nesting");
        }
    }

    /// <summary>Holds whatever must be in memory whole, such as a line, a tag or a value, to a line's limit.</summary>
    public void CheckLength(long bytes, string what)
    {
        if (bytes > Limits.LineBytes)
        {
            throw PastLimit($"{what} runs past", Limits.LineBytes, "bytes a line", "line-size");
        }
    }

    /// <summary>Refuses a name that is too long, or is not the one that its file was meant to hold.</summary>
    public string CheckName(string name)
    {
        if (System.Text.Encoding.UTF8.GetByteCount(name) > Limits.NameBytes)
        {
            throw PastLimit("a name is longer than", Limits.NameBytes, "bytes a name", "name-size");
        }

        // UTF-16 without its mark has a NUL in each letter.
        if (name.AsSpan().ContainsAny(Undecoded, '\0'))
        {
            throw Fault(
                $"the name {Quote(name.Replace(Undecoded, '?'))} is not in {Options.Encoding?.WebName ?? "UTF-8"}. "
                    + "Give the file's encoding, as in --encoding windows-1252, or save it from Excel as \"CSV UTF-8\"."
            );
        }

        return CellFault?.Invoke(name) is { } fault ? throw fault : name;
    }

    public static bool IsPastLimit(InputException fault) => fault.Data.Contains(LimitMark);

    /// <summary>Counts memory that the read will hold, and passes it on a mebibyte or more at a time.</summary>
    public void Reserve(long bytes)
    {
        if ((unreserved += bytes) >= 1 << 20)
        {
            context.Reserve?.Invoke(unreserved);
            unreserved = 0;
        }
    }

    /// <summary>Reserves one more item of a list, and refuses the file once its lists outgrow the memory.</summary>
    public void Hold(long bytes, string what)
    {
        Reserve(bytes);
        if ((held += bytes) > context.Memory)
        {
            throw Fault(
                $"{what} need more than the {context.Memory >> 20:N0} MiB of memory that there are. Split the file, "
                    + "or give it more memory (the setting `memory`)."
            );
        }
    }

    /// <summary>Reserves what a library will load whole, and refuses it at once where it cannot fit.</summary>
    public void Afford(long bytes, string what, string remedy)
    {
        if (bytes > context.Memory)
        {
            throw Fault(0, $"{what} needs {bytes >> 20:N0} MiB of memory, of {context.Memory >> 20:N0} MiB. {remedy}");
        }

        Reserve(bytes);
    }

    /// <summary>Runs a library that meets a damaged file with exceptions of every kind, and gives this cause.</summary>
    public T Guarded<T>(string cause, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception)
            when (exception is not (InputException or OperationCanceledException or OutOfMemoryException))
        {
            throw Fault(0, cause);
        }
    }

    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Push(resource);
        return resource;
    }

    public void Dispose()
    {
        while (owned.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }
}
