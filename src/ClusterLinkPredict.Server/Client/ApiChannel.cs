using System.Diagnostics;
using System.Text.Json;
using ClusterLinkPredict.Engine.Operations;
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
/// never answered fails at once, since the URL is probably wrong; one that has is waited for. Every call is safe to
/// repeat.
/// </summary>
/// <remarks>
/// The loop is not Http.Resilience's retry, which sends one request to one address again. Here each attempt goes to the
/// next node with a new body, the pause comes only after a whole round, and the node that answered is kept.
/// </remarks>
internal sealed class ApiChannel(ClusterAddress address, Action<string> notice) : IDisposable
{
    private readonly HttpClient http = Connect(address);
    private volatile bool hasAnswered;
    private int current;
    private bool waiting;

    public async Task<T> ReadAsync<T>(ApiCall call, CancellationToken cancellation) =>
        Parsed<T>(await SendAsync(call, cancellation)) ?? throw NotOurs(address.Urls[current], "something else");

    public async Task<byte[]> SendAsync(ApiCall call, CancellationToken cancellation)
    {
        var failing = new Stopwatch();
        for (int attempt = 1; ; attempt++)
        {
            int node = current;
            (byte[]? body, OperationException? passing) = await AttemptAsync(address.Urls[node], call, cancellation);
            if (passing is null)
            {
                Tell(nowWaiting: false, "The cluster answers again.");
                return body!;
            }

            failing.Start();
            current = (node + 1) % address.Urls.Count;
            if (attempt % address.Urls.Count != 0)
            {
                continue;
            }

            if (!hasAnswered || failing.Elapsed >= call.Patience)
            {
                throw passing;
            }

            if (passing.Refusal != Refusal.Busy)
            {
                Tell(nowWaiting: true, $"Waiting for the cluster. {passing.Message}");
            }

            await Task.Delay(TimeSpan.FromMilliseconds(Math.Min(2000, 250.0 * attempt)), cancellation);
        }
    }

    public void Dispose() => http.Dispose();

    /// <summary>The body, or a failure that may pass. Any other failure is thrown.</summary>
    private async Task<(byte[]? Body, OperationException? Passing)> AttemptAsync(
        Uri node,
        ApiCall call,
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
            using HttpResponseMessage response = await http.SendAsync(request, limit.Token);
            byte[] body = await response.Content.ReadAsByteArrayAsync(limit.Token);
            bool isProblem = response.Content.Headers.ContentType?.MediaType == ProblemDocument.MediaType;
            ProblemDocument? problem = isProblem ? Parsed<ProblemDocument>(body) : null;
            hasAnswered |= response.IsSuccessStatusCode || problem is not null;
            if (response.IsSuccessStatusCode)
            {
                return (body, null);
            }

            Exception refusal = problem?.ToException() ?? NotOurs(node, $"HTTP {(int)response.StatusCode}");
            bool mayPass = (int)response.StatusCode is 502 or 503 or 504 || response.Headers.RetryAfter is not null;
            return mayPass && refusal is OperationException passing ? (null, passing) : throw refusal;
        }
        catch (Exception exception) when (exception is HttpRequestException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            return (null, Refusal.Unavailable.Because(Unreachable.Explain(node, exception), exception));
        }
    }

    private void Tell(bool nowWaiting, string text)
    {
        if (Interlocked.Exchange(ref waiting, nowWaiting) != nowWaiting)
        {
            notice(text);
        }
    }

    private static T? Parsed<T>(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(body, DocumentJson.Default.Options);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private static OperationException NotOurs(Uri node, string answer) =>
        Refusal.Unavailable.Because(
            $"{node} answered with {answer}, and not as a linkpredict node does. "
                + "Check the URL, and whether it needs https://."
        );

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
        }

        var http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = address.Token is null ? null : new("Bearer", address.Token);
        return http;
    }
}
