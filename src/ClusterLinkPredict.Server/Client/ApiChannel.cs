using System.Diagnostics;
using System.Net;
using System.Text.Json;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Server.Documents;
using ClusterLinkPredict.Server.Security;

namespace ClusterLinkPredict.Server.Client;

/// <param name="Body">Makes the content anew for each attempt.</param>
internal sealed record ApiCall(HttpMethod Method, string Path, Func<HttpContent>? Body = null)
{
    /// <summary>For one attempt, so that a frozen node is given up on.</summary>
    public TimeSpan Limit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>For how long a cluster that has answered before is tried again.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);
}

/// <summary>
/// Carries calls to whichever of a cluster's nodes answers, and turns refusals back into exceptions. A cluster that has
/// never answered fails at once, since the URL is probably wrong; one that has is waited for, and never for less than a
/// Retry-After says. Every call is safe to repeat.
/// </summary>
/// <remarks>
/// The loop is not Http.Resilience's retry, which sends one request to one address again. Here each attempt goes to the
/// next node with a new body, the pause comes only after a whole round, and the node that answered is kept.
/// </remarks>
internal sealed class ApiChannel(ClusterAddress address, Action<string> notice) : IDisposable
{
    /// <summary>A call with less patience fails, rather than heed a longer Retry-After.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(2);

    private readonly HttpClient http = Connect(address);
    private volatile bool hasAnswered;
    private int current;
    private bool waiting;

    public async Task<T> ReadAsync<T>(ApiCall call, CancellationToken cancellation) =>
        await SendAsync(call, ParsedAsync<T>, cancellation)
        ?? throw Unreachable.NotOurs(address.Urls[current], "something else");

    public Task SendAsync(ApiCall call, CancellationToken cancellation) =>
        SendAsync(call, (_, _) => Task.FromResult(true), cancellation);

    /// <param name="read">Reads an answer as it arrives, so that a long one is never held as text.</param>
    public async Task<T> SendAsync<T>(
        ApiCall call,
        Func<Stream, CancellationToken, Task<T>> read,
        CancellationToken cancellation
    )
    {
        var failing = new Stopwatch();
        TimeSpan asked = TimeSpan.Zero;
        for (int attempt = 1; ; attempt++)
        {
            int node = current;
            (T? body, Setback? setback) = await AttemptAsync(address.Urls[node], call, read, cancellation);
            if (setback is not (var passing, var wait))
            {
                Tell(nowWaiting: false, "The cluster answers again.");
                return body!;
            }

            failing.Start();
            asked = wait > asked ? wait : asked;
            current = (node + 1) % address.Urls.Count;
            if (attempt % address.Urls.Count != 0)
            {
                continue;
            }

            bool isLong = asked > LongestPause;
            string advice = isLong ? $" It asks to be tried again in {Words.Duration(asked.TotalSeconds)}." : "";
            if (!hasAnswered || failing.Elapsed >= call.Patience || (asked > LongestWait && asked > call.Patience))
            {
                throw passing.Refusal.Because(passing.Message + advice, passing);
            }

            if (passing.Refusal != Refusal.Busy || isLong)
            {
                Tell(nowWaiting: true, $"Waiting for the cluster. {passing.Message}{advice}");
            }

            double pause = Math.Min(LongestPause.TotalSeconds, attempt / 4.0);
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(pause, asked.TotalSeconds)), cancellation);
            asked = TimeSpan.Zero;
        }
    }

    public void Dispose() => http.Dispose();

    /// <summary>The body, or a failure that may pass. Any other failure is thrown.</summary>
    private async Task<(T? Body, Setback? Passing)> AttemptAsync<T>(
        Uri node,
        ApiCall call,
        Func<Stream, CancellationToken, Task<T>> read,
        CancellationToken cancellation
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(call.Limit);
        using var request = new HttpRequestMessage(call.Method, new Uri(node, call.Path));
        request.Content = call.Body?.Invoke();

        // So that an upload is refused before it is sent, and not as a broken connection halfway through.
        request.Headers.ExpectContinue = call.Method == HttpMethod.Put;
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, limit.Token);
            await using Stream body = await response.Content.ReadAsStreamAsync(limit.Token);
            bool isProblem = response.Content.Headers.ContentType?.MediaType == ProblemDocument.MediaType;
            ProblemDocument? problem = isProblem ? await ParsedAsync<ProblemDocument>(body, limit.Token) : null;
            TimeSpan? wait = RetryAfter.Of(response);
            hasAnswered |= response.IsSuccessStatusCode || problem is not null || wait is not null;
            if (response.IsSuccessStatusCode)
            {
                return (await read(body, limit.Token), null);
            }

            Exception refusal = problem?.ToException() ?? Unreachable.ByProxy(node, (int)response.StatusCode);
            bool mayPass = (int)response.StatusCode is 502 or 503 or 504 || wait is not null;
            mayPass |= problem is null && response.StatusCode == HttpStatusCode.TooManyRequests;
            return mayPass && refusal is OperationException passing
                ? (default, new(passing, wait ?? TimeSpan.Zero))
                : throw refusal;
        }
        catch (Exception exception)
            when (exception is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            string cause = Unreachable.Explain(node, exception);
            return (default, new(Refusal.Unavailable.Because(cause, exception), default));
        }
    }

    private void Tell(bool nowWaiting, string text)
    {
        if (Interlocked.Exchange(ref waiting, nowWaiting) != nowWaiting)
        {
            notice(text);
        }
    }

    private static async Task<T?> ParsedAsync<T>(Stream body, CancellationToken cancellation)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(body, DocumentJson.Default.Options, cancellation);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static HttpClient Connect(ClusterAddress address)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !address.Urls.All(url => url.IsLoopback),
            ConnectTimeout = TimeSpan.FromSeconds(10),
            Expect100ContinueTimeout = TimeSpan.FromSeconds(30),
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            PlaintextStreamFilter = address.MustBeOwn
                ? (opened, cancellation) => OwnerProof.DemandAsync(opened.PlaintextStream, address.Token, cancellation)
                : null,
        };
        if (address.AuthorityPath is { } authority)
        {
            handler.SslOptions.CertificateChainPolicy = ApiCertificate.Trusting(authority);
            handler.SslOptions.RemoteCertificateValidationCallback = Unreachable.RequireTrusted;
        }

        var http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = address.Token is null ? null : new("Bearer", address.Token);
        return http;
    }

    /// <summary>A failure that may pass, and how long the other end asked to be left alone.</summary>
    private sealed record Setback(OperationException Failure, TimeSpan Wait);
}
