using System.Net;
using System.Threading.RateLimiting;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// The limit on requests a second, for each client address. Those without a right token count apart, so that they
/// cannot shut out a user who comes through the same proxy.
/// </summary>
internal sealed class RequestRate(int perSecond) : IDisposable
{
    private readonly PartitionedRateLimiter<(IPAddress?, bool)> limiter = PartitionedRateLimiter.Create<
        (IPAddress?, bool),
        (IPAddress?, bool)
    >(client =>
        RateLimitPartition.GetFixedWindowLimiter(client, _ =>
            new() { PermitLimit = perSecond, Window = TimeSpan.FromSeconds(1) }
        )
    );

    public int PerSecond => perSecond;

    public bool Allows(IPAddress? client, bool admitted)
    {
        using RateLimitLease lease = limiter.AttemptAcquire((client, admitted));
        return lease.IsAcquired;
    }

    public void Dispose() => limiter.Dispose();
}
