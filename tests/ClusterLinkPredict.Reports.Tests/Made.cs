using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Tests;

/// <summary>Results and reports for a test, made without a cluster.</summary>
internal static class Made
{
    public static readonly string[] AwkwardNames =
    [
        "<b>x</b>",
        "=1+1",
        "a_b&c%",
        @"\input{x}$#~^""'--",
        "Müller κB 网络",
    ];

    /// <summary>
    /// A sweep of 1000 links whose indices have these values, one a repetition, for precision, both Pearsons and RMSE
    /// alike.
    /// </summary>
    public static SweepResults Results(params (string Index, double?[] Values)[] indices)
    {
        int repetitions = indices[0].Values.Length;
        var settings = new SweepSettings
        {
            Repetitions = repetitions,
            Indices = [.. indices.Select(index => index.Index)],
        };
        var network = new NetworkSummary("net", new string('a', 64), 200, 1000, 20_000);
        ImmutableArray<IndexFigures> FiguresOf(int repetition) =>
            [
                .. indices.Select(index =>
                    index.Values[repetition] is { } value
                        ? new IndexFigures(index.Index)
                        {
                            [Metric.Precision] = value,
                            [Metric.PearsonAll] = value,
                            [Metric.PearsonTest] = value,
                            [Metric.Rmse] = value,
                        }
                        : new IndexFigures(index.Index)
                ),
            ];
        return new SweepResults(
            new JobStatus(
                settings.IdFor(network.Hash),
                JobPhase.Completed,
                network,
                settings,
                repetitions,
                DateTimeOffset.UnixEpoch
            ),
            [
                .. Enumerable
                    .Range(0, repetitions)
                    .Select(repetition => new RepetitionResult(repetition + 1, FiguresOf(repetition))),
            ]
        );
    }

    /// <summary>A real sweep of a small seeded network.</summary>
    public static ReportEntry Swept(string name, int network, SweepSettings settings = null) =>
        Swept(
            name,
            new SweepInput(Sample.Random(network, 40, 150 + (40 * network)), settings ?? new() { Repetitions = 6 })
        );

    /// <summary>One test set of 12 links on a two-sided network, ranked against given negatives.</summary>
    public static ReportEntry Later(string name)
    {
        (int A, int B)[] pairs = [.. Enumerable.Range(0, 120).Select(i => (i % 10, 10 + (i * i % 23))).Distinct()];
        var network = Network.Create(
            [.. Enumerable.Range(0, 33).Select(node => $"n{node}")],
            [.. pairs.Select(pair => pair.A)],
            [.. pairs.Select(pair => pair.B)],
            [.. pairs.Select(_ => 1.0)],
            WeightScale.Raw,
            [.. Enumerable.Range(0, 33).Select(node => node >= 10)]
        );
        var tests = new TestLinks([.. Enumerable.Range(0, 12).Select(i => i * 7)]);
        var negatives = new Negatives(
            Enumerable
                .Range(0, 230)
                .Select(i => new NodePair(i % 10, 10 + (i / 10)))
                .Where(pair => network.FindLink(pair.Source, pair.Target) < 0)
        );
        var settings = new SweepSettings
        {
            Repetitions = 1,
            Indices = IndexCatalog.Parse(["walks,PA,Katz:beta=0.01:steps=7"]),
            At = [5],
            Trial = Trial.Later,
            TestLinksHash = tests.Hash,
            NegativesHash = negatives.Hash,
        };
        return Swept(name, new SweepInput(network, settings, tests, negatives));
    }

    /// <summary>A real sweep whose first indices go by these names, as outside methods.</summary>
    public static ReportEntry Evaluated(string name, params string[] methods)
    {
        ReportEntry ours = Swept(name, 3);
        ImmutableArray<string> names = [.. methods, .. ours.Settings.Indices[methods.Length..]];
        var results = new SweepResults(
            ours.Status with
            {
                Settings = ours.Settings with { Methods = [.. methods], Indices = names[methods.Length..] },
            },
            [
                .. ours.Results.Repetitions.Select(one =>
                    one with
                    {
                        Indices = [.. one.Indices.Zip(names, (figures, index) => figures with { Index = index })],
                    }
                ),
            ]
        );
        return Entry(name, results);
    }

    public static ReportEntry Swept(string name, SweepInput input)
    {
        var scorer = new PartitionScorer();
        NetworkSummary summary = input.Summary(name);
        var results = new SweepResults(
            new JobStatus(
                input.Id,
                JobPhase.Completed,
                summary,
                input.Settings,
                input.Settings.Repetitions,
                DateTimeOffset.UnixEpoch,
                DateTimeOffset.UnixEpoch
            )
            {
                ComputedBy = "1.2.1",
            },
            [
                .. Enumerable
                    .Range(1, input.Settings.Repetitions)
                    .Select(repetition => new RepetitionResult(
                        repetition,
                        scorer.Score(input, new Partition(repetition, 0, 1), default).Finished
                    )),
            ]
        );
        return Entry(name, results, Topology.Of(input.Network, input.Settings.Protocol));
    }

