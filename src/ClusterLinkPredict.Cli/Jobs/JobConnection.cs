using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Server.Client;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>
/// The way to sweeps: a running cluster where one is named, or else a one-node cluster inside this process.
/// </summary>
internal sealed class JobConnection : IAsyncDisposable
{
    private static readonly Option<string> ClusterUrl = SettingFlags.Text(
        "--cluster",
        "URL",
        "cluster",
        "A running cluster's API, or several parted by commas. Its token goes in LINKPREDICT_TOKEN."
    );

    private readonly EmbeddedCluster? embedded;
    private readonly ClusterClient? client;

    private JobConnection(EmbeddedCluster? embedded, ClusterClient? client) =>
        (this.embedded, this.client) = (embedded, client);

    public static Option<string> DataDir { get; } =
        SettingFlags.Text(
            "--data-dir",
            "DIR",
            "data-dir",
            "Where sweeps are kept without a cluster. Default: your application data folder."
        );

    public static Option<string> TokenFile { get; } =
        SettingFlags.Text("--token-file", "FILE", "token-file", "A file that holds the API token.");

    /// <summary>For a command that only a running cluster can answer.</summary>
    public static IReadOnlyList<Option> RemoteOptions { get; } =
    [
        ClusterUrl,
        TokenFile,
        SettingFlags.Text(
            "--ca",
            "FILE",
            "ca",
            "The PEM certificate of the authority that signed the cluster's HTTPS certificate."
        ),
        new Option<bool>("--trusted-network")
        {
            Description = "Allow the token over plain HTTP beyond loopback, and with no token, any node on loopback.",
        }.Sets("node.trusted-network"),
    ];

    public static IReadOnlyList<Option> Options { get; } = [DataDir, .. RemoteOptions];

    public IJobOperations Jobs => embedded?.Jobs ?? client!;

    public IClusterOperations? Cluster => client;

public bool IsRemote => client is not null;

    public static async Task<JobConnection> OpenAsync(Invocation run)
    {
        if (run.Given(ClusterUrl) && run.Given(DataDir) && run.Settings.Optional("cluster") is not null)
        {
            throw new InputException("--data-dir is for work without a cluster. Leave out either it or --cluster.");
        }

        if (ClusterAddress.Read(run.Settings) is { } address)
        {
            if (run.Given(CommonOptions.Threads))
            {
                run.Notice("--threads is ignored, since a cluster's nodes have their own.");
            }

            return new JobConnection(null, new ClusterClient(address, run.Notice));
        }

        return await OpenLocalAsync(run);
    }

    /// <summary>
    /// The cluster, if --cluster itself names it. A script that sets LINKPREDICT_CLUSTER for its sweeps expects predict
    /// and evaluate to stay here.
    /// </summary>
    public static JobConnection? Flagged(Invocation run) => run.Given(ClusterUrl) ? Remote(run, "leave out --cluster") : null;

    /// <summary>The cluster inside this process, whatever cluster the settings name.</summary>
    public static async Task<JobConnection> OpenLocalAsync(Invocation run)
    {
        run.TimeToStop = TimeSpan.FromSeconds(5);
        var logs = Logs.OfCommand(run);
        var cluster = await EmbeddedCluster.OpenAsync(run.Settings, () => new PartitionScorer(), logs, run.Cancellation);
        if (cluster.Notice is { } notice)
        {
            run.Notice(notice);
        }

        return new JobConnection(cluster, null);
    }

    /// <param name="instead">What to do without a cluster, as the end of a sentence.</param>
    public static JobConnection Remote(Invocation run, string instead) =>
        ClusterAddress.Read(run.Settings) is { } address
            ? new JobConnection(null, new ClusterClient(address, run.Notice)) : throw new InputException(
                "This command needs a running cluster. "
                    + $"Give its URL with --cluster or LINKPREDICT_CLUSTER, or {instead}."
            );

    /// <summary>
    /// Starts the actors in the background, for a command that is about to read a network and submit it.
    /// </summary>
    public void Warm() => embedded?.Warm();

    public ValueTask DisposeAsync()
    {
        client?.Dispose();
        return embedded?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
