namespace ClusterLinkPredict.Learning.Models;

/// <summary>
/// The threads that a fit may use. Results come in the order of their items, whichever thread made them.
/// </summary>
internal sealed record Threads(int Count, CancellationToken Cancellation)
{
    public T[] Map<T>(int items, Func<int, T> work) => Map(items, () => 0, (_, item) => work(item));

    /// <summary>Does work that is mostly serial beside other work, where there is more than one thread.</summary>
    public (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        object?[] results = Map(2, item => item == 0 ? first() : (object?)second());
        return ((TFirst)results[0]!, (TSecond)results[1]!);
    }

    /// <param name="start">Makes one thread's buffers.</param>
    public T[] Map<TBuffers, T>(int items, Func<TBuffers> start, Func<TBuffers, int, T> work)
    {
        var results = new T[items];
        int taken = 0;
        void Run()
        {
            TBuffers buffers = start();
            for (int item = Interlocked.Increment(ref taken); item <= items; item = Interlocked.Increment(ref taken))
            {
                Cancellation.ThrowIfCancellationRequested();
                results[item - 1] = work(buffers, item - 1);
            }
        }

        if (Math.Min(Count, items) <= 1)
        {
            Run();
            return results;
        }

        // Threads of their own, since the pool's must stay free for heartbeats and requests.
        Task StartOne(int _) =>
            Task.Factory.StartNew(Run, Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task.WhenAll(Enumerable.Range(0, Math.Min(Count, items)).Select(StartOne)).GetAwaiter().GetResult();
        return results;
    }
}
