using System.Xml.Linq;

namespace ClusterLinkPredict.Core.Tests;

public class LayoutTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Core"] = [],
        ["Formats"] = ["Core"],
        ["Indices"] = ["Core"],
        ["Learning"] = ["Core", "Indices"],
        ["Engine"] = ["Core", "Formats", "Indices", "Learning"],
        ["Reports"] = ["Engine"],
        ["Configuration"] = ["Core"],
        ["Cluster"] = ["Engine", "Configuration"],
        ["Server"] = ["Engine", "Configuration", "Reports"],
        ["Cli"] = ["Engine", "Configuration", "Reports", "Cluster", "Server"],
    };

    [Fact]
    public void References_point_one_way()
    {
        var parts = Directory
            .GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(project => project.Split('.')[^2]);
        Assert.Equal(MayUse.Keys.Order(), parts.Order());
        Assert.All(MayUse, part =>
            Assert.Empty(
                References(part.Key, "ProjectReference").Select(path => path.Split('.')[^2]).Except(part.Value)
            )
        );
    }

    [Fact]
    public void Core_uses_no_package() => Assert.Empty(References("Core", "PackageReference"));

    [Fact]
    public void No_line_of_code_passes_120_columns()
    {
        IEnumerable<string> tooLong = SourceFiles("src")
            .Concat(SourceFiles("tests"))
            .SelectMany(file => File.ReadLines(file).Index(), (file, line) => (File: file, Line: line))
            .Where(place => place.Line.Item.Length > 120)
            .Select(place => $"{place.File}:{place.Line.Index + 1}");
        Assert.Empty(tooLong);
    }

    [Fact]
    public void Only_Learning_names_the_learned_index()
    {
        string[] naming = [.. SourceFiles("src").Where(file => File.ReadAllText(file).Contains("\"learned\""))];
        Assert.NotEmpty(naming);
        Assert.All(naming, file => Assert.Contains("ClusterLinkPredict.Learning", file));
    }

    private static string[] SourceFiles(string folder) =>
        Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories);

    private static IEnumerable<string> References(string part, string kind) =>
        XDocument
            .Load(Repository.PathOf($"src/ClusterLinkPredict.{part}/ClusterLinkPredict.{part}.csproj"))
            .Descendants(kind)
            .Select(item => (string)item.Attribute("Include"));
}
