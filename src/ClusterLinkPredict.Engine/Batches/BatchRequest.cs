using System.Collections.Immutable;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>One job that a batch asks for, before its network is read.</summary>
/// <param name="Entry">It is as it will be stored, but for its file's hash and its job or problem.</param>
internal sealed record BatchItem(BatchEntry Entry, Request Request);

/// <summary>A batch, fanned out into requests and checked as far as it can be without reading a network.</summary>
internal sealed class BatchRequest
{
    public const int MostJobs = 1000;
    public const string Example = "batch { sweeps = [ { network = \"links.tsv\" } ] }";

    private readonly List<string> problems = [];
    private readonly Requirements requirements = new();
    private readonly BatchKeys keys;

    /// <param name="batch">The keys name, defaults, sweeps and predictions.</param>
    /// <param name="matches">Expands a glob. It is null where files are not named by paths.</param>
    public BatchRequest(
        JsonObject batch,
        string usualName,
        RequestJson json,
        JobLimits limits,
        Func<string, IEnumerable<string>>? matches = null
    )
    {
        foreach (string key in batch.Select(key => key.Key).Except(["name", "defaults", "sweeps", "predictions"]))
        {
            problems.Add($"batch: '{key}' does not belong here. Settings go in defaults, sweeps or predictions.");
        }

        Name = batch["name"] is { } given ? (given as JsonValue)?.ToString() ?? "" : usualName;
        problems.AddRange(Name == "" ? ["batch: name must be a single, non-empty text."] : []);
        keys = new BatchKeys(json, matches ?? (name => [name]), limits, problems);
        var defaults = keys.Read(batch["defaults"], "defaults", Enum.GetValues<JobKind>());
        JsonNode[] lists = [.. new[] { batch["sweeps"], batch["predictions"] }.OfType<JsonNode>()];
        if (!lists.All(list => list is JsonArray) || !lists.Any(list => list is JsonArray { Count: > 0 }))
        {
            problems.Add($"batch: sweeps or predictions must be a list of one or more, as in {Example}");
        }

        foreach (JobKind kind in Enum.GetValues<JobKind>())
        {
            foreach ((int number, JsonNode? entry) in (batch[$"{Words.Lower(kind)}s"] as JsonArray ?? []).Index())
            {
                Add(kind, number + 1, entry, defaults.RemoveRange(defaults.Keys.Except(BatchKeys.Of(kind))));
            }
        }
    }

    public string Name { get; }

    public List<BatchItem> Items { get; } = [];

    /// <summary>All that is wrong with it. It may be submitted only where there is nothing.</summary>
    public ImmutableArray<string> Problems => [.. problems.Concat(requirements.Problems).Distinct()];

    /// <summary>The keys that a given test set has no use for. As defaults, they are no contradiction.</summary>
    private static IEnumerable<string> Overruled(ImmutableDictionary<string, JsonNode?> values) =>
        values.ContainsKey(JobOptions.Splits.Key) ? [JobOptions.Seed.Key, JobOptions.TestFraction.Key]
        : values.ContainsKey(JobOptions.Later.Key) ? [JobOptions.Repetitions.Key, JobOptions.TestFraction.Key]
        : JobOptions.TestSets.Any(option => values.ContainsKey(option.Key)) ? [JobOptions.Repetitions.Key]
        : [];

    private void Add(JobKind kind, int number, JsonNode? entry, ImmutableDictionary<string, JsonNode?[]> defaults)
    {
        string network = (entry as JsonObject)?["network"] is JsonValue source ? $" ({source})" : "";
        string place = $"{Words.Lower(kind)} {number}{network}";
        var own = keys.Read(entry ?? "", place, [kind]);

        // The first keys change slowest, so jobs that read a network alike come together.
        var choices = defaults
            .SetItems(own)
            .Remove(Requirements.Key)
            .Where(key => key.Value.Length > 0)
            .OrderBy(key => (key.Key != "network", !ReadingOptions.All.Any(option => option.Key == key.Key)))
            .ThenBy(key => key.Key, StringComparer.Ordinal)
            .ToArray();
        if (choices is not [{ Key: "network" }, ..])
        {
            problems.AddRange(entry is JsonObject ? [$"{place}: it names no network."] : []);
            return;
        }

        if (Items.Count + choices.Aggregate(1.0, (count, key) => count * key.Value.Length) > MostJobs)
        {
            problems.Add($"{place}: the batch fans out to more than {MostJobs:N0} jobs. Split it into several.");
            return;
        }

        List<ImmutableDictionary<string, JsonNode?>> fans = [[]];
        foreach ((string key, JsonNode?[] values) in choices)
        {
            fans = [.. fans.SelectMany(_ => values, (made, value) => made.Add(key, value))];
        }

        string[] fanned = [.. choices.Where(key => key.Value.Length > 1).Select(key => key.Key)];
        if (fanned.Intersect([JobOptions.TestLinks.Key, JobOptions.Later.Key]).Any() && fanned.Contains("negatives"))
        {
            problems.Add(
                $"{place}: lists multiply, so each test set would meet every other's negatives. Give one path for "
                    + $"each key, with {JobOptions.Placeholder} for its number, and they are one sweep."
            );
            return;
        }

        // A sweep's own requirements add to the defaults', which only null takes away.
        var blocks = (own.GetValueOrDefault(Requirements.Key) is [] ? [] : new[] { own, defaults })
            .SelectMany(block => block.GetValueOrDefault(Requirements.Key, []))
            .OfType<JsonNode>();
        foreach (var values in fans.Select(fan => fan.RemoveRange(Overruled(fan).Except(own.Keys))))
        {
            keys.Try(place, () => Items.Add(Requiring(keys.ItemOf(kind, values, fanned), blocks)));
        }
    }

    private BatchItem Requiring(BatchItem item, IEnumerable<JsonNode> blocks) =>
        item.Request is SweepRequest sweep
            ? item with { Entry = item.Entry with { Require = requirements.For(sweep, blocks) } }
            : item;
}
