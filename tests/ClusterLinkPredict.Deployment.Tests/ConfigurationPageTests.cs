using ClusterLinkPredict.Configuration;

namespace ClusterLinkPredict.Deployment.Tests;

public class ConfigurationPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.PathOf("docs/configuration.md"));

    [Fact]
    public void The_page_lists_every_key_with_its_default_and_no_other()
    {
        IEnumerable<string> rows = Page.Split("| Key | Default |")[1..]
            .SelectMany(table => table.Split("\n\n")[0].Trim().Split('\n')[2..])
            .Select(row => string.Join(" = ", row.Split('|')[1..3].Select(cell => cell.Trim(' ', '`'))));
        Assert.Equal(
            Settings.Defaults.Keys.Select(key => $"{key} = {Settings.Defaults.Text(key)}").Order(),
            rows.Order()
        );
    }

    [Fact]
    public void Its_example_is_a_valid_file()
    {
        using var folder = new ScratchFolder();
        Settings settings = Settings.Load(folder.Write("node.conf", Page.Split("```hocon\n")[1].Split("```")[0]), _ =>
            null
        );
        Assert.Equal((8, 3), (settings.Number("threads"), settings.List("node.join").Length));
    }
}
