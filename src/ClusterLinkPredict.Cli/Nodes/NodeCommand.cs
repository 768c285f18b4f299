using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Server.Api;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cli.Nodes;

/// <summary>`node`: a cluster's member, with its HTTP server, until it is stopped, leaves, or is downed.</summary>
internal static partial class NodeCommand
{
    public static Command Create() =>
        new Command("node", "Run a node of a cluster, until Ctrl-C or SIGTERM.")
        {
            Flag.Text("--listen HOST:PORT", "Where other nodes reach this one. Default: 127.0.0.1:4053.")
                .Sets("node.listen"),
            Flag.Text("--api HOST:PORT", "Where to serve the API, health checks and metrics. Default: 127.0.0.1:8080.")
                .Sets("api.listen"),
            Flag.Text(
                "--join HOST:PORT,...|database",
                "The seed nodes, in the same order on every node, or `database` to find the cluster there. "
                    + "Default: form a cluster alone."
            ).Sets("node.join"),
            Flag.Text(
                "--database CONNECTION",
                "A postgres:// URL or Npgsql connection string. Keep a password in LINKPREDICT_DATABASE."
            ).Sets("database"),
            Flag.Text("--roles coordinator,worker", "Keep sweeps, score them, or both. Default: both.")
                .Sets("node.roles"),
            CommonOptions.Threads,
            Flag.Text("--data-dir DIR", "Where a lone node without a database keeps its sweeps.").Sets("data-dir"),
            JobConnection.TokenFile,
            Flag.Switch(
                "--trusted-network",
                "Ask for no token or certificate. Whoever can reach the node then controls it."
            ).Sets("node.trusted-network"),
            Flag.Text("--log-format text|json", "How the log is written to standard error. Default: text.")
                .Sets("log-format"),
        }.Runs(RunAsync);

    private static async Task<int> RunAsync(Invocation run)
    {
        run.TimeToStop = TimeSpan.FromSeconds(40);
        ApiSettings? settings = null;
        using ILoggerFactory logs = Logs.Of(run, () => settings?.Tokens?.Value.All ?? []);
        ILogger log = logs.CreateLogger("ClusterLinkPredict.Node");
        settings = new ApiSettings(run.Settings, log, TimeProvider.System) { ReadLimits = run.Files.Limits };

        // The node stops first and the API last, so that probes and clients get answers while shards are handed over.
        ApiHost? api = null;
        try
        {
            await using ClusterNode node = ClusterNode.Start(settings.Guarded, () => new PartitionScorer(), logs);
            ServedNode served =
                new(node.JobsOf, node.UploadsOf, node.Cluster, node.IsCoordinator, () => node.Health, run.Limits);
            api = await ApiHost.StartAsync(settings, served, logs);
            if (await node.Ended.WaitAsync(run.Cancellation) is { } cause)
            {
                Ended(log, cause);
                return ExitCode.Failed;
            }
        }
        catch (OperationCanceledException) when (run.Cancellation.IsCancellationRequested)
        {
            // A signal is the ordinary way for a node to stop.
        }
        finally
        {
            await (api?.DisposeAsync() ?? ValueTask.CompletedTask);
        }

        Stopped(log);
        return ExitCode.Done;
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "{Cause}")]
    private static partial void Ended(ILogger log, string cause);

    [LoggerMessage(Level = LogLevel.Information, Message = "The node has stopped.")]
    private static partial void Stopped(ILogger log);
}
