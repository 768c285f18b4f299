using System.Globalization;

namespace ClusterLinkPredict.Benchmarks;

/// <summary>
/// Processor time that a virtual machine wanted and its host gave to others. It shows when a figure is not to be
/// trusted.
/// </summary>
internal sealed class StolenTime
{
    private readonly (long Stolen, long Used) start = Read();

    /// <summary>Of the time wanted since this was made. 0 where the system does not say.</summary>
    public double Percent =>
        Read() is var now && now != start
            ? 100.0 * (now.Stolen - start.Stolen) / (now.Stolen - start.Stolen + now.Used - start.Used)
            : 0;

    private static (long Stolen, long Used) Read()
    {
        if (!File.Exists("/proc/stat"))
        {
            return default;
        }

        // user, nice, system, idle, iowait, irq, softirq, steal
        long[] ticks =
        [
            .. File.ReadLines("/proc/stat")
                .First()
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..]
                .Select(tick => long.Parse(tick, CultureInfo.InvariantCulture)),
        ];
        return (ticks[7], ticks[0] + ticks[1] + ticks[2] + ticks[5] + ticks[6]);
    }
}
