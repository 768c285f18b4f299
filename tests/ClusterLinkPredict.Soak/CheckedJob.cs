using System.Text.Json.Nodes;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// A sweep, a prediction or a batch that a cluster computes afresh as often as it is asked, and whose every run must
/// match one without a cluster to the bit.
/// </summary>
/// <param name="noun">sweep, predict or batch.</param>
/// <param name="arguments">The file and settings.</param>
internal sealed class CheckedJob(Rig rig, string name, string noun, params string[] arguments)
{
    private static readonly string[] Compared =
        ["completed_repetitions", "indices", "per_repetition", "index", "links"];

    private DateTimeOffset? submitted;

    public string Name => name;

    /// <summary>It is known once the job has been submitted.</summary>
    public string Id { get; private set; } = "";

    /// <summary>How many runs have matched.</summary>
    public int Checked { get; private set; }

    public bool IsOutstanding => submitted is not null;

    /// <summary>Whether the run that was acknowledged is stored, and has ended.</summary>
    public bool HasEnded =>
        Expected.All(job =>
        {
            JsonNode? status = rig.Ask(job.Id ?? Id);
            Broken.Unless(status?["failure"] is null, $"The {name} failed. {status?["failure"]}");
            return status?["ended_at"] is not null && (DateTimeOffset)status["submitted_at"]! >= submitted;
        });

    /// <summary>A batch's jobs, with their ids; or else the job itself, with none.</summary>
    private (string? Id, string Figures)[] Expected => field ??= RunLocally();

    /// <summary>Makes the local run, if that is not yet done.</summary>
    public void Prepare() => _ = Expected;

    public void Submit(params string[] options)
    {
        string[] command = noun == "predict" ? [noun, "--detach", "--cluster", rig.Urls] : [noun, "submit"];
        Prepare();
        submitted = DateTimeOffset.UtcNow;
        Id = (string)rig.Linkpredict([.. command, .. arguments, "--fresh", .. options])["id"]!;
    }

    /// <summary>Waits for the run that was acknowledged, if there is one, and compares its results.</summary>
    public void Check()
    {
        if (!IsOutstanding)
        {
            return;
        }

        // Until the fresh run has ended, the results are those of the run before it.
        Wait.Until(() => HasEnded, () => $"The run of the {name} that was acknowledged is lost. {rig.Ask(Id)}");
        JsonNode? status = null;
        Wait.Until(() => (status = rig.Ask(Id)) is not null, () => $"No node gives the status of the {name}.");
        Broken.Unless((string?)status?["status"] == "completed", $"The {name} is not completed. {status}");
        foreach ((string? id, string figures) in Expected)
        {
            JsonNode? asked = noun == "sweep" ? rig.Ask($"{Id}/results?per_repetition=true") : null;
            JsonNode results = asked ?? rig.Linkpredict(Results(id ?? Id));
            Broken.Unless(Figures(results) == figures, $"The results of the {name} differ from a local run's.");
        }

        (submitted, Checked) = (null, Checked + 1);
    }

    private static string[] Results(string id) => ["sweep", "results", id, "--per-repetition"];

    /// <summary>JSON holds each double in digits that read back to the same bits.</summary>
    private static string Figures(JsonNode results)
    {
        Broken.Unless((results["per_repetition"] ?? results["links"]) is JsonArray { Count: > 0 }, "Nothing came out.");
        return string.Join(' ', Compared.Select(key => results[key]?.ToJsonString()));
    }

    private (string?, string)[] RunLocally()
    {
        using var store = new ScratchFolder();
        var local = new Dictionary<string, string?> { ["LINKPREDICT_CLUSTER"] = null };
        local["LINKPREDICT_DATA_DIR"] = store.Path;
        JsonNode Run(string[] command) =>
            JsonNode.Parse(Shell.Run(rig.Command, [.. command, "--format", "json"], local).Succeeded())!;
        if (noun != "batch")
        {
            string[] command = noun == "predict" ? [noun] : [noun, "run", "--per-repetition"];
            return [(null, Figures(Run([.. command, .. arguments])))];
        }

        JsonNode batch = Run([noun, "run", .. arguments]);
        JsonNode?[] jobs = [.. batch["sweeps"]!.AsArray(), .. batch["predictions"]?.AsArray() ?? []];
        return [.. jobs.Select(job => (string)job!["id"]!).Select(id => (id, Figures(Run(Results(id)))))];
    }
}
