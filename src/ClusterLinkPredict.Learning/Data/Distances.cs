using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Data;

/// <summary>How far apart two nodes are on the Earth, beside how far their own links go.</summary>
internal sealed class Distances : Evidence
{
    private const float EarthKilometres = 6371;

    private readonly Subjects subjects;
    private readonly Site<float>[] sites;

    /// <param name="points">They come from <see cref="PointsOf"/>.</param>
    public Distances(string name, Vector3[] points, Subjects subjects)
        : base(name, Floats.CountOf<Features>())
    {
        (this.subjects, sites, points) = (subjects, new Site<float>[subjects.Count], subjects.Gather(points));
        for (int x = 0; x < sites.Length; x++)
        {
            Vector3 own = points[x];
            Vector3[] near = [.. subjects.Graph.NeighboursOf(x).ToArray().Select(y => points[y]).Where(IsKnown)];
            float[] lengths = IsKnown(own) ? Array.ConvertAll(near, other => Length(own - other)) : [];
            sites[x] = new Site<float>
            {
                East = own.X,
                North = own.Y,
                Up = own.Z,
                Known = IsKnown(own) ? 1 : 0,
                MeanLink = Floats.Ratio(lengths.Sum(), lengths.Length),
                LongestLink = lengths.DefaultIfEmpty().Max(),
            };
        }
    }

    public override EvidenceBlock Open() => new Block(this);

    public override string? Phrase(int x, int y)
    {
        (Site<float> a, Site<float> b) = (sites[subjects[x]], sites[subjects[y]]);
        double chord = Length(new Vector3(a.East - b.East, a.North - b.North, a.Up - b.Up));

        // The platform's arcsine may differ in its last bit, which so few digits do not show.
        double kilometres = 2 * EarthKilometres * Math.Asin(Math.Min(1, chord / 2));
        return a.Known * b.Known == 0 ? null : FormattableString.Invariant($"being {kilometres:N0} km apart");
    }

    /// <summary>By place, its point on a sphere of radius 1. A gap is the centre.</summary>
    public static Vector3[] PointsOf(PlaceColumn column) =>
        [
            .. column.Latitudes.Zip(column.Longitudes, (latitude, longitude) =>
                double.IsNaN(latitude)
                    ? Vector3.Zero
                    : new Vector3(
                        (float)(Sine(latitude + 90) * Sine(longitude)),
                        (float)Sine(latitude),
                        (float)(Sine(latitude + 90) * Sine(longitude + 90))
                    )
            ),
        ];

    public static float Length(Vector3 a) => MathF.Sqrt((a.X * a.X) + (a.Y * a.Y) + (a.Z * a.Z));

    private static bool IsKnown(Vector3 point) => point != Vector3.Zero;

    /// <summary>From its series, since the platform's sine differs between the nodes of a mixed cluster.</summary>
    private static double Sine(double degrees)
    {
        double angle = Math.IEEERemainder(degrees, 360) * Math.PI / 180,
            series = 1;
        for (int k = 25; k > 1; k -= 2)
        {
            series = 1 - (series * angle * angle / (k * (k - 1)));
        }

        return angle * series;
    }

    /// <summary>A node's point, 1 if it has one, and the lengths of its links.</summary>
    private struct Site<T>
    {
        public T East, North, Up, Known, MeanLink, LongestLink;
    }

    private struct Features
    {
        public Sixteen BothKnown, Distance;

        /// <summary>The distance over each end's mean link, and over its longest.</summary>
        public Sixteen OverMeanOfX, OverMeanOfY, OverLongestOfX, OverLongestOfY;
    }

    private sealed class Block(Distances column) : EvidenceBlock
    {
        /// <summary>About 6 km keeps the ratios finite.</summary>
        private const float Least = 0.001f;

        private Site<Sixteen> x;

        public override void Load(ReadOnlySpan<int> rows)
        {
            for (int lane = 0; lane < rows.Length; lane++)
            {
                Floats.SetLane(ref x, lane, column.sites[column.subjects[rows[lane]]]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Describe(int y, Span<Sixteen> features)
        {
            ref Features f = ref Floats.Named<Features>(features);
            Site<float> other = column.sites[column.subjects[y]];
            Sixteen east = x.East - Vector512.Create(other.East),
                north = x.North - Vector512.Create(other.North),
                up = x.Up - Vector512.Create(other.Up),
                least = Vector512.Create(Least);
            f.BothKnown = x.Known * other.Known;
            f.Distance = f.BothKnown * Vector512.Sqrt((east * east) + (north * north) + (up * up));
            (f.OverMeanOfX, f.OverMeanOfY) = (f.Distance / (x.MeanLink + least), f.Distance / (other.MeanLink + Least));
            f.OverLongestOfX = f.Distance / (x.LongestLink + least);
            f.OverLongestOfY = f.Distance / (other.LongestLink + Least);
        }
    }
}
