using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>All that a model may know: the training links, their direction and times, and the nodes' data.</summary>
internal sealed class KnownData
{
    private const int MostCuts = 8;

    /// <summary>Where a log's cuts give fewer links than this, links hidden at random make it up.</summary>
    private const int FewestExamples = 4000;

    private readonly EventLog? log;
    private readonly Reach? withoutArrows;
    private readonly EvidenceOf[] columns;

    public KnownData(TrainingNetwork training, Threads threads)
    {
        NetworkData data = training.Network.Data;
        (Graph, ColumnNames) = (Graph.Of(training), [.. data.Columns.Select(column => column.Name)]);
        log = data.Events.IsEmpty ? null : new EventLog(data.Events, Graph);
        bool walksWithoutArrows = Graph.IsDirected && Reach.Of(Graph).EveryPair;
        withoutArrows = walksWithoutArrows ? Reach.Of(Graph.Undirected()) with { WholeRows = true } : null;
        columns = data.Columns.IsEmpty ? [] : new ColumnTest(Graph).Choose(data.Columns, threads);
    }

    public Graph Graph { get; }

    /// <summary>They are all the user's columns, whether they are used or not.</summary>
    public string[] ColumnNames { get; }

    /// <summary>Prepares all the known links.</summary>
    public PreparedGraph Prepare(Threads threads) =>
        Prepare(Graph, log?.Past(pair => pair, log.Links.Length), Reach.Of(Graph), threads);

    public PreparedGraph Prepare(Fold fold, Reach reach, Threads threads)
    {
        Graph rest = Graph.Without(fold.Hidden);
        Past? past = fold.Cut is { } cut ? log!.Past(rest.PairOf, cut) : log?.Among(rest);
        return Prepare(rest, past, reach, threads);
    }

    public Fold[] DrawFolds(int count, int size, Protocol protocol, SeededRandom random)
    {
        bool IsIsolated(int x) => Graph.Degree(x) + Graph.Degree(Graph.Twin(x)) == 0;
        int newcomers = columns.Length == 0 ? 0 : Enumerable.Range(0, Graph.NodeCount).Count(IsIsolated);
        Fold[] cuts = log is null ? [] : [.. Fold.AtCuts(Graph, log, Math.Min(count, MostCuts), newcomers > 0)];
        if (cuts.Length > 0)
        {
            count = Math.Clamp((FewestExamples - cuts.Sum(cut => cut.Truth.Length)) / Math.Max(1, size), 0, count);
        }

        return [.. cuts, .. Fold.AtRandom(Graph, count, size, newcomers, protocol, random)];
    }

    private PreparedGraph Prepare(Graph graph, Past? past, Reach reach, Threads threads)
    {
        var (subjects, evidence) = (new Lazy<Subjects>(() => new Subjects(graph)), new List<Evidence>());
        if (graph.IsDirected)
        {
            (Subjects, PreparedGraph)? undirected = withoutArrows is null
                ? null
                : (subjects.Value, new PreparedGraph(subjects.Value.Graph, withoutArrows, threads));
            evidence.Add(new Arrows(graph, undirected));
        }

        // The file's weights may count rows after the cut, so those of a log come from its events.
        if (past is not null)
        {
            evidence.Add(new Activity(graph, subjects.Value, past));
            graph = graph.Weighted(past.Weights());
        }

        evidence.AddRange(columns.Select(column => column(graph, subjects.Value)));
        return new PreparedGraph(graph, reach, threads) { Evidence = [.. evidence] };
    }
}
