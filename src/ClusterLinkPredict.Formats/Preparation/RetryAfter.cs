namespace ClusterLinkPredict.Formats.Preparation;

internal static class RetryAfter
{
    private const int SecondsADay = 24 * 3600;

    /// <summary>
    /// How long an answer asks its client to wait, up to a day. Clocks differ, so a date counts from the answer's own.
    /// </summary>
    public static TimeSpan? Of(HttpResponseMessage response)
    {
        var asked = response.Headers.RetryAfter;
        TimeSpan? wait = asked?.Delta ?? (asked?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow));
        return wait is { TotalSeconds: var seconds } ? TimeSpan.FromSeconds(Math.Clamp(seconds, 0, SecondsADay)) : null;
    }
}
