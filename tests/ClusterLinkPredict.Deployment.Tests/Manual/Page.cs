using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>A page of the manual.</summary>
/// <param name="Name">Its path from the repository's root.</param>
internal sealed record Page(string Name)
{
    private const string Fenced = @"(?ms)^```(\w*)\n(.*?)^```$";

    public static IEnumerable<Page> All =>
        new[] { Repository.Root, Repository.PathOf("docs"), Repository.PathOf("tests") }
            .SelectMany(folder => Directory.GetFiles(folder, "*.md"))
            .Select(path => new Page(Path.GetRelativePath(Repository.Root, path)));

    public string Text => File.ReadAllText(Repository.PathOf(Name));

    /// <summary>The text without its blocks of code.</summary>
    public string Prose => Regex.Replace(Text, Fenced, "");

    /// <summary>The headings, as GitHub names them in a link.</summary>
    public IEnumerable<string> Anchors =>
        Regex.Matches(Prose, "(?m)^#+ (.*)").Select(heading => AnchorOf(heading.Groups[1].Value));

    public static string AnchorOf(string heading) =>
        Regex.Replace(heading.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-');

    public IEnumerable<string> Blocks(string language) =>
        from block in Regex.Matches(Text, Fenced)
        where block.Groups[1].Value == language
        select block.Groups[2].Value;
}
