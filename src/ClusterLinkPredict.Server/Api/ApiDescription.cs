using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace ClusterLinkPredict.Server.Api;

/// <summary>The OpenAPI document, which is made from the routes themselves.</summary>
internal static class ApiDescription
{
    private const string Scheme = "token";

    public static RouteHandlerBuilder Described(this RouteHandlerBuilder route, string operation, string summary) =>
        route.WithName(operation).WithSummary(summary);

    /// <summary>Describes a body whose fields are these options.</summary>
    public static RouteHandlerBuilder TakesOptions(this RouteHandlerBuilder route, IEnumerable<JobOption> options) =>
        route.AddOpenApiOperationTransformer((operation, _, _) =>
        {
            JobOption[] network =
            [
                new("network-hash", OptionKind.Text, Help: "What /v1/networks or /v1/files gave for the network."),
                new("network-name", OptionKind.Text, Help: "What results call the network."),
            ];
            operation.RequestBody!.Content!["application/json"].Schema = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Description = "Any field but the network's may also stand within \"settings\".",
                Required = new HashSet<string> { network[0].Field },
                Properties = network.Concat(options).ToDictionary(option => option.Field, SchemaOf),
            };
            return Task.CompletedTask;
        });

    /// <summary>Typed, so that the document knows of the 204.</summary>
    public static async Task<NoContent> NoContent(this Task work)
    {
        await work;
        return TypedResults.NoContent();
    }

    private static IOpenApiSchema SchemaOf(JobOption option) =>
        new OpenApiSchema
        {
            Description = option.Help is null ? null : JobOptions.Respelled(option.Help, known => known.Field),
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

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type =>
            OpenApiOptions.CreateDefaultSchemaReferenceId(type)?.Replace("Document", "").Replace("View", "");
        options.AddOperationTransformer(
            async (operation, context, cancellation) =>
            {
                context.Document!.AddComponent(
                    "Problem",
                    await context.GetOrCreateSchemaAsync(typeof(ProblemDocument), null, cancellation)
                );
                operation.Responses!["default"] = new OpenApiResponse
                {
                    Description = "A refusal, with its cause.",
                    Content = new Dictionary<string, OpenApiMediaType>
                    {
                        [ProblemDocument.MediaType] = new()
                        {
                            Schema = new OpenApiSchemaReference("Problem", context.Document),
                        },
                    },
                };
                if (
                    operation.RequestBody?.Content?.TryGetValue(UploadRoutes.MediaType, out OpenApiMediaType? upload)
                    == true
                )
                {
                    upload.Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
                }
            }
        );
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new OpenApiInfo
                {
                    Title = "ClusterLinkPredict",
                    Version = "1",
                    Description = "Submits and controls sweeps, predictions and batches. Any coordinator node answers.",
                };
                document.Servers = [new OpenApiServer { Url = "/" }];
                document.AddComponent(
                    Scheme,
                    new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
                );
                document.Security =
                [
                    new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] },
                ];
                return Task.CompletedTask;
            }
        );
    }
}
