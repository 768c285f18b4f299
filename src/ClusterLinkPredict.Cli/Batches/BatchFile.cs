using System.Collections.Immutable;
using Akka.Configuration.Hocon;
using ClusterLinkPredict.Cli.Trials;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Reports;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>A batch file, checked as far as it can be without reading a network, and fanned out into sweeps.</summary>
internal sealed record BatchFile(string Path, string Name, ImmutableArray<PlannedSweep> Sweeps)
{
    public const int MostSweeps = 1000;

    private const int MostBytes = 1 << 20;
    private const string Example = "batch { sweeps = [ { network = \"links.tsv\" } ] }";

    /// <exception cref="InputException">It names every problem in the file.</exception>
    public static BatchFile Read(string path, int mostRepetitions)
    {
        if (!File.Exists(path) || new FileInfo(path).Length > MostBytes)
        {
            throw new InputException(
                File.Exists(path)
                    ? $"{path} is over 1 MiB, too large for a batch file. Is it a network?"
                    : $"There is no batch file {path}. Check the path."
            );
        }

        // Other keys at the top are allowed, as values for ${…} to refer to.
        HoconObject batch = HoconText
            .Parse(File.ReadAllText(path).ReplaceLineEndings("\n"), path)
            .Root?.GetObject()
            ?.GetKey("batch")
            ?.GetObject()
            ?? throw new InputException($"{path} has no batch block. The smallest batch file is: {Example}");
        List<string> problems =
        [
            .. batch
                .Items.Keys.Except(["name", "defaults", "sweeps"])
                .Select(key =>
                    $"batch: '{key}' does not belong here. "
                        + "A batch has name, defaults and sweeps, and settings go in the last two."
                ),
        ];
        string name = batch.GetKey("name") is { } given
            ? given.GetString() ?? ""
            : System.IO.Path.GetFileNameWithoutExtension(path);
        problems.AddRange(name == "" ? ["batch: name must be a single, non-empty text."] : []);

        var keys = new BatchKeys(mostRepetitions, problems);
        var defaults = keys.Read(batch.GetKey("defaults"), "defaults");
        IList<HoconValue> entries = batch.GetKey("sweeps")?.GetArray() ?? [];
        problems.AddRange(entries.Count == 0 ? [$"batch: sweeps must be a list of one or more, as in {Example}"] : []);

        string folder = System.IO.Path.GetDirectoryName(path) ?? "";
        List<PlannedSweep> sweeps = [];
        foreach ((int number, HoconValue entry) in entries.Index())
        {
            string place = entry.GetObject()?.GetKey("network")?.GetString() is { } network
                ? $"sweep {number + 1} ({network})"
                : $"sweep {number + 1}";
            var own = keys.Read(entry, place);

            // The first keys change slowest, so sweeps that read a network alike come together.
            var choices = defaults
                .SetItems(own)
                .Where(key => key.Value.Length > 0)
                .OrderBy(key => (key.Key != "network", !BatchKeys.Reading.Contains(key.Key)))
                .ThenBy(key => key.Key, StringComparer.Ordinal)
                .ToArray();
            if (choices is not [{ Key: "network" }, ..])
            {
                problems.AddRange(entry.IsObject() ? [$"{place}: it names no network."] : []);
            }
            else if (sweeps.Count + choices.Aggregate(1.0, (count, key) => count * key.Value.Length) > MostSweeps)
            {
                problems.Add(
                    $"{place}: the batch fans out to more than {MostSweeps:N0} sweeps. Split it into several."
                );
            }
            else
            {
                string[] fanned = [.. choices.Where(key => key.Value.Length > 1).Select(key => key.Key)];
                foreach (ImmutableDictionary<string, string> asked in FanOut(choices))
                {
                    // A default that the sweep's trial has no use for is no contradiction.
                    var values = asked.RemoveRange(SweepPlan.KeysOverruledBy(asked.Keys).Except(own.Keys));
                    keys.Try(place, () =>
                        sweeps.Add(
                            PlannedSweep.Of(
                                values.Where(key => key.Value != BatchKeys.Refused).ToDictionary(),
                                fanned,
                                folder
                            )
                        )
                    );
                }
            }
        }

        return problems.Count == 0
            ? new BatchFile(path, name, [.. sweeps])
            : throw Refusal(path, [.. problems.Distinct()], sweeps);
    }

    private static IEnumerable<ImmutableDictionary<string, string>> FanOut(
        IEnumerable<KeyValuePair<string, ImmutableArray<string>>> choices
    ) =>
        choices.Aggregate(
            (IEnumerable<ImmutableDictionary<string, string>>)[ImmutableDictionary<string, string>.Empty],
            (combinations, key) =>
                combinations.SelectMany(combination => key.Value.Select(value => combination.Add(key.Key, value)))
        );

    /// <summary>A missing file stops no batch, but whoever must edit the file anyway wants to hear of it now.</summary>
    private static InputException Refusal(string path, string[] problems, List<PlannedSweep> sweeps)
    {
        string[] missing = [.. sweeps.SelectMany(sweep => sweep.Files).Distinct().Where(file => !File.Exists(file))];
        return new InputException(
            $"{path} has {Words.Count(problems.Length, "problem")}, so nothing was "
                + $"started:{string.Concat(problems.Select(problem => $"\n  {problem}"))}"
                + (
                    missing.Length == 0
                        ? ""
                        : $"\nAlso, there is no file {string.Join(", nor ", missing)}. "
                            + "Paths are relative to the batch file."
                )
        );
    }
}
