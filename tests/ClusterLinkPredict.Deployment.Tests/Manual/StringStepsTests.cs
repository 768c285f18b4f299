using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClusterLinkPredict.Deployment.Tests.Package;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>Runs the STRING steps of docs/start.md as written, with a local server in place of STRING's.</summary>
[Trait("Speed", "Slow")]
public class StringStepsTests
{
    private const string ToOurServer = """
        linkpredict() {
          if [ "$2" = fetch ]; then set -- "$@" --server "$SERVER"; fi
          "$LINKPREDICT_COMMAND" "$@"
        }

        """;

    [Fact]
    public void They_rank_links_and_count_those_that_the_later_release_has()
    {
        string[][] later = [.. Communities.Text(1, 150, 20).Trim().Split('\n').Select(line => line.Split('\t'))];
        string[][] earlier = [.. later.Where((_, link) => link % 5 > 0)];
        using var server = new FileServer(LinksFile(earlier), LinksFile(later), NamesFile(later));
        using var folder = new ScratchFolder();
        Dictionary<string, string> environment = Release.NewUser(folder);
        environment["SERVER"] = server.Address;
        environment["LINKPREDICT_COMMAND"] = Repository.Command;
        string steps = new Page("docs/start.md").Blocks("sh").Single(block => block.Contains("network fetch"));

        string shell = Shell.Run("bash", ["-euc", ToOurServer + steps], environment, folder: folder.Path).Succeeded();

        Assert.Equal(
            [
                "/download/protein.physical.links.v11.5/511145.protein.physical.links.v11.5.txt.gz",
                "/download/protein.physical.links.v12.0/511145.protein.physical.links.v12.0.txt.gz",
                "/download/protein.info.v11.5/511145.protein.info.v11.5.txt.gz",
            ],
            server.Paths
        );
        string[][] missing = [.. File.ReadLines(folder.PathOf("missing.csv")).Skip(1).Select(line => line.Split(','))];
        HashSet<(string, string)> links = [.. later.Where(link => Score(link) >= 400).SelectMany(BothWays)];
        int confirmed = missing.Count(pair => links.Contains((pair[0], pair[1])));
        Assert.Equal(100, missing.Length);
        Assert.InRange(confirmed, 20, 100);
        Assert.Contains($"\n{confirmed}\n", shell);
        Assert.Matches(@"\ndnaK +gene", shell);
        Assert.Matches(@"\nL3 +0\.\d", shell);
    }

    private static string Id(string node) => $"511145.{node}";

    private static (string, string)[] BothWays(string[] link) =>
        [(Id(link[0]), Id(link[1])), (Id(link[1]), Id(link[0]))];

    private static int Score(string[] link) => 300 + (17 * int.Parse(link[2], CultureInfo.InvariantCulture));

    private static Reply LinksFile(string[][] links) =>
        Gzipped(
            "protein1 protein2 combined_score",
            links.SelectMany(link => BothWays(link).Select(ends => $"{ends.Item1} {ends.Item2} {Score(link)}"))
        );

    /// <summary>The protein with the most links is dnaK.</summary>
    private static Reply NamesFile(string[][] links) =>
        Gzipped(
            "#string_protein_id\tpreferred_name\tprotein_size\tannotation",
            links
                .SelectMany(link => link[..2])
                .CountBy(node => node)
                .OrderByDescending(node => node.Value)
                .Select((node, rank) => $"{Id(node.Key)}\t{(rank == 0 ? "dnaK" : $"gene{rank}")}\t300\tA protein.")
        );

    private static Reply Gzipped(string header, IEnumerable<string> rows)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(string.Join('\n', [header, .. rows, ""])));
        }

        return new Reply(200, bytes.ToArray());
    }
}