    public static ReportEntry Entry(string name, SweepResults results, Topology topology = null) =>
        new ReportEntry(
            new BatchEntry(name, $"{name}.tsv", new string('f', 64), null, results.Status.Id, null),
            results,
            topology ?? new Topology(200, 1000, 0, 10, 0.3, 0.2, 1000)
        );

    public static ReportEntry Unreadable(string name) =>
        new ReportEntry(
            new BatchEntry(name, $"{name}.tsv", null, null, null, $"There is no file {name}.tsv. Check the path.")
        );

    public static ReportEntry Stopped(ReportEntry entry, JobPhase phase, int finished, string failure = null) =>
        new ReportEntry(
            entry.Origin,
            new SweepResults(
                entry.Status with
                {
                    Phase = phase,
                    Failure = failure,
                },
                entry.Results.Repetitions[..finished]
            ),
            entry.Topology
        );

    public static Report Report(params IEnumerable<ReportEntry> entries) =>
        Reports.Model.Report.Of(entries, [], "1.2.3");

    /// <summary>The paper's six networks, each with its published figures as one repetition.</summary>
    public static Report Paper() =>
        Report(
            PaperNetwork.All.Select(paper =>
            {
                var settings = new SweepSettings { Repetitions = 1, Protocol = Protocol.Published };
                var network = new NetworkSummary(paper.Name, paper.Name.PadRight(64, '0'), paper.Nodes, paper.Links, 0);
                var figures = IndexCatalog.Nine.Select(
                    (index, row) =>
                        new IndexFigures(index)
                        {
                            [Metric.Precision] = paper.Precision[row],
                            [Metric.PearsonAll] = paper.Pearson[row],
                        }
                );
                return Entry(
                    paper.Name,
                    new SweepResults(
                        new JobStatus(
                            paper.Name,
                            JobPhase.Completed,
                            network,
                            settings,
                            1,
                            DateTimeOffset.UnixEpoch
                        ),
                        [new(1, [.. figures])]
                    ),
                    new Topology(
                        paper.Nodes,
                        paper.Links,
                        0,
                        paper.MeanDegree,
                        paper.Clustering,
                        paper.WeightedClustering,
                        0
                    )
                );
            })
        );

    /// <summary>It has every kind of chart: three networks, hidden shares, a parameter, and lists.</summary>
    public static Report Study()
    {
        string[] indices = ["CN,WRA,WRA:alpha=0.5,WRA:alpha=0,Katz:beta=0.1:steps=3,Katz:beta=0.001:steps=3"];
        var settings = new SweepSettings { Repetitions = 3, Indices = IndexCatalog.Parse(indices) };
        return Report(
            from network in Enumerable.Range(0, 3)
            from share in new[] { 0.1, 0.5, 0.9 }.Take(3 - network)
            let own = settings with { TestFraction = share, PerNode = network == 2 ? 5 : null }
            select Swept(AwkwardNames[network], network, own)
        );
    }

    /// <summary>All that can go wrong or grow large in one night.</summary>
    public static Report BadNight(string title = "night")
    {
        var wide = new SweepSettings
        {
            Repetitions = 6,
            RankingMetrics = true,
            Indices = IndexCatalog.Local,
        };
        SweepResults plain = Results(("CN", [.2, .3, .25]), ("WCN", [null, null, null]), ("learned", [.5, null, .52]));
        SweepResults noted = plain with
        {
            Repetitions =
            [
                .. plain.Repetitions.Select(each =>
                    each with
                    {
                        Indices = each.Indices.SetItem(
                            2,
                            each.Indices[2] with
                            {
                                Note = "Ranked a shortlist of <100> pairs.",
                            }
                        ),
                    }
                ),
            ],
        };
        ReportEntry[] entries =
        [
            .. AwkwardNames.Select((name, network) => Swept(name, network)),
            Swept("wide", 5, wide),
            Swept("wide", 5, wide with { TestFraction = 0.2, Protocol = Protocol.Published }),
            Swept(string.Concat(Enumerable.Repeat("long_name_", 12)), 6, new SweepSettings { Repetitions = 1 }),
            Entry("noted", noted),
            Later("later"),
            Evaluated("evaluated", [.. AwkwardNames, new string('m', 64)]),
            Swept("unbounded", 9) with
            {
                Topology = new Topology(40, 300, 0, 15, 0.4, 3.6e103, 300),
            },
            Stopped(Swept("halfway", 7), JobPhase.Running, 3),
            Stopped(Swept("broken", 8), JobPhase.Failed, 0, "A worker ran out of <memory>."),
            Unreadable("gone"),
        ];
        var batch = new Batch(
            "0123456789ab",
            title,
            DateTimeOffset.UnixEpoch,
            "linkpredict batch run night.conf",
            "1.2.2",
            [.. entries.Select(entry => entry.Origin)]
        );
        return Reports.Model.Report.Of(entries, [batch], "1.2.3");
    }
}
