using System.Runtime.CompilerServices;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

// Every feature of a pair x, y, where x is the row: the later node, or the one whose list it is. A model knows them by
// their order here. Weights are shares of the largest, and a route is a path x–z–y.

/// <summary>The features that are cheap enough for every pair. Each holds sixteen pairs.</summary>
internal struct ScreenFeatures
{
    /// <summary>See <see cref="PreparedGraph.Mixture"/> for the prior.</summary>
    public Sixteen Prior, CN, RA, L3;

    /// <summary>How much of a random walk from x arrives at y. The longest walks are given as a logarithm.</summary>
    public Sixteen After3Steps, After4Steps, After5Steps, AfterMostSteps;

    /// <summary>How many of the walks of 2 to 5 steps fail before one arrives, and 1 if any walk can.</summary>
    public Sixteen FailedWalks, SameComponent;

    public NodeBasics<Sixteen> X, Y;

    public static int Count => Floats.CountOf<ScreenFeatures>();
}

/// <summary>What is known of a node without its weights. The last two are means over its neighbours.</summary>
internal struct NodeBasics<T>
{
    public T Degree, Clustering, CoreNumber, ComponentSize, NeighbourDegree, NeighbourResource;
}

/// <summary>The rest of what is known of a node. A lone link is in no triangle.</summary>
internal struct NodeDetails
{
    public float Strength, MeanWeight, LargestWeight, ShareOfLoneLinks, BestLikeness;
}

/// <summary>What the second stage adds, for one pair.</summary>
internal struct DetailFeatures
{
    public NodeDetails X, Y;

    /// <summary>These sum 1 ÷ √k(z), and the clustering of z, over the routes.</summary>
    public float RouteRoots, RouteClustering;

    /// <summary>
    /// A stranger of x is a neighbour of z that x is not linked to. Where y is one of few, the link x–y would all but
    /// close a group. These sum 1 ÷ the strangers over the routes, and the last is the best route's.
    /// </summary>
    public float PerStrangerOfX, PerStrangerOfY, PerStrangers, BestPerStrangers;

    /// <summary>How like both ends the middle nodes are, in all and at best.</summary>
    public float RouteLikeness, BestRouteLikeness;

    /// <summary>The widest route is the one whose weaker link is heaviest.</summary>
    public float RWCN, RWRA, WRA, WidestRoute;

    /// <summary>These are means over the routes: how much the two weights differ, and each of them.</summary>
    public float Imbalance, WeightFromX, WeightFromY;

    /// <summary>The triangles on the routes' links, as a share of those that their own nodes could close.</summary>
    public float TrianglesOfX, TrianglesOfY;

    /// <summary>The routes' share of each end's links and strength, and how many other links y has.</summary>
    public float ShareOfX, ShareOfY, StrengthShareOfX, StrengthShareOfY, UnsharedOfY;

    /// <summary>How like x the neighbours of y are, what the links to those weigh, and the share alike.</summary>
    public float LikeXMean, LikeXSquares, LikeXBest, LikeXWeight, LikeXShare;

    /// <summary>How far the nodes most like y are linked to x, and what those links weigh.</summary>
    public float LikeYShare, LikeYShareOfCubes, LikeYBest, LikeYWeight, LikeYSum;

    /// <summary>The pair's entry of the <see cref="Spectrum"/> at four ranks, and how much of y it holds.</summary>
    public float Rank6, Rank16, Rank32, Rank64, Cosine16, Cosine64, ExplainedOfY;

    public ListFeatures OfList;

    public static int Count => Unsafe.SizeOf<DetailFeatures>() / sizeof(float);
}

/// <summary>
/// What only the models of lists and of wide networks see. A peer is a neighbour of y that shares neighbours with x.
/// </summary>
internal struct ListFeatures
{
    /// <summary>It is 1 where x is of the second of two sides.</summary>
    public float SecondSide;

    /// <summary>Each peer adds a term to L3. These tell a few close peers from many distant ones.</summary>
    public float PeerSquares, PeerRoots, BestPeer;

    /// <summary>The sum of the peers' RA scores with x.</summary>
    public float PeerResource;

    /// <summary>L3 through all the peers, where the screen's is through the strongest alone.</summary>
    public float WholeL3;
}
