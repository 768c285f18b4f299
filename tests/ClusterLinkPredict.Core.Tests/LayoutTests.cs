using System.Xml.Linq;

namespace ClusterLinkPredict.Core.Tests;

public class LayoutTests
{
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Core"] = [],
        ["Formats"] = ["Core"],
        ["Learning"] = ["Core"],
        ["Reports"] = ["Core"],
        ["Configuration"] = ["Core"],
        ["Cluster"] = ["Core", "Configuration"],
        ["Server"] = ["Core", "Configuration", "Formats", "Reports"],
        ["Cli"] = ["Core", "Configuration", "Formats", "Learning", "Reports", "Cluster", "Server"],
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

    private static IEnumerable<string> References(string part, string kind) =>
        XDocument
            .Load(Repository.PathOf($"src/ClusterLinkPredict.{part}/ClusterLinkPredict.{part}.csproj"))
            .Descendants(kind)
            .Select(item => (string)item.Attribute("Include"));
}
