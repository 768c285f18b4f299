using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Cli.Trials;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>One sweep that a batch file asks for, before its network is read.</summary>
/// <param name="Entry">As it will be stored, but for its hash and its sweep or problem.</param>
/// <param name="Plan">Its paths are from the working folder.</param>
internal sealed record PlannedSweep(BatchEntry Entry, SweepPlan Plan, int? Partitions, bool Fresh)
{
    public IEnumerable<string> Files =>
        Plan.Files.Where(file => !file.StartsWith(Source.ExamplePrefix, StringComparison.Ordinal));

    /// <param name="values">One for each key that is set.</param>
    /// <param name="fanned">The keys that have other values in other sweeps.</param>
    /// <exception cref="InputException">A value is not of its kind, or two contradict each other.</exception>
    public static PlannedSweep Of(
        IReadOnlyDictionary<string, string> values,
        IReadOnlyList<string> fanned,
        string folder
    )
    {
        string? Text(string key) => values.GetValueOrDefault(key);
        string? Place(string key) =>
            Text(key) switch
            {
                "-" => throw new InputException($"{key} cannot be standard input in a batch. Save it to a file."),
                { } path when !path.StartsWith(Source.ExamplePrefix, StringComparison.Ordinal) => Path.Combine(
                    folder,
                    path
                ),
                var other => other,
            };

        // Settings label a sweep in a report by themselves. These do not, so the ones that fan out go into its name.
        string[] flagged =
        [
            .. BatchKeys
                .Reading.Concat(SweepPlan.TestSetOptions.Select(option => option.Name[2..]))
                .Where(values.ContainsKey),
        ];
        string source = Text("network") ?? "",
            variant = string.Join(", ", flagged.Intersect(fanned).Select(key => $"{key} {values[key]}"));
        string name =
            Text("name") is { } given && !fanned.Contains("network")
                ? given
                : $"{Text("name")} {NetworkFile.NameOf(source)}".Trim();
        string? paper = Text("paper") is not { } named
            ? null
            : PaperNetwork.Named(named)?.Name
                ?? throw new InputException(
                    $"paper takes one of {string.Join(", ", PaperNetwork.All.Select(network => network.Name))}, not "
                        + $"'{named}'."
                );
        int? partitions =
            Text("partitions") is not { } count ? null
            : int.TryParse(count, out int number) && number is >= 1 and <= Partition.MostPerRepetition ? number
            : throw new InputException(
                $"partitions takes a whole number from 1 to {Partition.MostPerRepetition}, not '{count}'."
            );
        return new PlannedSweep(
            new BatchEntry(
                variant == "" ? name : $"{name}, {variant}",
                source,
                null,
                paper,
                null,
                null,
                string.Join(' ', flagged.Select(key => Flag(key, values[key])).OfType<string>())
            ),
            SweepPlan.Of(Place("network") ?? "", ReadOptions.Parse(Text), key =>
                SweepPlan.FileKeys.Contains(key) ? Place(key) : Text(key)
            ),
            partitions,
            IsOn("fresh", Text("fresh") ?? "false")
        );
    }

    private static string? Flag(string key, string value) =>
        NetworkOptions.Reading.FirstOrDefault(option => option.Name == $"--{key}") is not Option<bool>
            ? $"--{key} {Commands.Quote(value)}"
        : IsOn(key, value) ? $"--{key}"
        : key == "header" ? "--no-header"
        : null;

    private static bool IsOn(string key, string value) =>
        OptionText.Switch(value) ?? throw new InputException($"{key} takes true or false, not '{value}'.");
}
