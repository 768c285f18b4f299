using System.Net.Security;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Documents;
using ClusterLinkPredict.Server.Security;
using ClusterLinkPredict.Server.Telemetry;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Api;

/// <summary>
/// A node's HTTP server. It starts from an empty builder, so that no ASPNETCORE_ variable or stray file can open
/// another port.
/// </summary>
internal sealed partial class ApiHost(WebApplication app, PageKey? key) : IAsyncDisposable
{
    public const int MostRequestBytes = 4 << 20;

    /// <summary>With the port that was taken, where 0 was asked for.</summary>
    public string Url => app.Urls.Single();

    /// <summary>It holds a key only for a node's owner, since the log of a shared cluster has many readers.</summary>
    public string StatusPage => Url + (key?.Path ?? "/");

    public static async Task<ApiHost> StartAsync(ApiSettings settings, ServedNode node, ILoggerFactory logs)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Listen(kestrel, settings));
        builder
            .Services.AddSingleton(logs)
            .AddSingleton<IHostLifetime, NoSignals>()
            .AddSingleton(_ => new Gate(settings.Tokens, settings.IsLoopback, settings.RequestsPerSecond))
            .AddHttpContextAccessor()
            .AddScoped(all => all.GetRequiredService<IHttpContextAccessor>().HttpContext!.Features.Get<User>()!)
            .AddScoped(all => node.JobsOf(all.GetRequiredService<User>().Name))
            .AddScoped(all => node.UploadsOf(all.GetRequiredService<User>().Name))
            .AddScoped(all => ActivatorUtilities.CreateInstance<JobReader>(all, node.Limits))
            .AddSingleton(new RequestShares(node.UploadsOf(null).Memory, settings))
            .AddRoutingCore()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => UseDocuments(json.SerializerOptions))
            .AddOpenApi(ApiDescription.Configure);
        MetricsExport.Add(builder);

        WebApplication app = builder.Build();
        ILogger log = logs.CreateLogger<ApiHost>();
        app.Use((context, next) => Refusals.CatchAsync(context, next, log));
        PageKey? key = settings is { Owner: not null, Tokens: not null } ? new PageKey() : null;
        if (key is not null)
        {
            app.Use(key.TakeAsync);
        }

        app.UseRouting();
        app.Use(app.Services.GetRequiredService<Gate>().PassAsync);
        RouteList.Map(app, node, settings);
        try
        {
            await app.StartAsync();
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            await app.DisposeAsync();
            string cause = exception.GetBaseException().Message.TrimEnd('.').ToLowerInvariant();
            string fault = $"The API cannot listen on {settings.Endpoint}: {cause}. Choose another address with --api.";
            throw Refusal.Unavailable.Because(fault, exception);
        }

        var host = new ApiHost(app, key);
        string served = node.IsCoordinator ? "The API is" : "Health checks and metrics are";
        Serving(log, served, host.Url, settings.Tokens is null ? "no token" : "a token");
        if (node.IsCoordinator)
        {
            ShowsStatus(log, host.StatusPage);
        }

        return host;
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static void Listen(KestrelServerOptions kestrel, ApiSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
        kestrel.Listen(settings.Endpoint, listener =>
        {
            listener.Protocols = HttpProtocols.Http1;
            if (settings.Certificate is { } certificate)
            {
                SslServerAuthenticationOptions Current() => new() { ServerCertificateContext = certificate.Value };
                listener.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = _ => new(Current()) });
            }
        });
    }

    private static void UseDocuments(JsonSerializerOptions options)
    {
        JsonSerializerOptions documents = DocumentJson.Default.Options;
        options.TypeInfoResolver = DocumentJson.Default;
        options.PropertyNamingPolicy = documents.PropertyNamingPolicy;
        options.RespectNullableAnnotations = options.RespectRequiredConstructorParameters = true;
        (options.NumberHandling, options.AllowDuplicateProperties) = (JsonNumberHandling.Strict, false);
        documents.Converters.ToList().ForEach(options.Converters.Add);
    }

    [LoggerMessage(LogLevel.Information, "{What} at {Url}, with {Guard}.")]
    private static partial void Serving(ILogger log, string what, string url, string guard);

    [LoggerMessage(LogLevel.Information, "The status page is at {Link}")]
    private static partial void ShowsStatus(ILogger log, string link);

    /// <summary>
    /// The command handles signals: on SIGTERM the API must outlive the node's leaving, so that its probes still
    /// answer.
    /// </summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
