using ClusterLinkPredict.Reports.Page;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>A page as an answer, under its own policy, and written a piece at a time.</summary>
internal sealed class PageResult(Document page, int status = StatusCodes.Status200OK) : IResult
{
    public async Task ExecuteAsync(HttpContext httpContext)
    {
        HttpResponse response = httpContext.Response;
        (response.StatusCode, response.ContentType) = (status, "text/html; charset=utf-8");
        response.Headers.ContentSecurityPolicy = $"{page.ContentSecurityPolicy}; frame-ancestors 'none'";
        response.Headers["Referrer-Policy"] = "no-referrer";
        await using var writer = new StreamWriter(response.Body, bufferSize: 1 << 15, leaveOpen: true);
        foreach (string part in page.Parts())
        {
            await writer.WriteAsync(part.AsMemory(), httpContext.RequestAborted);
        }
    }
}
