namespace ClusterLinkPredict.Soak;

/// <summary>Does something ten times a second on a thread of its own, until it is disposed.</summary>
internal sealed class Repeating : IDisposable
{
    private readonly Thread thread;
    private volatile bool stopped;

    public Repeating(Action action)
    {
        thread = new Thread(() =>
        {
            for (; !stopped; Thread.Sleep(100))
            {
                action();
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
    }

    public void Dispose()
    {
        stopped = true;
        thread.Join();
    }
}
