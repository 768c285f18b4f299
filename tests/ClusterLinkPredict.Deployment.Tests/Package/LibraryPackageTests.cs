using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace ClusterLinkPredict.Deployment.Tests.Package;

/// <summary>The .NET library as a user's own program meets it: packed, outside the checkout, and in German.</summary>
[Trait("Speed", "Slow")]
public sealed class LibraryPackageTests(LibraryPackageTests.UserProject user)
    : IClassFixture<LibraryPackageTests.UserProject>
{
    private const string Id = "ClusterLinkPredict.Engine";

    [Fact]
    public void The_package_holds_the_engine_with_its_parts_and_docs_and_needs_only_what_reads_files()
    {
        using ZipArchive package = ZipFile.OpenRead(user.Package);
        using Stream manifest = package.GetEntry($"{Id}.nuspec").Open();
        static IEnumerable<string> Named(XDocument document, string element, string attribute) =>
            document
                .Descendants()
                .Where(each => each.Name.LocalName == element)
                .Select(each => (string)each.Attribute(attribute))
                .Order();

        string[] files = ["Core.dll", "Engine.dll", "Engine.xml", "Formats.dll", "Indices.dll", "Learning.dll"];
        Assert.Equal(
            files.Select(file => $"ClusterLinkPredict.{file}"),
            package
                .Entries.Where(entry => entry.FullName.StartsWith("lib/", StringComparison.Ordinal))
                .Select(entry => entry.Name)
                .Order()
        );
        Assert.Equal(
            Named(
                XDocument.Load(Repository.PathOf("src/ClusterLinkPredict.Formats/Packages.props")),
                "PackageReference",
                "Include"
            ),
            Named(XDocument.Load(manifest), "dependency", "id")
        );
        Assert.DoesNotMatch(
            "Akka|AspNetCore",
            File.ReadAllText(user.Folder.PathOf("out/User.deps.json"))
                + File.ReadAllText(user.Folder.PathOf("out/User.runtimeconfig.json"))
        );
    }

    [Fact]
    public void The_manuals_example_prints_the_commands_links()
    {
        string[] predict = ["predict", "example:lesmis", "--index", "rWRA", "--top", "3", "--format", "json"];
        JsonArray links = JsonNode.Parse(Shell.Run(Repository.Command, predict).Succeeded())["links"].AsArray();

        Assert.Equal(
            links.Select(link => $"{link["source"]} {link["target"]} {(double)link["score"]:F4}".Replace('.', ',')),
            user.Run().Succeeded().TrimEnd().Split('\n')
        );
    }

    [Fact]
    public void Names_that_German_sorts_otherwise_change_no_bit()
    {
        string[] starts = ["a", "B", "ä", "Z", "_", "ß", "a-", "É"];
        string text = System.Text.RegularExpressions.Regex.Replace(Communities.Text(1, 90, 12), @"n(\d+)", name =>
            $"{starts[name.Value[^1] % starts.Length]}{name.Groups[1]}"
        );
        string file = user.Folder.Write("links.tsv", text);

        JsonNode expected = JsonNode.Parse(
            Shell.Run(Repository.Command, ["predict", file, "--explain", "--format", "json"]).Succeeded()
        );

        Assert.Equal($"{expected["links"]}", $"{JsonNode.Parse(user.Run(file).Succeeded())["links"]}");
    }

    [Fact]
    public void A_gzip_that_is_cut_off_is_refused()
    {
        using var packed = new MemoryStream();
        using (var text = new StreamWriter(new GZipStream(packed, CompressionLevel.Fastest)))
        {
            text.Write(Communities.Text(1, 90, 12));
        }

        File.WriteAllBytes(user.Folder.PathOf("cut.tsv.gz"), packed.ToArray()[..^8]);

        Assert.Contains("cut off or damaged", user.Run("cut.tsv.gz").Error);
    }

    /// <summary>Its program is the manual's example. Given a file, it prints that file's prediction instead.</summary>
    public sealed class UserProject : IDisposable
    {
        private const string Prelude = """
            if (args is [var path])
            {
                var asked = new PredictionRequest(path) { Explain = true };
                var json = new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
                Console.WriteLine(JsonSerializer.Serialize(await new LinkPredictor().PredictAsync(asked), json));
                return;
            }
            """;

        private const string Project = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <RestorePackagesPath>packages</RestorePackagesPath>
                <RestoreAdditionalProjectSources>feed</RestoreAdditionalProjectSources>
                <DefaultItemExcludes>packages/**</DefaultItemExcludes>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="{Id}" Version="{Release.Version}" />
              </ItemGroup>
            </Project>
            """;

        public UserProject()
        {
            string page = File.ReadAllText(Repository.PathOf("docs/libraries.md"));
            string[] example = Assert.Single(page.Split("```csharp\n")[1..]).Split("```")[0].Split("\n\n", 2);
            Folder.Write("Program.cs", $"using System.Text.Json;\n{example[0]}\n{Prelude}\n{example[1]}");
            Folder.Write("User.csproj", Project);
            string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
            string[] pack = ["pack", Repository.PathOf($"src/{Id}"), "--no-build", "--configuration", configuration];
            Dotnet([.. pack, "--output", Folder.PathOf("feed"), $"-p:MinVerVersionOverride={Release.Version}"]);
            Dotnet(["build", "--output", "out"]);
        }

        public string Package => Folder.PathOf($"feed/{Id}.{Release.Version}.nupkg");

        internal ScratchFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();

        internal Outcome Run(params string[] arguments) =>
            Shell.Run(
                "dotnet",
                ["out/User.dll", .. arguments],
                new Dictionary<string, string>
                {
                    ["LC_ALL"] = "de_DE.UTF-8",
                    ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = null,
                },
                folder: Folder.Path
            );

        private void Dotnet(string[] arguments) =>
            Shell.Run("dotnet", [.. arguments, "--disable-build-servers"], folder: Folder.Path).Succeeded();
    }
}
