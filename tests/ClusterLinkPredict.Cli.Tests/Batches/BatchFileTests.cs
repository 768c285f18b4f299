using ClusterLinkPredict.Cli.Batches;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cli.Tests.Batches;

public sealed class BatchFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void Lists_fan_out_over_the_defaults_and_paths_follow_the_file()
    {
        BatchRequest file = Read(
            """
            batch {
              name = paper
              defaults { repetitions = 30, protocol = published }
              sweeps = [
                { network = "cel.tsv" }
                { network = "in/geom.net", test-fraction = [0.1, 0.2], seed = [1, 2], protocol = null }
              ]
            }
            """
        );
        Assert.Equal("paper", file.Name);
        Assert.Equal(
            [
                "cel 30 Published 1 0.1",
                "geom 30 Standard 1 0.1",
                "geom 30 Standard 1 0.2",
                "geom 30 Standard 2 0.1",
                "geom 30 Standard 2 0.2",
            ],
            file.Items.Select(s =>
                $"{s.Entry.Name} {SettingsOf(s).Repetitions} {SettingsOf(s).Protocol} {SettingsOf(s).Seed} "
                + $"{SettingsOf(s).TestFraction}"
            )
        );
        Assert.Equal(folder.PathOf("in/geom.net"), file.Items[1].Request.Network.Location);
    }

    [Theory]
    [InlineData("\"rwra,cn\"", "CN,rWRA")]
    [InlineData("[CN, rWRA]", "CN,rWRA")]
    [InlineData("[\"CN,RA\", AA]", "CN,RA / AA")]
    [InlineData("[[CN, RA], [AA]]", "CN,RA / AA")]
    public void A_list_of_indices_is_one_sweep_and_a_list_of_such_lists_is_several(string indices, string sweeps) =>
        Assert.Equal(
            sweeps,
            string.Join(
                " / ",
                One($"indices = {indices}").Items.Select(sweep => string.Join(',', SettingsOf(sweep).Indices))
            )
        );

    [Fact]
    public void Reading_options_are_kept_as_flags_and_name_the_sweeps_that_they_fan_out_to()
    {
        BatchRequest file = One(
            "min-weight = [400, 700], ignore-case = true, header = false, columns = [from, \"to node\"], delimiter = "
                + "\"\\t\""
        );
        Assert.Equal(["a, min-weight 400", "a, min-weight 700"], file.Items.Select(sweep => sweep.Entry.Name));
        Assert.All(
            ["--min-weight 400", "--ignore-case", "--no-header", "--columns 'from,to node'", "--delimiter '\t'"],
            flag => Assert.Contains(flag, file.Items[0].Entry.Flags)
        );
    }

    [Fact]
    public void Every_problem_is_named_at_once_and_once()
    {
        string[] lines = Refusal(
                """
                batch {
                  repetitions = 5
                  defaults { protocol = secret, testfraction = 0.2 }
                  sweeps = [
                    { network = "a.tsv", repetitions = [0, 5, many], indices = "CN,XX", weights = heavy }
                    { seed = 1.5, threads = 2 }
                    { network = "-", test-fraction = 1, paper = Yeast, partitions = 0, fresh = [] }
                    "b.tsv"
                    { network = "a.tsv", test-links = "held.tsv", repetitions = 3 }
                  ]
                }
                """
            )
            .Split('\n');
        string[] expected =
        [
            "batch: 'repetitions' does not belong here",
            "defaults: there is no key 'testfraction'. Did you mean test-fraction?",
            "defaults: protocol takes",
            "sweep 1 (a.tsv): A sweep has from 1 to 10,000 repetitions",
            "not 'many'",
            "no index named 'XX'",
            "sweep 1 (a.tsv): weights",
            "sweep 2: threads belongs on the command line",
            "sweep 2: seed takes a whole number",
            "sweep 2: it names no network",
            "standard input",
            "between 0 and 1",
            "not 'Yeast'",
            "partitions takes",
            "fresh takes a value",
            "sweep 4: it must be keys in braces",
            "test-links is one repetition",
            "Also, there is no file",
        ];
        Assert.All(expected, problem => Assert.Single(lines, line => line.Contains(problem)));
        Assert.EndsWith($"has {expected.Length - 1} problems, so nothing was started:", lines[0]);
    }

    [Theory]
    [InlineData("", "has no batch block")]
    [InlineData("batch = 3", "has no batch block")]
    [InlineData("batch { sweeps = [] }", "must be a list")]
    [InlineData("batch { sweeps { network = a } }", "must be a list")]
    [InlineData("batch {\n sweeps = [ { network = a }\n}", "line 3")]
    [InlineData("batch { sweeps = [ { network = example:lesmis } ] }", "double quotes")]
    [InlineData("batch { sweeps = [ { network = \"\" } ] }", "network takes a value")]
    [InlineData("batch { sweeps = [ { network = a, seed { b = 1 } } ] }", "seed takes a value")]
    [InlineData("batch {\n sweeps = [ { network = ${nowhere} } ] }", "line 2: a ${…} names a key that the file")]
    [InlineData("batch {\n sweeps = [ { network = \"C:\\data\" } ] }", "line 2: a backslash in quotes")]
    [InlineData("batch {\n include \"more.conf\" }", "line 2: includes are not supported")]
    [InlineData("batch { sweeps = [ { network = a, indices = CN,RA } ] }", "indices = [CN, RA]")]
    public void A_file_of_the_wrong_shape_says_so(string text, string problem) =>
        Assert.Contains(problem, Refusal(text));

    [Theory]
    [InlineData("batch { defaults { seed = 2 }, sweeps = [ { network = a }, { network = b }, ], }")]
    [InlineData("batch { defaults { seed = 2 } , sweeps = [ { network = a }\n, { network = b } ] },")]
    public void A_comma_may_follow_a_brace(string text)
    {
        Akka.Configuration.Config batch = Configuration.HoconText.Parse(text, "b.conf");

        Assert.Equal(2, batch.GetInt("batch.defaults.seed"));
        Assert.Equal(2, batch.GetValue("batch.sweeps").GetArray().Count);
    }

    [Fact]
    public void A_fan_out_past_the_limit_is_refused_before_it_is_made()
    {
        string many = $"[{string.Join(',', Enumerable.Range(1, 250))}]";
        Assert.Contains(
            "more than 1,000 jobs",
            Refusal(
                $"batch.sweeps = [{{ network = {many}, seed = {many}, repetitions = {many}, partitions = {many} }}]"
            )
        );
    }

    [Fact]
    public void A_value_can_refer_to_another() =>
        Assert.Equal(
            "data/a.tsv",
            Read("in = data\nbatch.sweeps = [{ network = ${in}\"/a.tsv\" }]").Items[0].Entry.Source
        );

    [Fact]
    public void The_shipped_batch_is_the_papers_experiment_on_its_six_networks()
    {
        var file = BatchFile.Read(Repository.PathOf("config/batches/paper.conf"), new JobLimits(1, long.MaxValue));
        Assert.Equal(
            ["hsaPPI", "Cel", "Geom", "String", "Corum", "String_Corum"],
            file.Items.Select(sweep => sweep.Entry.Paper)
        );
        Assert.All(file.Items, sweep =>
            Assert.Equal(new SweepSettings { Protocol = Protocol.Published }, SettingsOf(sweep))
        );
        Assert.All(file.Items, sweep =>
            Assert.Contains(sweep.Entry.Source, File.ReadAllText(Repository.PathOf("docs/evidence.md")))
        );
    }

    [Fact]
    public void The_manuals_example_is_a_batch_of_three_jobs() =>
        Assert.Equal(
            3,
            Read(
                File.ReadAllText(Repository.PathOf("docs/evaluate.md")).Split("```hocon")[1].Split("```")[0]
            ).Items.Count
        );

    public void Dispose() => folder.Dispose();

    private static SweepSettings SettingsOf(BatchItem item) => ((SweepRequest)item.Request).Settings;

    private BatchRequest Read(string text) =>
        BatchFile.Read(folder.Write("night.conf", text), new JobLimits(1, long.MaxValue));

    private BatchRequest One(string keys) => Read($"batch.sweeps = [{{ network = \"a.tsv\", {keys} }}]");

    private string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;
}
