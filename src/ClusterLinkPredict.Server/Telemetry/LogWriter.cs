using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Telemetry;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>
/// Writes one line for each log event, as text or JSON. No code should log a secret; should a library do so, it is
/// blanked here.
/// </summary>
/// <param name="least">The lowest level to write, by category.</param>
internal sealed class LogWriter(
    Action<string> write,
    LogFormat format,
    Func<string, LogLevel> least,
    Func<IEnumerable<string>> secrets
) : ILoggerFactory
{
    private static readonly JsonWriterOptions JsonLayout = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public ILogger CreateLogger(string categoryName) => new Logger(this, categoryName, least(categoryName));

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException("Logs have one destination.");

    public void Dispose() { }

    private void Write(string category, LogLevel level, string message, string? sweep, Exception? exception)
    {
        string time = $"{DateTime.UtcNow:yyyy-MM-dd'T'HH:mm:ss.fff'Z'}",
            severity = level == LogLevel.Information ? "info" : level.ToString().ToLowerInvariant();
        if (format == LogFormat.Text)
        {
            string cause = exception is null ? "" : $" ({exception.GetType().Name}: {exception.Message})";
            write($"{time} {severity}: {Blanked(message + cause).ReplaceLineEndings(" ")}");
            return;
        }

        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line, JsonLayout))
        {
            (string Name, string? Value)[] fields =
            [
                ("time", time),
                ("level", severity),
                ("category", category),
                ("message", Blanked(message)),
                ("sweep_id", sweep),
                ("exception", exception is null ? null : Blanked(exception.ToString())),
            ];
            json.WriteStartObject();
            foreach ((string name, string? value) in fields.Where(field => field.Value is not null))
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        }

        write(Encoding.UTF8.GetString(line.WrittenSpan));
    }

    // A very short secret is part of ordinary words, and the gaps would give it away.
    private string Blanked(string text) =>
        secrets()
            .Where(secret => secret.Length >= 8)
            .Aggregate(text, (rest, secret) => rest.Replace(secret, "[secret]", StringComparison.Ordinal));

    private sealed class Logger(LogWriter writer, string category, LogLevel least) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= least && logLevel != LogLevel.None;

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
                object? sweep = (state as IEnumerable<KeyValuePair<string, object?>>)
                    ?.FirstOrDefault(property => property.Key == "SweepId")
                    .Value;
                writer.Write(category, logLevel, formatter(state, exception), sweep?.ToString(), exception);
            }
        }
    }
}
