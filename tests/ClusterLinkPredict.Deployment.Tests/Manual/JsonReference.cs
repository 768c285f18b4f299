using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Server.Documents;
using static ClusterLinkPredict.Deployment.Tests.Manual.Markdown;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>The reference's sections on what a program reads: routes and fields.</summary>
internal static class JsonReference
{
    /// <summary>Routes that differ only in their noun are one row.</summary>
    public static string Routes(JsonNode openApi) =>
        Table(
            "Route|Query|Answer|What it does",
            from path in openApi["paths"].AsObject()
            from method in path.Value.AsObject()
            let steps = path.Key.Split('/')
            group (Noun: steps[2], Operation: method.Value) by (
                Method: method.Key.ToUpperInvariant(),
                Tail: string.Concat(steps[3..].Select(step => $"/{step}")),
                Summary: (string)method.Value["summary"]
            ) into alike
            let nouns = string.Join('|', alike.Select(route => route.Noun))
            select new[]
            {
                Code($"{alike.Key.Method} /v1/{nouns}{alike.Key.Tail}"),
                Codes(QueryOf(alike.First().Operation)),
                string.Join(", ", alike.Select(route => AnswerOf(route.Operation)).Distinct()),
                alike.Key.Summary,
            }
        );

    /// <summary>A table for each type that is written as JSON, and for each type within those.</summary>
    public static IEnumerable<string> Documents()
    {
        IEnumerable<Type> served = typeof(DocumentJson)
            .CustomAttributes.Where(attribute => attribute.AttributeType == typeof(JsonSerializableAttribute))
            .Select(attribute => (Type)attribute.ConstructorArguments[0].Value);
        Type[] first = [typeof(Prediction), typeof(JobDocument), typeof(ResultsDocument), typeof(ResultsFile)];
        foreach (Type type in first.Concat(served).SelectMany(Within).Distinct())
        {
            string inherited = IsDocument(type.BaseType) ? $"It has the fields of {TextOf(type.BaseType)} too." : "";
            yield return $"### {NameOf(type)}\n\n";
            string summary = $"{SourceComments.Of(type).Split(". ")[0].TrimEnd('.')}. {inherited}".Trim('.', ' ');
            yield return summary == "" ? "" : Paragraph($"{summary}.");
            yield return Table(
                "Field|Type|Meaning",
                from field in FieldsOf(type)
                let name = field.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? Snake(field.Name)
                select new[] { Code(name), TextOf(field.PropertyType), SourceComments.Of(type, field.Name) }
            );
        }
    }

    /// <summary>The paths of a sample's fields, where [] stands for each element of a list.</summary>
    public static IEnumerable<string> Paths(JsonNode sample, string path = "") =>
        sample switch
        {
            JsonObject fields => fields.SelectMany(field => Paths(field.Value, $"{path}.{field.Key}".TrimStart('.'))),
            JsonArray and [JsonObject first, ..] => Paths(first, $"{path}[]"),
            _ => [path],
        };

    private static IEnumerable<string> QueryOf(JsonNode operation) =>
        from parameter in operation["parameters"]?.AsArray() ?? []
        where (string)parameter["in"] == "query"
        select (string)parameter["name"];

    private static string AnswerOf(JsonNode operation)
    {
        (string status, JsonNode answer) = operation["responses"].AsObject().First();
        string schema = ((string)answer["content"]?["application/json"]?["schema"]?["$ref"])?.Split('/')[^1];
        return schema switch
        {
            null => status,
            nameof(JsonObject) => "[as the command's](#other-output)",
            _ => $"[{schema}](#{Page.AnchorOf(schema)})",
        };
    }

    /// <summary>Settings are written by their options' names, and not as their properties.</summary>
    private static bool IsDocument(Type type) =>
        type is { IsEnum: false, IsArray: false, Namespace: { } space }
        && space.StartsWith("ClusterLinkPredict", StringComparison.Ordinal)
        && !type.IsAssignableTo(typeof(JobSettings));

    private static IEnumerable<PropertyInfo> FieldsOf(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(field => field.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition != JsonIgnoreCondition.Always);

    private static Type InnerOf(Type type) => type.GetElementType() ?? type.GenericTypeArguments.LastOrDefault();

    private static IEnumerable<Type> Within(Type type) =>
        IsDocument(type) ? FieldsOf(type).SelectMany(field => Within(field.PropertyType)).Prepend(type)
        : InnerOf(type) is { } inner ? Within(inner)
        : [];

    /// <summary>As the OpenAPI document names it.</summary>
    private static string NameOf(Type type) => type.Name.Replace("Document", "").Replace("View", "");

    private static string Snake(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private static string TextOf(Type type) =>
        type switch
        {
            _ when Nullable.GetUnderlyingType(type) is { } value => TextOf(value),
            _ when IsDocument(type) => $"[{NameOf(type)}](#{Page.AnchorOf(NameOf(type))})",
            { IsEnum: true } => Codes(Enum.GetNames(type).Select(Snake)),
            { GenericTypeArguments: [_, var value] } => $"{TextOf(value)}, by name",
            _ when InnerOf(type) is { } inner => $"list of {TextOf(inner)}",
            _ when type == typeof(string) => "text",
            _ when type == typeof(bool) => "true or false",
            _ when type == typeof(DateTimeOffset) => "time",
            { IsPrimitive: true } => "number",
            _ => "object",
        };
}
