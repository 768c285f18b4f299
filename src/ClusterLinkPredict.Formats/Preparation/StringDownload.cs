using System.Net;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Formats.Preparation;

/// <summary>One of STRING's files for one species. It enters the cache only once it has unpacked to its end.</summary>
/// <param name="Kind">One of <see cref="Kinds"/>.</param>
internal sealed partial record StringDownload(int Species, string Version, string Kind, Uri Server)
{
    public const string PublicServer = "https://stringdb-downloads.org/download";

    private const int Attempts = 4;

    /// <summary>A server that asks for a longer wait is given up.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    public static IReadOnlyList<string> Kinds { get; } =
    [
        "links",
        "links.detailed",
        "links.full",
        "physical.links",
        "physical.links.detailed",
        "physical.links.full",
        "info",
        "aliases",
    ];

    public string FileName => $"{Species}.protein.{Kind}.v{Version}.txt.gz";

    public Uri Address => new($"{Server.AbsoluteUri.TrimEnd('/')}/protein.{Kind}.v{Version}/{FileName}");

    /// <summary>The wait before the second attempt. It doubles after each.</summary>
    public TimeSpan Pause { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long the server may send nothing.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Told the bytes so far, and the total or 0.</summary>
    public Action<long, long> Progress { get; init; } = (_, _) => { };

    public Action<string> Notice { get; init; } = _ => { };

    /// <exception cref="InputException">
    /// A part is not of its kind. All of them end up in an address and a path.
    /// </exception>
    public static StringDownload Of(int species, string version, string kind, string server)
    {
        (version, kind) = (
            version.TrimStart('v'),
            kind.ToLowerInvariant().Replace("protein.", "", StringComparison.Ordinal)
        );
        return !VersionNumber().IsMatch(version)
                ? throw new InputException($"--version takes a number such as 12.0 or 11.5, not '{version}'.")
            : !Kinds.Contains(kind)
                ? throw new InputException($"--kind takes one of {string.Join(", ", Kinds)}, not '{kind}'.")
            : !Uri.TryCreate(server, UriKind.Absolute, out Uri? address)
            || address is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
                ? throw new InputException("--server takes an http:// or https:// address, with no password or query.")
            : new StringDownload(species, version, kind, address);
    }

    /// <summary>Each server has a folder of its own, so that a mirror's file is never taken for STRING's.</summary>
    public string PathIn(string cache) =>
        Path.Combine(cache, NotInNames().Replace(Server.Authority + Server.AbsolutePath.TrimEnd('/'), "_"), FileName);

    /// <exception cref="InputException">The server has no such file, or it is past the limit on size.</exception>
    /// <exception cref="HttpRequestException">Every attempt failed, or the server refused for good.</exception>
    public async Task SaveAsync(string path, ReadContext context)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var client = new HttpClient { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("linkpredict");
        for (int attempt = 1; ; attempt++)
        {
            TimeSpan wait = Pause * (1 << (attempt - 1));
            try
            {
                await AttemptAsync(client, path, context, asked => wait = asked > wait ? asked : wait);
                return;
            }
            catch (Exception fault) when (!context.Cancellation.IsCancellationRequested && CauseOf(fault) is { } cause)
            {
                bool lasting =
                    fault is HttpRequestException
                    {
                        StatusCode: < HttpStatusCode.InternalServerError
                            and not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests)
                    };
                string when = wait > LongestWait ? $"in {wait.TotalMinutes:N0} minutes, as the server asks" : "later";
                if (lasting || attempt == Attempts || wait > LongestWait)
                {
                    throw new HttpRequestException(
                        $"{Address} could not be fetched: {cause}. Nothing was kept. "
                            + $"Try again {when}, or download it by hand.",
                        fault
                    );
                }

                Notice($"Attempt {attempt} of {Attempts} failed: {cause}. Trying again in {wait.TotalSeconds:N0} s.");
                await Task.Delay(wait, context.Cancellation);
            }
        }
    }

    /// <summary>Null for a fault that is not the server's or the network's, such as a full disk.</summary>
    private static string? CauseOf(Exception fault) =>
        fault switch
        {
            HttpRequestException { StatusCode: { } status } => $"the server answered {(int)status}",
            HttpRequestException => fault.Message.TrimEnd('.'),
            OperationCanceledException => "the server stopped answering",
            InvalidDataException => "what came is not a whole gzip file",
            HttpIOException or IOException { InnerException: System.Net.Sockets.SocketException } =>
                "the connection broke",
            _ => null,
        };

    /// <param name="retryAfter">Hears how long the server asks to be left alone, if it does.</param>
    private async Task AttemptAsync(HttpClient client, string path, ReadContext context, Action<TimeSpan> retryAfter)
    {
        using var input = new Input(Address.ToString(), new ReadOptions(), context);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        silence.CancelAfter(Patience);
        using HttpResponseMessage response = await client.GetAsync(
            Address,
            HttpCompletionOption.ResponseHeadersRead,
            silence.Token
        );
        if (response.StatusCode == HttpStatusCode.NotFound)
        {
            throw new InputException(
                $"There is no {Address}. Check --species (an NCBI taxon, such as 9606 for human), --version (such as "
                    + "12.0) and --kind."
            );
        }

        retryAfter(RetryAfter.Of(response) ?? TimeSpan.Zero);
        long total = response.EnsureSuccessStatusCode().Content.Headers.ContentLength ?? 0,
            done = 0;
        CheckedStream.CheckSize(total, input);
        using var file = new OutputFile(path, compress: false);
        using Stream body = await response.Content.ReadAsStreamAsync(silence.Token);
        var buffer = new byte[1 << 16];
        for (int count; (count = await body.ReadAsync(buffer, silence.Token)) > 0; silence.CancelAfter(Patience))
        {
            CheckedStream.CheckSize(done += count, input);
            await file.Stream.WriteAsync(buffer.AsMemory(0, count), context.Cancellation);
            Progress(done, total);
        }

        file.Stream.Position = 0;
        using Stream unpacked = Packing.OpenGzip(file.Stream);
        long size = 0;
        for (int count; (count = unpacked.Read(buffer)) > 0; context.Cancellation.ThrowIfCancellationRequested())
        {
            CheckedStream.CheckSize(size += count, input);
        }

        if (size == 0)
        {
            throw new InvalidDataException("The file is empty.");
        }

        file.Commit();
    }

    [GeneratedRegex(@"\A[0-9]{1,3}(\.[0-9]{1,2}[a-z]?)?\z")]
    private static partial Regex VersionNumber();

    [GeneratedRegex("[^A-Za-z0-9.-]")]
    private static partial Regex NotInNames();
}
