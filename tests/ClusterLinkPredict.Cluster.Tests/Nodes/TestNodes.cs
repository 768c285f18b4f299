using System.Collections.Concurrent;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Configuration;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

/// <summary>
/// Nodes in the test's process that talk over loopback TCP, so that every message between them is serialised.
/// </summary>
internal sealed class TestNodes(string database) : IAsyncDisposable, ILoggerFactory, ILogger
{
    /// <summary>Any warning or error but a late heartbeat, which tells only how busy the machine is.</summary>
    public const string Trouble = "Warning (?!.*heartbeat)|Error";

    private readonly List<ClusterNode> nodes = [];
    private readonly ConcurrentQueue<string> lines = new();

    public string Seed { get; } = $"127.0.0.1:{Ports.Free()}";

    public string Log => string.Join('\n', lines);

    /// <summary>The first node is the seed.</summary>
    public ClusterNode Start(string roles, GatedScorers scorers = null, params (string Key, object Value)[] changes)
    {
        Settings settings = Settings
            .Defaults.With("database", database)
            .With("threads", 1)
            .With("work.group", 1)
            .With("node.roles", roles)
            .With("node.join", Seed)
            .With("node.listen", nodes.Count == 0 ? Seed : $"127.0.0.1:{Ports.Free()}");
        nodes.Add(
            ClusterNode.Start(
                changes.Aggregate(settings, (all, change) => all.With(change.Key, change.Value)),
                () => scorers ?? new GatedScorers(),
                this
            )
        );
        return nodes[^1];
    }

    public async Task ReadyAsync() =>
        await UntilAsync(() => nodes.All(node => node.Health.Ready || node.Ended.IsCompleted));

    public Task UntilAsync(Func<bool> reached) =>
        Task.Factory.StartNew(
            () => Wait.Until(reached, () => Log, TimeSpan.FromSeconds(90)),
            TaskCreationOptions.LongRunning
        );

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(nodes.Select(node => node.DisposeAsync().AsTask()));
        TestContext.Current.TestOutputHelper?.WriteLine(Log);
    }

    ILogger ILoggerFactory.CreateLogger(string categoryName) => this;

    void ILoggerFactory.AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    void IDisposable.Dispose() { }

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => lines.Enqueue($"{DateTime.UtcNow:mm:ss.fff} {logLevel} {formatter(state, exception)} {exception?.Message}");
}
