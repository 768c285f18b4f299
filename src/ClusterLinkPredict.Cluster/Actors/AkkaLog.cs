using Akka.Actor;
using Akka.Event;
using Microsoft.Extensions.Logging;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>Passes Akka's log to the host's, under categories that begin with Akka.</summary>
internal sealed class AkkaLog(ILoggerFactory logs) : UntypedActor
{
    protected override void OnReceive(object message)
    {
        if (message is LogEvent line)
        {
            LogLevel level = line switch
            {
                Error => LogLevel.Error,
                Warning => LogLevel.Warning,
                Info => LogLevel.Information,
                _ => LogLevel.Debug,
            };
            ILogger logger = logs.CreateLogger(
                line.LogClass.FullName is ['A', 'k', 'k', 'a', '.', ..] name ? name : "Akka"
            );
            if (logger.IsEnabled(level))
            {
                logger.Log(level, default, line.Message, line.Cause, (text, _) => $"{text}");
            }
        }
    }
}
