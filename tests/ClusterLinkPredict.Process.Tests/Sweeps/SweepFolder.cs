using System.Text.Json.Nodes;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

/// <summary>A user's data folder, and the built command working in it.</summary>
internal sealed class SweepFolder : IDisposable
{
    public ScratchFolder Files { get; } = new();

    public string Data => Files.PathOf("data");

    /// <summary>Every figure of every repetition, as text, so that equal means equal to the bit.</summary>
    public static string Figures(string json) =>
        JsonNode.Parse(json) is var results ? $"{results["indices"]}{results["per_repetition"]}" : null;

    public Outcome Run(params string[] arguments) =>
        Shell.Run(Repository.Command, ["sweep", .. arguments, "--data-dir", Data]);

    /// <summary>
    /// Through env, because a test run in the background would hand down an ignored SIGINT. Its repetitions finish one
    /// at a time, so that a test can stop it midway: a small sweep's groups would all end within moments.
    /// </summary>
    public System.Diagnostics.Process Start(params string[] arguments) =>
        OperatingSystem.IsLinux()
            ? Shell.Start(
                Needs.Program("env"),
                ["--default-signal=INT", Repository.Command, "sweep", .. arguments, "--data-dir", Data],
                new Dictionary<string, string?> { ["LINKPREDICT_WORK_GROUP"] = "1" }
            )
            : throw Needs.Missing("Linux");

    /// <summary>Waits until the store's one sweep has more than this many repetitions.</summary>
    public async Task<JobStatus> PastAsync(int repetitions, System.Diagnostics.Process working)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        await using EmbeddedCluster store = await EmbeddedCluster.OpenAsync(
            Settings.Defaults.With("data-dir", Data),
            () => new PartitionScorer(),
            null,
            cancellation
        );
        while (!working.HasExited)
        {
            var stored = await store.Jobs.ListAsync(new(), cancellation);
            if (stored is [var status] && status.CompletedRepetitions > repetitions)
            {
                return status;
            }

            await Task.Delay(20, cancellation);
        }

        throw new InvalidOperationException(
            $"The command ended first: {await working.StandardError.ReadToEndAsync(cancellation)}"
        );
    }

    public void Dispose() => Files.Dispose();
}
