namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>Long work stays off the pool of threads, which also carries a cluster's heartbeats.</summary>
internal static class OwnThread
{
    public static Task<T> Run<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
