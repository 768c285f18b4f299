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
                    Description = "Submits and controls sweeps. Any coordinator node answers.",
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
