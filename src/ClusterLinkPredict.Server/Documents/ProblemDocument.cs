using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>Every refusal's body, as RFC 9457 lays it out.</summary>
/// <param name="Detail">A sentence for the user, with the cause and what to do.</param>
internal sealed record ProblemDocument(int Status, string Detail)
{
    public const string MediaType = "application/problem+json";

    private static readonly Dictionary<int, Refusal> Refusals = new()
    {
        [401] = Refusal.Unauthorized,
        [403] = Refusal.Forbidden,
        [404] = Refusal.NotFound,
        [409] = Refusal.Conflict,
        [413] = Refusal.TooLarge,
        [429] = Refusal.Busy,
        [503] = Refusal.Unavailable,
    };

    public static ProblemDocument Of(OperationException refused) =>
        new(Refusals.Where(known => known.Value == refused.Refusal).Min(known => known.Key), refused.Message);

    /// <summary>What the node's own operations would have thrown.</summary>
    public Exception ToException() =>
        Status == 400
            ? new InputException(Detail)
            : new OperationException(Refusals.GetValueOrDefault(Status, Refusal.Unavailable), Detail);
}

internal static class Problems
{
    public static Task RefuseAsync(this HttpContext context, int status, string detail)
    {
        var problem = new ProblemDocument(status, detail);
        IResult answer = ProblemPage.Suits(context.Request)
            ? new PageResult(ProblemPage.Of(context.Request, status, detail), status)
            : Results.Json(problem, DocumentJson.Default, ProblemDocument.MediaType, status);
        return answer.ExecuteAsync(context);
    }
}
