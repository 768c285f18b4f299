using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Telemetry;

/// <summary>
/// Writes one line for each log event, as text or JSON. No code should log a secret; should a library do so, it is
/// blanked here. The console logger's own formatters have other fields, and would write past the progress bar.
/// </summary>
/// <param name="Verbose">Adds our own debugging, and the libraries' events.</param>
internal sealed record LogWriter(Action<string> Write, bool AsJson, bool Verbose, Func<IEnumerable<string>> Secrets)
    : ILoggerFactory,
        ILogger
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private string Category { get; init; } = "";

    public ILogger CreateLogger(string categoryName) => this with { Category = categoryName };

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException("Logs have one destination.");

    public void Dispose() { }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel)
    {
        bool isOurs = Category.StartsWith("ClusterLinkPredict", StringComparison.Ordinal);
        LogLevel least = isOurs && Verbose ? LogLevel.Debug : LogLevel.Information;
        return (isOurs || Verbose) && logLevel >= least && logLevel != LogLevel.None;
    }

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (IsEnabled(logLevel))
        {
            var fields = state as IEnumerable<KeyValuePair<string, object?>>;
            string? sweep = fields?.FirstOrDefault(field => field.Key == "SweepId").Value?.ToString();
            Write(Line(logLevel, formatter(state, exception), sweep, exception));
        }
    }

    private string Line(LogLevel level, string message, string? sweep, Exception? exception)
    {
        string time = $"{DateTime.UtcNow:yyyy-MM-dd'T'HH:mm:ss.fff'Z'}",
            severity = level == LogLevel.Information ? "info" : level.ToString().ToLowerInvariant();
        if (!AsJson)
        {
            string cause = exception is null ? "" : $" ({exception.GetType().Name}: {exception.Message})";
            return $"{time} {severity}: {Blanked(message + cause).ReplaceLineEndings(" ")}";
        }

        var fields = new OrderedDictionary<string, JsonNode?>
        {
            ["time"] = time,
            ["level"] = severity,
            ["category"] = Category,
            ["message"] = Blanked(message),
            ["sweep_id"] = sweep,
            ["exception"] = exception is null ? null : Blanked(exception.ToString()),
        };
        return new JsonObject(fields.Where(field => field.Value is not null)).ToJsonString(Layout);
    }

    // A very short secret is part of ordinary words, and the gaps would give it away.
    private string Blanked(string text) =>
        Secrets()
            .Where(secret => secret.Length >= 8)
            .Aggregate(text, (rest, secret) => rest.Replace(secret, "[secret]", StringComparison.Ordinal));
}
