using ClusterLinkPredict.Cluster.Wire;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// Simulated time in milliseconds, and a network that in a storm drops, repeats, delays and so reorders. A seed decides
/// it all.
/// </summary>
internal sealed class Schedule(int seed)
{
    public const int Second = 1000,
        LongestDelay = 10 * Second;

    private readonly PriorityQueue<Action, (long Time, long Order)> due = new();
    private long order;

    public Random Random { get; } = new(seed);

    public long Now { get; private set; }

    /// <summary>The chance of each mishap; 0 is calm.</summary>
    public double Storm { get; set; }

    public bool Mishap(double weight = 1) => Random.NextDouble() < Storm * weight;

    public void After(int delay, Action action) => due.Enqueue(action, (Now + delay, order++));

    /// <summary>Each second, while it returns true.</summary>
    public void Ticks(Func<bool> tick) => After(Second + Random.Next(20), () =>
        {
            if (tick())
            {
                Ticks(tick);
            }
        });

    /// <summary>As bytes, so that sender and receiver share nothing.</summary>
    public void Send<T>(T message, Action<T> receive)
        where T : IMessage
    {
        (byte[] bytes, string manifest) = (message.ToByteArray(), WireSerializer.ManifestOf(message));
        Assert.True(bytes.Length < 120_000, "A message does not fit in a frame.");
        for (
            int copies =
                Mishap() ? 0
                : Mishap() ? 2
                : 1;
            copies > 0;
            copies--
        )
        {
            After(
                Mishap() ? Random.Next(LongestDelay)
                    : Storm > 0 ? Random.Next(50)
                    : 1,
                () => receive((T)WireSerializer.Parse(bytes, manifest))
            );
        }
    }

    /// <summary>False where the time ran out first.</summary>
    public bool Run(int seconds, Func<bool> until = null)
    {
        long end = Now + (seconds * Second);
        while (until?.Invoke() != true)
        {
            if (!due.TryPeek(out Action next, out var when) || when.Time > end)
            {
                Now = end;
                return false;
            }

            due.Dequeue();
            Now = when.Time;
            next();
        }

        return true;
    }
}
