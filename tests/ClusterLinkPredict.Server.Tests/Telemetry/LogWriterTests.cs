using System.Text.Json.Nodes;
using ClusterLinkPredict.Server.Telemetry;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Tests.Telemetry;

public partial class LogWriterTests
{
    [Fact]
    public void A_JSON_line_carries_the_id_of_its_sweep()
    {
        JsonNode line = JsonNode.Parse(Line(asJson: true, "a\n\"b\""));

        Assert.Equal(
            ("warning", "0123", "Sweep 0123 of a\n\"b\" stalled."),
            ((string)line["level"], (string)line["sweep_id"], (string)line["message"])
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_event_is_one_line_with_no_secret(bool asJson)
    {
        string line = Line(asJson, $"{TestApi.Token}\nforged line");

        Assert.DoesNotContain('\n', line);
        Assert.DoesNotContain(TestApi.Token, line);
        Assert.Contains("refused [secret]", line);
    }

    private static string Line(bool asJson, string network)
    {
        List<string> lines = [];
        using var writer = new LogWriter(lines.Add, asJson, Verbose: false, () => [TestApi.Token]);
        ILogger log = writer.CreateLogger("ClusterLinkPredict.Tests");
        Quiet(log);
        Stalled(writer.CreateLogger("Akka"), null, "0123", "a library's");
        Stalled(log, new IOException($"refused {TestApi.Token}"), "0123", network);
        return Assert.Single(lines);
    }

    [LoggerMessage(Level = LogLevel.Warning, Message = "Sweep {SweepId} of {Network} stalled.")]
    private static partial void Stalled(ILogger log, Exception exception, string sweepId, string network);

    [LoggerMessage(Level = LogLevel.Debug, Message = "Below the level.")]
    private static partial void Quiet(ILogger log);
}
