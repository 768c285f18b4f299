using System.Text.Json.Nodes;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// A sweep that a cluster computes afresh as often as it is asked, and whose every run must match one embedded run to
/// the bit.
/// </summary>
internal sealed class CheckedSweep
{
    private readonly Rig rig;
    private readonly string[] arguments;
    private readonly string expected;
    private DateTimeOffset? acknowledged;

    /// <param name="arguments">The network and settings, as `sweep run` takes them.</param>
    public CheckedSweep(Rig rig, params string[] arguments)
    {
        using var store = new ScratchFolder();
        string[] run = ["sweep", "run", .. arguments, "--per-repetition", "--format", "json", "--data-dir", store.Path];
        JsonNode embedded = JsonNode.Parse(
            Shell.Run(rig.Command, run, new Dictionary<string, string?> { ["LINKPREDICT_CLUSTER"] = null }).Succeeded()
        )!;
        (this.rig, this.arguments, expected, Id) = (rig, arguments, Figures(embedded), (string)embedded["id"]!);
    }

    public string Id { get; }

    /// <summary>How many runs have matched.</summary>
    public int Checked { get; private set; }

    public bool IsOutstanding => acknowledged is not null;

    public void Submit(int partitions = 1) =>
        acknowledged = (DateTimeOffset)
            rig.Linkpredict(["sweep", "submit", .. arguments, "--fresh", "--partitions", $"{partitions}"])[
                "submitted_at"
            ]!;

    /// <summary>Waits for the run that was acknowledged, if there is one, and compares its results.</summary>
    public void Check()
    {
        if (acknowledged is null)
        {
            return;
        }

        // Until the fresh run has ended, the results are those of the run before it.
        JsonNode status = null!;
        Wait.Until(
            () => (status = rig.Linkpredict("sweep", "status", Id))["ended_at"] is not null,
            () => $"Sweep {Id} stays at {status["completed_repetitions"]} repetitions."
        );
        JsonNode results = rig.Linkpredict("sweep", "results", Id, "--per-repetition");
        Broken.Unless(
            (DateTimeOffset)results["submitted_at"]! == acknowledged,
            $"The run of sweep {Id} that was acknowledged is lost. {results["failure"]}"
        );
        Broken.Unless(
            (string?)results["status"] == "completed",
            $"Sweep {Id} is {results["status"]}. {results["failure"]}"
        );
        Broken.Unless(Figures(results) == expected, $"The results of sweep {Id} differ from an embedded run's.");
        (acknowledged, Checked) = (null, Checked + 1);
    }

    /// <summary>JSON holds each double in digits that read back to the same bits.</summary>
    private static string Figures(JsonNode results) =>
        $"{results["completed_repetitions"]} {results["indices"]!.ToJsonString()} "
            + $"{results["per_repetition"]!.ToJsonString()}";
}
