using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace ClusterLinkPredict.Server.Api;

/// <summary>The OpenAPI document, which is made from the routes themselves.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static RouteHandlerBuilder Described(this RouteHandlerBuilder route, string operation, string summary) =>
        route.WithName(operation).WithSummary(summary).WithMetadata(new AnyRefusalAttribute());

    /// <summary>Describes a body whose fields are these options, of which the first is required.</summary>
    public static RouteHandlerBuilder TakesOptions(this RouteHandlerBuilder route, IEnumerable<JobOption> options) =>
        route.With(operation =>
            operation.RequestBody!.Content!["application/json"].Schema = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Description = "Any field but the network's may also stand within \"settings\".",
                Required = new HashSet<string> { options.First().Field },
                Properties = options.ToDictionary(option => option.Field, IOpenApiSchema (option) => SchemaOf(option)),
            }
        );

    public static RouteHandlerBuilder TakesQuery(this RouteHandlerBuilder route, IEnumerable<JobOption> options) =>
        route.With(operation => operation.Parameters = [.. options.Select(ParameterOf)]);

    /// <summary>Typed, so that the document knows of the 204.</summary>
    public static async Task<NoContent> NoContent(this Task work)
    {
        await work;
        return TypedResults.NoContent();
    }

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Document", "").Replace("View", "");
        options.AddDocumentTransformer((document, _, cancellation) => Task.Run(() => Describe(document), cancellation));
    }

    private static void Describe(OpenApiDocument document)
    {
        const string About = "Submits and controls sweeps, predictions and batches. Any coordinator node answers.";
        document.Info = new() { Title = "ClusterLinkPredict", Version = "1", Description = About };
        document.Servers = [new() { Url = "/" }];
        document.AddComponent(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
    }

    private static RouteHandlerBuilder With(this RouteHandlerBuilder route, Action<OpenApiOperation> change) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, cancellation) => Task.Run(() => change(operation), cancellation)
        );

    private static OpenApiParameter ParameterOf(JobOption option) =>
        new()
        {
            Name = option.Key,
            In = ParameterLocation.Query,
            Description = option.Help,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };

    private static OpenApiSchema SchemaOf(JobOption option) =>
        new()
        {
            Description = option.Help is null ? null : Names.AsFields(option.Help),
            Type = option.Kind switch
            {
                OptionKind.Switch => JsonSchemaType.Boolean,
                OptionKind.WholeNumber => JsonSchemaType.Integer,
                OptionKind.Number => JsonSchemaType.Number,
                OptionKind.Text => JsonSchemaType.String,
                OptionKind.NamedFiles => JsonSchemaType.Object,
                _ => JsonSchemaType.String | JsonSchemaType.Array,
            },
        };

    private sealed class AnyRefusalAttribute()
        : ProducesResponseTypeAttribute(typeof(ProblemDocument), 400, ProblemDocument.MediaType),
            IApiDefaultResponseMetadataProvider;
}
