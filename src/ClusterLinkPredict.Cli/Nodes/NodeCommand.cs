using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Learning.Weights;
using ClusterLinkPredict.Server.Api;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cli.Nodes;

/// <summary>
/// `node`: a member of a cluster, with its HTTP server, until it is stopped, asked to leave, or downed.
/// </summary>
internal static partial class NodeCommand
{
    public static Command Create() =>
        new Command("node", "Run a node of a cluster, until Ctrl-C or SIGTERM.")
        {
            SettingFlags.Text(
                "--listen",
                "HOST:PORT",
                "node.listen",
                "Where other nodes reach this one. Default: 127.0.0.1:4053."
            ),
            SettingFlags.Text(
                "--api",
                "HOST:PORT",
                "api.listen",
                "Where to serve the API, health checks and metrics. Default: 127.0.0.1:8080."
            ),
            SettingFlags.Text(
                "--join",
                "HOST:PORT,...|database",
                "node.join",
                "The seed nodes, in the same order on every node, or `database` to find the cluster there. "
                    + "Default: form a cluster alone."
            ),
            SettingFlags.Text(
                "--database",
                "CONNECTION",
                "database",
                "A postgres:// URL or Npgsql connection string. Keep a password in LINKPREDICT_DATABASE."
            ),
            SettingFlags.Text(
                "--roles",
                "coordinator,worker",
                "node.roles",
                "Keep sweeps, score them, or both. Default: both."
            ),
            CommonOptions.Threads,
            SettingFlags.Text(
                "--data-dir",
                "DIR",
                "data-dir",
                "Where a lone node without a database keeps its sweeps."
            ),
            JobConnection.TokenFile,
            new Option<bool>("--trusted-network")
            {
                Description =
                    "Ask for no token or certificate. Whoever can reach the node then controls it.",
            }.Sets("node.trusted-network"),
            SettingFlags.Text(
                "--log-format",
                "text|json",
                "log-format",
                "How the log is written to standard error. Default: text."
            ),
        }.Runs(RunAsync);

    private static async Task<int> RunAsync(Invocation run)
    {
        run.TimeToStop = TimeSpan.FromSeconds(40);
        ApiSettings? settings = null;
        using ILoggerFactory logs = Logs.OfNode(run, () => settings?.Tokens?.Value.All ?? []);
        ILogger log = logs.CreateLogger("ClusterLinkPredict.Node");
        settings = new ApiSettings(run.Settings, log, TimeProvider.System)
        {
            ReadLimits = Capacity.ReadLimitsOf(run.Settings),
        };

        // The node stops first and the API last, so that probes and clients get answers while shards are handed over.
        ApiHost? api = null;
        try
        {
            await using ClusterNode node = ClusterNode.Start(settings.Guarded, () => new PartitionScorer(), logs);
            var served = new ServedNode(
                node.Jobs,
                node.Uploads,
                node.Cluster,
                node.IsCoordinator,
                () => node.Health,
                run.Limits
            );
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
