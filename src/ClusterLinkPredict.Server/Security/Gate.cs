using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Threading.RateLimiting;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// Marks a route that needs no token, because it tells nothing of any sweep. Every other route is closed by default.
/// </summary>
/// <param name="Unlimited">For probes, which a flood of other requests must not fail.</param>
internal sealed record OpenRoute(bool Unlimited = false);

/// <summary>
/// What every request passes before its route: the rate limit, the token, and the checks that keep web pages out.
/// </summary>
/// <param name="tokens">Null where the node has none.</param>
internal sealed class Gate(Reloading<Tokens>? tokens, bool loopback, int requestsPerSecond) : IDisposable
{
    /// <summary>
    /// It counts by the client's address and user. Requests without a right token count apart, so nobody shuts out a
    /// user who comes through the same proxy.
    /// </summary>
    private readonly PartitionedRateLimiter<Caller> rate = PartitionedRateLimiter.Create(
        (Caller caller) =>
            RateLimitPartition.GetFixedWindowLimiter(caller, _ =>
                new() { PermitLimit = requestsPerSecond, Window = TimeSpan.FromSeconds(1) }
            )
    );

    public void Dispose() => rate.Dispose();

    public Task PassAsync(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        var open = context.GetEndpoint()?.Metadata.GetMetadata<OpenRoute>();
        bool reads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        User? user =
            tokens is null || (reads && PageKey.WasGiven(request)) ? User.Operator
            : Offered(request, reads) is { } token ? tokens.Value.Admit(token)
            : null;
        context.Features.Set(user);

        // A page whose own name has been pointed at 127.0.0.1 would otherwise count as this API's origin.
        if (tokens is null && loopback && !Hosts.IsLoopback(request.Host.Host))
        {
            return context.RefuseAsync(
                403,
                "Without a token, this node answers only to localhost or a loopback address. "
                    + "Use one, or give the node a token."
            );
        }

        var caller = new Caller(context.Connection.RemoteIpAddress, user);
        if (open is not { Unlimited: true } && !rate.AttemptAcquire(caller).IsAcquired)
        {
            context.Response.Headers.RetryAfter = "1";
            return context.RefuseAsync(
                429,
                $"Past the limit of {requestsPerSecond:N0} requests a second (linkpredict.api.requests-per-second). "
                    + "Slow down."
            );
        }

        if (user is null && open is null)
        {
            context.Response.Headers.WWWAuthenticate =
                reads && MayPrompt(request) ? "Basic realm=\"linkpredict\"" : "Bearer";
            return context.RefuseAsync(
                401,
                request.Headers.Authorization.Count == 0
                    ? "The cluster needs a token. Set LINKPREDICT_TOKEN. In a browser, open the link that the node "
                        + "printed, or give the token as the password."
                    : "The cluster refused the token. Check LINKPREDICT_TOKEN."
            );
        }

        return !reads && FromPage(request)
            ? context.RefuseAsync(
                403,
                "A web page or form may not change anything here. Use the linkpredict command, or send "
                    + "application/json."
            )
            : next(context);
    }

    /// <summary>
    /// A browser answers a Basic challenge with its prompt, and shows no page until that is dismissed. So it gets none
    /// for a page's own polling, nor for a token that it has just offered, unless its user asks to sign in again.
    /// </summary>
    private static bool MayPrompt(HttpRequest request) =>
        request.Headers.XRequestedWith.Count == 0
        && (
            request.Headers.Authorization.Count == 0
            || !ProblemPage.Suits(request)
            || request.Query.ContainsKey(ProblemPage.SignIn)
        );

    /// <summary>
    /// A browser repeats Basic credentials unasked, for any page's request, so they only ever open reading.
    /// </summary>
    private static string? Offered(HttpRequest request, bool reads)
    {
        _ = AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out AuthenticationHeaderValue? header);
        string given = header?.Parameter ?? "";
        var decoded = new byte[given.Length];
        return header?.Scheme.ToLowerInvariant() switch
        {
            "bearer" => given,
            "basic"
                when reads
                    && Convert.TryFromBase64String(given, decoded, out int length)
                    && Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2) is [_, var password] => password,
            _ => null,
        };
    }

    /// <summary>
    /// Browsers name the origin of every request that changes something, and a form can send only these three types.
    /// </summary>
    private static bool FromPage(HttpRequest request) =>
        request.Headers.Origin.Count > 0
        || request.HasFormContentType
        || request.ContentType?.StartsWith("text/plain", StringComparison.OrdinalIgnoreCase) == true;

    private sealed record Caller(IPAddress? Address, User? User);
}
