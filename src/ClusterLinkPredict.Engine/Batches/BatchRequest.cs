using System.Collections.Immutable;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>One job that a batch asks for, before its network is read.</summary>
/// <param name="Entry">As it will be stored, but for its file's hash and its job or problem.</param>
internal sealed record BatchItem(BatchEntry Entry, Request Request);

/// <summary>A batch, fanned out into requests and checked as far as it can be without reading a network.</summary>
/// <param name="Problems">All that is wrong with it. It may be submitted only where there is none.</param>
internal sealed record BatchRequest(string Name, ImmutableArray<BatchItem> Items, ImmutableArray<string> Problems)
{
    public const int MostJobs = 1000;
    public const string Example = "batch { sweeps = [ { network = \"links.tsv\" } ] }";

    /// <param name="batch">The keys name, defaults, sweeps and predictions.</param>
    public static BatchRequest Of(JsonObject batch, string usualName, RequestJson json, JobLimits limits)
    {
        List<string> problems =
        [
            .. from key in batch.Select(key => key.Key).Except(["name", "defaults", "sweeps", "predictions"])
            select $"batch: '{key}' does not belong here. "
                + "A batch has name, defaults, sweeps and predictions, and settings go in the last three.",
        ];
        string name = batch["name"] is { } given ? (given as JsonValue)?.ToString() ?? "" : usualName;
        if (name == "")
        {
            problems.Add("batch: name must be a single, non-empty text.");
        }

        var keys = new BatchKeys(json, limits, problems);
        var defaults = keys.Read(batch["defaults"], "defaults", Enum.GetValues<JobKind>());
        List<BatchItem> items = [];
        int listed = 0;
        foreach (JobKind kind in Enum.GetValues<JobKind>())
        {
            string noun = OptionValues.TextOf(kind)!;
            if (batch[$"{noun}s"] is not (null or JsonArray))
            {
                problems.Add($"batch: {noun}s must be a list, as in {Example}");
            }

            foreach ((int number, JsonNode? entry) in (batch[$"{noun}s"] as JsonArray ?? []).Index())
            {
                listed++;
                string network = (entry as JsonObject)?["network"] is JsonValue source ? $" ({source})" : "";
                string place = $"{noun} {number + 1}{network}";
                var own = keys.Read(entry ?? "", place, [kind]);
                var choices = defaults.RemoveRange(defaults.Keys.Except(BatchKeys.Of(kind))).SetItems(own);
                if (choices.GetValueOrDefault("network") is not [_, ..])
                {
                    problems.AddRange(entry is JsonObject ? [$"{place}: it names no network."] : []);
                }
                else if (
                    items.Count + choices.Values.Aggregate(1.0, (n, key) => n * Math.Max(1, key.Length))
                    > MostJobs
                )
                {
                    problems.Add(
                        $"{place}: the batch fans out to more than {MostJobs:N0} jobs. Split it into several."
                    );
                }
                else
                {
                    string[] fanned = [.. choices.Where(key => key.Value.Length > 1).Select(key => key.Key)];
                    foreach (ImmutableDictionary<string, JsonNode?> values in FanOut(choices))
                    {
                        var used = values.RemoveRange(Overruled(values).Except(own.Keys));
                        keys.Try(place, () => items.Add(keys.ItemOf(kind, used, fanned)));
                    }
                }
            }
        }

        if (listed == 0)
        {
            problems.Add($"batch: sweeps or predictions must be a list of one or more, as in {Example}");
        }

        return new BatchRequest(name, [.. items], [.. problems.Distinct()]);
    }

    /// <summary>The first keys change slowest, so jobs that read a network alike come together.</summary>
    private static IEnumerable<ImmutableDictionary<string, JsonNode?>> FanOut(
        ImmutableDictionary<string, JsonNode?[]> choices
    ) =>
        choices
            .Where(key => key.Value.Length > 0)
            .OrderBy(key => (key.Key != "network", !ReadingOptions.All.Any(option => option.Key == key.Key)))
            .ThenBy(key => key.Key, StringComparer.Ordinal)
            .Aggregate(
                (IEnumerable<ImmutableDictionary<string, JsonNode?>>)[ImmutableDictionary<string, JsonNode?>.Empty],
                (made, key) => made.SelectMany(values => key.Value.Select(value => values.Add(key.Key, value)))
            );

    /// <summary>The keys that a given test set has no use for. As defaults, they are no contradiction.</summary>
    private static IEnumerable<string> Overruled(ImmutableDictionary<string, JsonNode?> values) =>
        values.ContainsKey(JobOptions.Later.Key) ? [JobOptions.Repetitions.Key, JobOptions.TestFraction.Key]
        : JobOptions.TestSets.Any(option => values.ContainsKey(option.Key)) ? [JobOptions.Repetitions.Key]
        : [];
}
