namespace ClusterLinkPredict.Deployment.Tests.Package;

[Collection(nameof(Release))]
public class WheelTests(Release release)
{
    /// <summary>The venv takes pandas and the rest from the system, so no package index is asked.</summary>
    [Fact]
    public void In_a_fresh_venv_it_gives_the_command_and_agrees_with_networkx()
    {
        string python = Needs.Python("ensurepip", "igraph", "networkx", "pandas", "pytest", "scipy");
        string wheel = Assert.Single(Directory.GetFiles(release.Packages, "*.whl"));
        using var home = new ScratchFolder();
        string Run(string program, params string[] arguments) =>
            Shell.Run(program, arguments, Release.NewUser(home), folder: home.Path).Succeeded().Trim();
        string Python(params string[] arguments) => Run(home.PathOf("venv/bin/python"), arguments);

        Run(python, "-m", "venv", "--system-site-packages", home.PathOf("venv"));
        Python("-m", "pip", "install", "--no-index", wheel);

        Assert.Equal($"linkpredict-{Release.Version}-py3-none-manylinux_2_28_x86_64.whl", Path.GetFileName(wheel));
        Assert.Equal(release.FullVersion, Run(home.PathOf("venv/bin/linkpredict"), "--version"));
        Assert.StartsWith(home.PathOf("venv"), Python("-c", "import linkpredict; print(linkpredict.__file__)"));
        string[] tests = ["tests/python/test_networkx.py", "tests/python/test_graphs.py"];
        Assert.Matches(@"\d+ passed", Python(["-m", "pytest", "-q", .. tests.Select(Repository.PathOf)]));
    }
}
