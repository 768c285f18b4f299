using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

public class LinkTests
{
    private static readonly string[] FoldersWithReferences = ["src", "tests", "k8s", "config", "docker", ".ci"];

    [Fact]
    public void Every_link_leads_to_a_file_and_to_a_heading_that_it_has()
    {
        (string From, string To)[] links =
        [
            .. from page in Page.All
            from link in Regex.Matches(page.Prose, @"\]\((?!https?:)([^)]+)\)")
            let target = link.Groups[1].Value
            let file = target[0] == '#' ? page.Name + target : Path.Join(Path.GetDirectoryName(page.Name), target)
            select (page.Name, file),
        ];

        Assert.NotEmpty(links);
        Assert.Equal("", string.Join('\n', links.Where(link => !Exists(link.To))));
    }

    [Fact]
    public void Every_page_that_code_or_a_manifest_names_exists()
    {
        (string From, string To)[] named =
        [
            .. from folder in FoldersWithReferences
            from file in Directory.EnumerateFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories)
            where !file.Contains("node_modules") && !file.Contains("__pycache__")
            from page in Regex.Matches(File.ReadAllText(file), @"\bdocs/[\w-]+\.md(#[\w-]+)?")
            select (file, page.Value),
        ];

        Assert.NotEmpty(named);
        Assert.Equal("", string.Join('\n', named.Where(page => !Exists(page.To))));
    }

    [Fact]
    public void The_manual_is_short_enough_to_read_once()
    {
        Page[] pages = [.. Page.All.Where(page => page.Name.StartsWith("docs", StringComparison.Ordinal))];
        int words = pages.Where(page => page.Name != ReferenceTests.Name).Sum(page => Regex.Count(page.Text, @"\S+"));

        Assert.InRange(pages.Length, 1, 12);
        Assert.InRange(words, 1, 22_000);
    }

    private static bool Exists(string target)
    {
        string[] parts = target.Split('#');
        return Path.Exists(Repository.PathOf(parts[0]))
            && (parts is not [var file, var anchor] || new Page(file).Anchors.Contains(anchor));
    }
}
