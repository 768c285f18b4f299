using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Server.Client;

namespace ClusterLinkPredict.Cli.Jobs;

/// <summary>The way to jobs: a running cluster where one is named, or else a one-node one in this process.</summary>
internal sealed class JobConnection(EmbeddedCluster? embedded, ClusterClient? client) : IAsyncDisposable
{
    private static readonly Option<string> ClusterUrl = Flag.Text(
        "--cluster URL",
        "A running cluster's API, or several parted by commas. Its token goes in LINKPREDICT_TOKEN."
    ).Sets("cluster");

    private static readonly Option<string> DataDir =
        Flag.Text("--data-dir DIR", "Where sweeps are kept without a cluster. Default: your application data folder.")
            .Sets("data-dir");

    public static Option<string> TokenFile { get; } =
        Flag.Text("--token-file FILE", "A file that holds the API token.").Sets("token-file");

    /// <summary>These serve a command that only a running cluster can answer.</summary>
    public static IReadOnlyList<Option> RemoteOptions { get; } =
    [
        ClusterUrl,
        TokenFile,
        Flag.Text("--ca FILE", "The PEM certificate of the authority that signed the cluster's HTTPS certificate.")
            .Sets("ca"),
        Flag.Switch(
            "--trusted-network",
            "Allow the token over plain HTTP beyond loopback, and with no token, any node on loopback."
        ).Sets("node.trusted-network"),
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

        JobConnection? remote = Named(run);
        if (remote is not null && run.Given(CommonOptions.Threads))
        {
            run.Notice("--threads is ignored, since a cluster's nodes have their own.");
        }

        return remote ?? await OpenLocalAsync(run);
    }

    /// <summary>
    /// The cluster, if --cluster itself names it. A script that sets LINKPREDICT_CLUSTER for its sweeps expects predict
    /// and evaluate to stay here.
    /// </summary>
    public static JobConnection? Flagged(Invocation run) =>
        run.Given(ClusterUrl) ? Remote(run, "leave out --cluster") : null;

    /// <summary>The cluster inside this process, whatever cluster the settings name.</summary>
    public static async Task<JobConnection> OpenLocalAsync(Invocation run)
    {
        run.TimeToStop = TimeSpan.FromSeconds(5);
        var logs = run.Verbose ? Logs.Of(run, () => []) : null;
        var local = await EmbeddedCluster.OpenAsync(run.Settings, () => new PartitionScorer(), logs, run.Cancellation);
        if (local.Notice is { } notice)
        {
            run.Notice(notice);
        }

        return new JobConnection(local, null);
    }

    /// <param name="instead">What to do without a cluster, as the end of a sentence.</param>
    public static JobConnection Remote(Invocation run, string instead) =>
        Named(run) ?? throw new InputException(
            $"This command needs a running cluster. Give its URL with --cluster or LINKPREDICT_CLUSTER, or {instead}."
        );

    /// <summary>Starts the actors in the background, for a command that is about to read and submit a job.</summary>
    public void Warm() => embedded?.Warm();

    public ValueTask DisposeAsync()
    {
        client?.Dispose();
        return embedded?.DisposeAsync() ?? ValueTask.CompletedTask;
    }

    private static JobConnection? Named(Invocation run) =>
        ClusterAddress.Read(run.Settings) is { } address ? new(null, new ClusterClient(address, run.Notice)) : null;
}
