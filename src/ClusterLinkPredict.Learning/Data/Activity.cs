using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>How busy each node has been, up to a cut. Nothing after the cut is read.</summary>
internal sealed class Activity : Evidence
{
    private const float Short = 0.01f,
        Middle = 0.05f,
        Long = 0.25f;

    /// <summary>A pair is suggested where its prior is so high that at most this many for each link can be.</summary>
    private const float SuggestedPerLink = 10;

    private readonly Subjects subjects;
    private readonly Record<float>[] records;
    private readonly float perProduct,
        leastProduct;

    /// <summary>The graph's nodes, with those that made most links of late first.</summary>
    private readonly int[] busiest;
    private readonly bool isNext;

    public Activity(Graph graph, Subjects subjects, Past past)
        : base("time", Floats.CountOf<Features>())
    {
        (this.subjects, isNext, records) = (subjects, past.SeeksNext, new Record<float>[subjects.Count]);
        (float[] quick, float[] middling, float[] slow) = (past.Fading(Short), past.Fading(Middle), past.Fading(Long));
        foreach (PastEvent one in past.Events)
        {
            ((int x, int y), int age) = (past.Links[one.Link], past.Now - one.Clock);
            var counts = new Vector3(quick[age], middling[age], slow[age]);
            Add(ref records[subjects[x]], one.IsFirst, (age + 1f) / past.Now, counts);
            Add(ref records[subjects[y]], one.IsFirst, (age + 1f) / past.Now, counts);
        }

        float Total(IEnumerable<int> nodes) => nodes.Sum(NewLinks);
        float products = Total(graph.Candidates.Sources.Nodes) * Total(graph.Candidates.Targets.Nodes);
        perProduct = Floats.Ratio(PriorMass * (graph.Candidates.IsSymmetric ? 2 : 1), products);
        leastProduct = PriorMass / (perProduct * SuggestedPerLink * graph.LinkCount);
        busiest = [.. Enumerable.Range(0, graph.NodeCount).OrderByDescending(NewLinks)];
    }

    public override int OfEachEnd => Floats.CountOf<Record<Sixteen>>();

    public override float PriorMass => 1;

    public override EvidenceBlock Open() => new Block(this);

    public override IEnumerable<int> Suggestions(int x) =>
        busiest.TakeWhile(y => NewLinks(x) * NewLinks(y) > leastProduct);

    public override string? Phrase(int x, int y) =>
        (IsRecent(x), IsRecent(y)) switch
        {
            (true, true) => "recent activity of both",
            (false, false) => null,
            _ => "recent activity of one",
        };

    /// <param name="counts">What the event still counts, under each half-life.</param>
    private static void Add(ref Record<float> node, bool isNewLink, float age, Vector3 counts)
    {
        (node.Age, node.Idle) = (Math.Max(node.Age, age), age);
        node.LatestEvents += counts.X;
        node.Events += counts.Y;
        node.OldEvents += counts.Z;
        if (isNewLink)
        {
            node.SinceNewLink = age;
            node.LatestNewLinks += counts.X;
            node.NewLinks += counts.Y;
            node.OldNewLinks += counts.Z;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float NewLinks(int x) => records[subjects[x]].NewLinks;

    private bool IsRecent(int x) => records[subjects[x]] is { Age: > 0, Idle: <= Middle };

    /// <summary>Times are shares of the clock, and counts fade with the three half-lives.</summary>
    private struct Record<T>
    {
        public T Age, Idle, SinceNewLink;
        public T LatestEvents, Events, OldEvents;
        public T LatestNewLinks, NewLinks, OldNewLinks;
    }

    private struct Features
    {
        public Sixteen IsNext;
        public Record<Sixteen> X, Y;
    }

    private sealed class Block(Activity activity) : EvidenceBlock
    {
        private Record<Sixteen> ofRows;

        public override void Load(ReadOnlySpan<int> rows)
        {
            for (int lane = 0; lane < rows.Length; lane++)
            {
                Floats.SetLane(ref ofRows, lane, activity.records[activity.subjects[rows[lane]]]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Sixteen Prior(int y) => ofRows.NewLinks * (activity.NewLinks(y) * activity.perProduct);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Describe(int y, Span<Sixteen> features)
        {
            ref Features f = ref Floats.Named<Features>(features);
            (f.IsNext, f.X) = (activity.isNext ? Sixteen.One : default, ofRows);
            Floats.SetLanes(ref f.Y, ref activity.records[activity.subjects[y]]);
        }
    }
}
