using Akka.Actor;
using ClusterLinkPredict.Cluster.Limits;

namespace ClusterLinkPredict.Cluster.Actors;

internal sealed record Tick;

internal static class Ticks
{
    /// <summary>One at a time, never periodic: an actor that was held up must not meet a burst of ticks.</summary>
    public static void TickLater(this ITimerScheduler timers) =>
        timers.StartSingleTimer(nameof(Tick), new Tick(), WorkRules.Tick);
}
