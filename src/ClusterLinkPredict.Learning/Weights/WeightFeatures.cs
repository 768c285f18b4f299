namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Every feature that says how heavy a link x–y would be, where x is the later node. A model knows them by their order
/// here. A route is a path x–z–y, and an error is how far a link's weight is over <see cref="NodeWeights.Fit"/>.
/// </summary>
internal struct WeightFeatures
{
    /// <summary>The widest route is the one whose weaker link is heaviest.</summary>
    public float CN, RA, RWCN, RWRA, WRA, WidestRoute;

    /// <summary>These are means over the routes, in which a z of low degree counts most.</summary>
    public float WeightFromX, WeightFromY, WeakerLink, Imbalance, ErrorFromX, ErrorFromY;

    /// <summary>The shares are the routes', of each end's strength and links.</summary>
    public float SumOfWeakerLinks, StrengthShareOfX, StrengthShareOfY, ShareOfX, ShareOfY, MeanProduct;

    /// <summary>The first route is the one through the least degree.</summary>
    public float FirstRouteWeaker, FirstRouteStronger, NarrowestRoute;

    public EndWeights X, Y;
    public float Fit;
}

/// <summary>What an end's links weigh: all of them, and those to the nodes that are like the other end.</summary>
internal struct EndWeights
{
    public OwnWeights Own;
    public float Likeness, WeightToAlike, ErrorToAlike, Agreement, BestLikeness, WeightToLikest;
}

internal struct OwnWeights
{
    public float Degree, Strength, Mean, Effect, Least, LowerQuartile, Median, UpperQuartile, Largest;
}
