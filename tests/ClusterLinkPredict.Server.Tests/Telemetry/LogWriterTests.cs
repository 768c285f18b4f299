using System.Text.Json.Nodes;
using ClusterLinkPredict.Server.Telemetry;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Tests.Telemetry;

public partial class LogWriterTests
{
    [Fact]
    public void A_JSON_line_carries_the_id_of_its_sweep()
    {
        JsonNode line = JsonNode.Parse(Line(LogFormat.Json, "a\n\"b\""));

        Assert.Equal(
            ("warning", "0123", "Sweep 0123 of a\n\"b\" stalled."),
            ((string)line["level"], (string)line["sweep_id"], (string)line["message"])
        );
    }

    [Theory]
    [InlineData("Text")]
    [InlineData("Json")]
    public void An_event_is_one_line_with_no_secret(string format)
    {
        string line = Line(Enum.Parse<LogFormat>(format), $"{TestApi.Token}\nforged line");

        Assert.DoesNotContain('\n', line);
        Assert.DoesNotContain(TestApi.Token, line);
        Assert.Contains("refused [secret]", line);
    }

    private static string Line(LogFormat format, string network)
    {
        List<string> lines = [];
        using var writer = new LogWriter(lines.Add, format, _ => LogLevel.Warning, () => [TestApi.Token]);
        ILogger log = writer.CreateLogger("Tests");
        Quiet(log);
        Stalled(log, new IOException($"refused {TestApi.Token}"), "0123", network);
        return Assert.Single(lines);
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "Sweep {SweepId} of {Network} stalled.")]
    private static partial void Stalled(ILogger log, Exception exception, string sweepId, string network);

    [LoggerMessage(Level = LogLevel.Information, Message = "Below the level.")]
    private static partial void Quiet(ILogger log);
}
