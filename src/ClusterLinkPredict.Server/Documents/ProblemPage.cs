using ClusterLinkPredict.Reports.Page;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>A refusal for a person in a browser, which says what to do next.</summary>
internal static class ProblemPage
{
    /// <summary>A query that has the browser ask for a token, even where it has just sent a wrong one.</summary>
    public const string SignIn = "sign-in";

    /// <summary>The API's routes answer in JSON whoever asks, since some libraries accept HTML by default.</summary>
    public static bool Suits(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
        && !request.Path.StartsWithSegments("/v1")
        && request.GetTypedHeaders().Accept.Any(type => type.MediaType == "text/html");

    public static Document Of(HttpRequest request, int status, string detail)
    {
        // Links are relative, so that they keep a proxy's prefix and the key in a node's link.
        int depth = Math.Max(0, (request.Path.Value ?? "").Count(letter => letter == '/') - 1);
        Html home = $"""<a href="./{string.Concat(Enumerable.Repeat("../", depth))}">the cluster's status</a>""";
        bool gaveToken = request.Headers.Authorization.Count > 0;
        (string title, Html advice) = status switch
        {
            401 => (
                gaveToken ? "That token was refused" : "This cluster needs a token",
                Html.Of(
                    $"""
                    <p><a href="?{SignIn}">Sign in</a> with any user name, and your token as the password. Whoever runs
                    the cluster can give you one. On your own node, open the link that it printed when it last started.
                    </p>
                    """
                )
            ),
            404 => (
                "There is no such page",
                Html.Of($"<p>What it showed may have been deleted or pruned. See {home} for what there is.</p>")
            ),
            _ => ("This page cannot be shown", Html.Of($"<p>{detail}</p><p>Load it again, or see {home}.</p>")),
        };
        Html body = $"""
            <header><p class="kind">linkpredict</p><h1>{title}</h1></header>
            <main><section>{advice}</section></main>
            """;
        return new Document($"{title} · linkpredict", body) { Style = Document.BaseStyle };
    }
}
