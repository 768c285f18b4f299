using System.Text.RegularExpressions;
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

    /// <summary>Configuration is too small to have folders.</summary>
    public static TheoryData<string> PartsWithFolders => [.. MayUse.Keys.Except(["Configuration"])];

    [Theory]
    [MemberData(nameof(PartsWithFolders))]
    public void No_folders_refer_to_each_other_in_a_circle(string part)
    {
        string project = $"ClusterLinkPredict.{part}";
        HashSet<string> NamedIn(string folder) =>
            [
                .. SourceFiles($"src/{project}/{folder}")
                    .SelectMany(file => Regex.Matches(File.ReadAllText(file), $@"{Regex.Escape(project)}\.(\w+)"))
                    .Select(match => match.Groups[1].Value)
                    .Where(other => other != folder),
            ];
        var left = Directory
            .GetDirectories(Repository.PathOf($"src/{project}"))
            .Select(Path.GetFileName)
            .ToDictionary(folder => folder, NamedIn);
        Assert.Contains(left.Values, uses => uses.Count > 0);

        // Folders are taken away from the bottom up, until only circles and what stands on them are left.
        while (left.Keys.FirstOrDefault(folder => !left[folder].Overlaps(left.Keys)) is { } lowest)
        {
            left.Remove(lowest);
        }

        Assert.Empty(left.Keys);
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
            .Attributes("Include")
            .Select(include => include.Value);
}
