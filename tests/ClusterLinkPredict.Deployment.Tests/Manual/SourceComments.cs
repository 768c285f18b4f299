using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>Reads documentation comments from the source, since most projects build no XML file of them.</summary>
internal static class SourceComments
{
    private const string Comment = @"((?:^ *///.*\n)*)(?:^ *\[.*\n|^\n)*";

    /// <summary>A type's summary, or that of one of its members. It is empty where there is none.</summary>
    public static string Of(Type type, string member = null)
    {
        string declared = $@"(?m){Comment}^(?:\w+ )+(?:record|class|struct) {type.Name}\b((?s:.*?))(?:^}}|^\);|\z)";
        Match declaration = Directory
            .GetFiles(
                Repository.PathOf($"src/ClusterLinkPredict.{type.Namespace.Split('.')[1]}"),
                "*.cs",
                SearchOption.AllDirectories
            )
            .Select(File.ReadAllText)
            .Where(source => source.Contains($" {type.Name}"))
            .Select(source => Regex.Match(source, declared))
            .First(found => found.Success);
        (string above, string body) = (declaration.Groups[1].Value, declaration.Groups[2].Value);
        if (member is null)
        {
            return Inside(above, "summary");
        }

        string own = Regex.Match(body, $@"(?m){Comment}^    public [^(=\n]* {member} [{{=]").Groups[1].Value;
        return Inside(above, $"param name=\"{member}\"") + Inside(own, "summary");
    }

    private static string Inside(string comment, string tag)
    {
        string text = Regex
            .Match(comment.Replace("///", ""), $"(?s)<{tag}>(.*?)</{tag.Split(' ')[0]}>")
            .Groups[1]
            .Value;
        return Regex.Replace(Regex.Replace(text, @"<\w+ \w+=""([^""]*)""\s*/>", "$1"), @"\s+", " ").Trim();
    }
}
