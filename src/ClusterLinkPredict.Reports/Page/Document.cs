using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>
/// A whole page in one file. Its policy allows its own style sheet and script, by their hashes, and nothing else.
/// </summary>
internal sealed record Document(string Title, Html Body)
{
    public string Style { get; init; } = BaseStyle + ChartStyle + Resource(typeof(Document).Assembly, "report.css");

    /// <summary>It may fetch from the page's own origin.</summary>
    public string? Script { get; init; }

    /// <summary>What the script reads. It follows the body, and may be made as it is written.</summary>
    public IEnumerable<Html> Data { get; init; } = [];

    /// <summary>Colours, type and tables: what a report shares with the status page.</summary>
    public static string BaseStyle { get; } = Resource(typeof(Document).Assembly, "page.css");

    /// <summary>The marks of charts, which their own files have too.</summary>
    public static string ChartStyle { get; } = Resource(typeof(Document).Assembly, "chart.css");

    public string ContentSecurityPolicy =>
        $"default-src 'none'; style-src {Hash(Style)}; img-src data:; base-uri 'none'; form-action 'none'"
        + (Script is null ? "" : $"; script-src {Hash(Script)}; connect-src 'self'");

    /// <summary>Reads it with the line ends that a browser hashes, whatever the checkout has.</summary>
    public static string Resource(Assembly assembly, string name)
    {
        Stream? resource = assembly.GetManifestResourceStream(name);
        using var reader = new StreamReader(resource ?? throw new FileNotFoundException($"{name} is not built in."));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    public string ToHtml() => string.Concat(Parts());

    /// <summary>Gives its text a piece at a time, so that a large page is never in memory whole.</summary>
    public IEnumerable<string> Parts() => Data.Prepend(Start).Append(End).Select(part => part.ToString());

    private Html Start =>
        $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="{ContentSecurityPolicy}">
        <link rel="icon" href="data:,">
        <title>{Title}</title>
        <style>{Html.Trusted(Style)}</style>
        </head>
        <body>
        {Body}

        """;

    private Html End =>
        $"""
        {Html.When(Script is not null, $"<script>{Html.Trusted(Script ?? "")}</script>")}
        </body>
        </html>

        """;

    private static string Hash(string inline) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(inline)))}'";
}
