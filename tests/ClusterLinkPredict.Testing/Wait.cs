using System.Diagnostics;

namespace ClusterLinkPredict.Testing;

internal static class Wait
{
    /// <summary>
    /// Polls, and returns how long it took. The default limit only ends a hang, so it allows for a loaded machine.
    /// </summary>
    public static TimeSpan Until(Func<bool> reached, Func<string> failure, TimeSpan? limit = null)
    {
        var clock = Stopwatch.StartNew();
        while (!reached())
        {
            if (clock.Elapsed > (limit ?? TimeSpan.FromMinutes(3)))
            {
                throw new TimeoutException(failure());
            }

            Thread.Sleep(100);
        }

        return clock.Elapsed;
    }
}
