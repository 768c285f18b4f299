using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>How alike two nodes' words are, and those of their surroundings.</summary>
internal sealed class Words : Evidence
{
    private const int WordsNamed = 3,
        Samples = 50_000;

    /// <summary>Among more pairs than this, the screen has only a rough prior, and no walk goes far.</summary>
    private const long MostPairsForAll = 25_000_000;

    private readonly WordSpace space;
    private readonly Subjects subjects;
    private readonly Surroundings around;
    private readonly float perAffinity;
    private readonly bool isLarge;

    /// <summary>The topics that give the prior, and how many vectors a node has.</summary>
    private readonly (Sixteen[] Topics, int Width) ofPrior;

    public Words(WordSpace space, Graph graph, Subjects subjects)
        : base(space.Words.Column.Name, Floats.CountOf<Features>())
    {
        (this.space, this.subjects, isLarge) = (space, subjects, graph.Candidates.Count > MostPairsForAll);
        around = new Surroundings(space, subjects.Graph, goesFar: !isLarge);
        (Sixteen[] topics, int width) = ofPrior = isLarge ? (around.Rough(), 1) : (around.Middle, Subspace.Width);
        var (random, sum) = (new SeededRandom(0), 0.0);
        int Any(NodeRange side) => subjects[side.First + random.Below(side.Count)];
        for (int i = 0; i < Samples; i++)
        {
            (int x, int y) = (Any(graph.Candidates.Sources), Any(graph.Candidates.Targets));
            Sixteen products = default;
            for (int part = 0; part < width && x != y; part++)
            {
                products += topics[(x * width) + part] * topics[(y * width) + part];
            }

            sum += Affinity(Vector512.Create(Floats.Sum(products)))[0];
        }

        perAffinity = Floats.Ratio(PriorMass, (float)(sum / Samples * graph.Candidates.Count));
    }

    public override int Screened => isLarge ? 1 : Count;

    public override float PriorMass => 1;

    public override EvidenceBlock Open() => new Block(this);

    public override IEnumerable<int> Suggestions(int x) =>
        space.Alike[PlaceOf(x)].Concat(space.LikedBy[PlaceOf(x)]).SelectMany(subjects.NodesAt);

    public override string? Phrase(int x, int y)
    {
        string[] shared = space.Words.IsDense ? [] : space.Words.Shared(PlaceOf(x), PlaceOf(y));
        string more = shared.Length > WordsNamed ? $" and {shared.Length - WordsNamed} more" : "";
        return shared.Length == 0
            ? $"similar {Name}, theirs or their neighbours'"
            : $"shared {Name} ({string.Join(", ", shared.Take(WordsNamed))}{more})";
    }

    /// <summary>The sixth power of a cosine, which is never quite 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Sixteen Affinity(Sixteen cosines)
    {
        Sixteen square = Vector512.MaxNative(cosines, Vector512.Create(0.01f));
        square *= square;
        return square * square * square;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int node) => subjects.Graph.Places[subjects[node]];

    private struct Features
    {
        /// <summary>The cosines of the topics of the <see cref="Surroundings"/>, and of the words themselves.</summary>
        public Sixteen Middle, Near, Far, Cosine;

        /// <summary>What a close match is for each end.</summary>
        public Sixteen ClosenessOfX, ClosenessOfY;

        /// <summary>How much of the surroundings' walk arrives from x, and how much with one step more.</summary>
        public Sixteen Walked, WalkedOn;
    }

    private sealed class Block(Words words) : EvidenceBlock
    {
        private readonly WordRows exact = new(words.space.Words);
        private readonly TopicRows prior = new(words.ofPrior.Topics, words.ofPrior.Width),
            near = new(words.around.Near),
            far = new(words.around.Far);

        private readonly Sixteen[] walked = new Sixteen[words.subjects.Count];
        private readonly ReachedNodes reached = new(words.subjects.Count);
        private Sixteen closeness,
            cosinesOfPrior;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Load(ReadOnlySpan<int> rows)
        {
            int[] places = Array.ConvertAll(rows.ToArray(), words.PlaceOf),
                own = Array.ConvertAll(rows.ToArray(), x => words.subjects[x]);
            exact.Load(places);
            Array.ForEach<TopicRows>(words.isLarge ? [prior, near] : [prior, near, far], topics => topics.Load(own));
            foreach (int y in reached.Members)
            {
                walked[y] = default;
            }

            reached.Clear();
            for (int lane = 0; lane < rows.Length; lane++)
            {
                closeness = closeness.WithElement(lane, words.space.Closeness[places[lane]]);
                Walk(own[lane], lane, 1, steps: words.isLarge ? 1 : 2);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Sixteen Prior(int y) =>
            Affinity(cosinesOfPrior = prior.With(words.subjects[y])) * words.perAffinity;

        public override void Describe(int y, Span<Sixteen> features)
        {
            if (!words.isLarge)
            {
                DescribeAll(y, ref Floats.Named<Features>(features));
            }
        }

        public override void Complete(int y, Span<Sixteen> features)
        {
            if (words.isLarge)
            {
                DescribeAll(y, ref Floats.Named<Features>(features));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void DescribeAll(int y, ref Features f)
        {
            (int subject, int place) = (words.subjects[y], words.PlaceOf(y));
            (f.Middle, f.Near, f.Cosine) = (cosinesOfPrior, near.With(subject), exact.With(place));
            f.Far = words.isLarge ? default : far.With(subject);
            (f.ClosenessOfX, f.ClosenessOfY) = (closeness, Vector512.Create(words.space.Closeness[place]));
            Sixteen further = default;
            foreach ((int z, float weight) in words.around.Steps[subject])
            {
                further = Floats.MultiplyAdd(weight, walked[z], further);
            }

            (f.Walked, f.WalkedOn) = (walked[subject], further);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Walk(int from, int lane, float share, int steps)
        {
            foreach ((int y, float weight) in words.around.Steps[from])
            {
                reached.Add(y);
                Floats.Numbers(walked)[(y * Floats.Lanes) + lane] += share * weight;
                if (steps > 1)
                {
                    Walk(y, lane, share * weight, steps - 1);
                }
            }
        }
    }
}
