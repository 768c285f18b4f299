using System.Collections.Immutable;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>
/// Reads the keys of a batch's defaults or of one of its jobs. Each value is checked alone, so that no problem hides
/// another.
/// </summary>
/// <param name="matches">Gives the paths that a path stands for, which are several where it is a glob.</param>
internal sealed class BatchKeys(
    RequestJson json,
    Func<string, IEnumerable<string>> matches,
    JobLimits limits,
    List<string> problems
)
{
    public static IEnumerable<string> Of(JobKind kind)
    {
        string[] own = kind == JobKind.Sweep ? ["network", "name", "paper", Requirements.Key] : ["network", "name"];
        return own.Concat(OptionsOf(kind).Select(option => option.Key));
    }

    /// <returns>
    /// The values that each key fans out to. There are none where it is set to null, to undo a default. A value whose
    /// problem has been named is null, so that it is not named again.
    /// </returns>
    public ImmutableDictionary<string, JsonNode?[]> Read(JsonNode? block, string place, JobKind[] kinds)
    {
        if (block is not (null or JsonObject))
        {
            problems.Add($"{place}: it must be keys in braces, such as {{ network = \"links.tsv\", seed = 2 }}.");
        }

        var keys = ImmutableDictionary.CreateBuilder<string, JsonNode?[]>();
        foreach ((string written, JsonNode? value) in block as JsonObject ?? [])
        {
            string key = written.Replace('_', '-');
            if (kinds.Where(kind => Of(kind).Contains(key)).ToArray() is not [var kind, ..])
            {
                problems.Add($"{place}: {Unknown(key, kinds)}");
                continue;
            }

            bool IsRight(JsonNode? one) =>
                Try(place, () => ItemOf(kind, new Dictionary<string, JsonNode?> { [key] = one }, []));
            JsonNode?[] values = [null];
            Try(place, () => values = [.. Alternatives(key, value).Select(one => IsRight(one) ? one : null)]);
            keys[key] = values;
        }

        return keys.ToImmutable();
    }

    /// <summary>Notes the problem, if there is one, with flags spelled as keys.</summary>
    public bool Try(string place, Action check)
    {
        try
        {
            check();
            return true;
        }
        catch (InputException problem)
        {
            problems.Add($"{place}: {JobOptions.Respelled(problem.Message, option => option.Key)}");
            return false;
        }
    }

    /// <param name="fanned">The keys that have other values in other jobs.</param>
    /// <exception cref="InputException">A value is not of its kind, or two contradict each other.</exception>
    public BatchItem ItemOf(JobKind kind, IReadOnlyDictionary<string, JsonNode?> values, string[] fanned)
    {
        string? Text(string key) =>
            values.GetValueOrDefault(key) is { } one ? (one as JsonValue)?.ToString() ?? throw Shapeless(key) : null;

        Request Made(RequestJson reader) =>
            OptionsOf(kind).Aggregate(
                Request.Of(kind, Text("network") is { } file ? reader.FileAt(file) : ""),
                (request, option) => reader.With(request, option, values.GetValueOrDefault(option.Key))
            );

        (Request request, Request asWritten) = (Made(json), Made(new RequestJson(InputFile.FromPath)));
        if (asWritten.AllFiles.Any(file => file.Location == "-"))
        {
            throw new InputException("A batch cannot read standard input. Save it to a file.");
        }

        request.Check(limits);
        _ = Requirements.Read(values.GetValueOrDefault(Requirements.Key));

        // Settings label a sweep in a report by themselves. These do not, so those that fan out go into its name.
        string variant = string.Concat(
            from option in kind == JobKind.Sweep ? asWritten.FileOptions : OptionsOf(kind).Where(asWritten.Values.Has)
            where fanned.Contains(option.Key)
            select $", {option.Key} {asWritten.Values.Text(option)!.Replace('\0', ' ')}"
        );
        string source = Text("network") ?? "";
        string ofFile = $"{Text("name")} {NetworkFile.NameOf(source)}".Trim();
        string name = fanned.Contains("network") ? ofFile : Text("name") ?? ofFile;
        string? paper = Text("paper") is { } named ? PaperName(named) : null;
        var entry = new BatchEntry(name + variant, source, null, paper, null, null, ShellText.Of(asWritten.Flags));
        return new BatchItem(entry, request with { NetworkName = entry.Name });
    }

    private static IEnumerable<JobOption> OptionsOf(JobKind kind) =>
        Request.OptionsOf(kind).Where(option => option.Help is not null).Concat(ReadingOptions.All);

    private static string PaperName(string named) =>
        PaperNetwork.Named(named)?.Name
        ?? throw new InputException(
            $"paper takes one of {string.Join(", ", PaperNetwork.All.Select(network => network.Name))}, not '{named}'."
        );

    /// <summary>A glob fans out, and so does a list, unless it is the one value of an option that takes one.</summary>
    private IEnumerable<JsonNode> Alternatives(string key, JsonNode? value)
    {
        OptionKind? kind = Enum.GetValues<JobKind>().SelectMany(OptionsOf).FirstOrDefault(o => o.Key == key)?.Kind;
        (bool takesList, bool takesPath) = (kind == OptionKind.List, kind == OptionKind.File || key == "network");
        bool IsWord(JsonNode? item) => item is JsonValue && !item.ToString().Contains(',');
        JsonNode?[] values = value switch
        {
            null => [],
            JsonArray { Count: > 0 } items when !(takesList && items.All(IsWord)) => [.. items],
            _ => [value],
        };
        return values
            .Select(one => one is null or JsonArray { Count: 0 } || one.ToString() == "" ? throw Shapeless(key) : one)
            .SelectMany(one => takesPath && one is JsonValue ? matches($"{one}").Select(path => (JsonNode)path) : [one])
            .DistinctBy(one => one.ToString());
    }

    private static InputException Shapeless(string key) =>
        new($"{key} takes a value, or a list of one or more values.");

    private static string Unknown(string key, JobKind[] kinds)
    {
        static string Letters(string text) =>
            string.Concat(text.Where(char.IsLetter).Select(char.ToLowerInvariant).Order());

        string[] known = [.. kinds.SelectMany(Of)];
        string? meant = Array.Find(known, other => Letters(other) == Letters(key))
            ?? Array.Find(known, other =>
                key.Length >= 4 && other.StartsWith(key[..4], StringComparison.OrdinalIgnoreCase)
            );
        string command = kinds is [JobKind.Prediction] ? "predict" : "sweep run";
        return key is "threads" or "cluster" or "data-dir" or "out" or "format" or "config"
                ? $"{key} belongs on the command line, as --{key}."
            : IndexCatalog.Names.Contains(key, StringComparer.OrdinalIgnoreCase)
                ? $"{key} is not a key. Put several indices in brackets, as in indices = [CN, RA]."
            : meant is null ? $"there is no key '{key}'. The keys are the flags of 'linkpredict {command}'."
            : $"there is no key '{key}'. Did you mean {meant}?";
    }
}
