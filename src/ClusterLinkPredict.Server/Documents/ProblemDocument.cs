using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>Every refusal's body, as RFC 9457 lays it out.</summary>
/// <param name="Detail">A sentence for the user, with the cause and what to do.</param>
internal sealed record ProblemDocument(int Status, string Detail)
{
    public const string MediaType = "application/problem+json";

    private static readonly (Refusal Refusal, int Status)[] Statuses =
    [
        (Refusal.Unauthorized, 401),
        (Refusal.Unauthorized, 403),
        (Refusal.NotFound, 404),
        (Refusal.Conflict, 409),
        (Refusal.TooLarge, 413),
        (Refusal.Busy, 429),
        (Refusal.Unavailable, 503),
    ];

    public static ProblemDocument Of(OperationException refused) =>
        new(Array.Find(Statuses, known => known.Refusal == refused.Refusal).Status, refused.Message);

    /// <summary>What the node's own operations would have thrown.</summary>
    public Exception ToException() =>
        Status == 400
            ? new InputException(Detail)
            : new OperationException(
                Statuses
                    .FirstOrDefault(known => known.Status == Status, (Refusal: Refusal.Unavailable, Status: 0))
                    .Refusal,
                Detail
            );
}

internal static class Problems
{
    public static Task RefuseAsync(this HttpContext context, int status, string detail)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(
            new ProblemDocument(status, detail),
            DocumentJson.Default.ProblemDocument,
            ProblemDocument.MediaType
        );
    }
}
