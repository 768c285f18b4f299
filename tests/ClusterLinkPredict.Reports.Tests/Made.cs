using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;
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
            new SweepStatus(
                SweepInput.IdOf(network.Hash, settings),
                SweepPhase.Completed,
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
    public static ReportEntry Swept(string name, int network, SweepSettings settings = null)
    {
        var input = new SweepInput(
            Sample.Random(network, 40, 150 + (40 * network)),
            settings ?? new SweepSettings { Repetitions = 6 }
        );
        var scorer = new PartitionScorer();
        var summary = new NetworkSummary(
            name,
            input.Network.Hash,
            input.Network.NodeCount,
            input.Network.LinkCount,
            input.Network.TwoStepPaths()
        );
        var results = new SweepResults(
            new SweepStatus(
                input.Id,
                SweepPhase.Completed,
                summary,
                input.Settings,
                input.Settings.Repetitions,
                DateTimeOffset.UnixEpoch,
                DateTimeOffset.UnixEpoch
            ),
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
        ReportEntry.Of(
            new BatchEntry(name, $"{name}.tsv", new string('f', 64), null, results.Status.Id, null),
            results,
            topology ?? new Topology(200, 1000, 0, 10, 0.3, 0.2, 1000)
        );

    public static ReportEntry Unreadable(string name) =>
        ReportEntry.WithoutSweep(
            new BatchEntry(name, $"{name}.tsv", null, null, null, $"There is no file {name}.tsv. Check the path.")
        );

    public static ReportEntry Stopped(ReportEntry entry, SweepPhase phase, int finished, string failure = null) =>
        ReportEntry.Of(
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
                        new IndexFigures(index) { [Metric.Precision] = paper.Precision[row], [Metric.PearsonAll] = paper.Pearson[row] }
                );
                return Entry(
                    paper.Name,
                    new SweepResults(
                        new SweepStatus(
                            paper.Name,
                            SweepPhase.Completed,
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
            Swept("unbounded", 9) with
            {
                Topology = new Topology(40, 300, 0, 15, 0.4, 3.6e103, 300),
            },
            Stopped(Swept("halfway", 7), SweepPhase.Running, 3),
            Stopped(Swept("broken", 8), SweepPhase.Failed, 0, "A worker ran out of <memory>."),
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
