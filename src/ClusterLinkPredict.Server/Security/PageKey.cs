using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// The secret in the link that a node prints. It opens reading alone, and ends with the process, so an open page that
/// polls gives nothing to whoever has the port next. It is a path's first part, which the pages' relative links keep: a
/// cookie would go to every other port of the host too.
/// </summary>
internal sealed class PageKey
{
    private readonly Tokens key = Tokens.Parse($"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}", "");

    public string Path => $"{key.All[0]}/";

    public static bool WasGiven(HttpRequest request) => request.PathBase.HasValue;

    /// <summary>Takes the key off a path that begins with it, before routing.</summary>
    public Task TakeAsync(HttpContext context, RequestDelegate next)
    {
        (string path, int length) = (context.Request.Path.Value ?? "", key.All[0].Length);
        if (path.Length > length && path[length] == '/' && key.Admit(path[..length]) is not null)
        {
            (context.Request.PathBase, context.Request.Path) = (new(path[..length]), new(path[length..]));
        }

        return next(context);
    }
}
