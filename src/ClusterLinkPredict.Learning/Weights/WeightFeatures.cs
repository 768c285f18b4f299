namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// Every feature that says how heavy a link x–y would be, where x is the later node. A model knows them by their order
/// here. A route is a path x–z–y, a weight is one of <see cref="NodeWeights.Levels"/>, and an error is how far it is
/// over <see cref="NodeWeights.Fit"/>.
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

    /// <summary>The second is the same fit to the weights as they are, without the logarithm.</summary>
    public float Fit, PlainFit;

    /// <summary>Whether a directed graph has the link back, and what that weighs where it is known.</summary>
    public float HasReverse, Reverse, ReverseError;

    /// <summary>These count the routes, whichever way their arrows point, by their signs at x and at y.</summary>
    public float BothPositive, NegativeToX, NegativeToY, BothNegative;
}

/// <summary>What an end's links weigh: all of them, and those to the nodes that are like the other end.</summary>
internal struct EndWeights
{
    public OwnWeights Own;
    public float Likeness, WeightToAlike, ErrorToAlike, Agreement, BestLikeness, WeightToLikest;

    /// <summary>These are of the same node's links the other way, in a directed graph.</summary>
    public float TwinDegree, TwinMean, TwinEffect, TwinNegative, TwinLeast;
}

internal struct OwnWeights
{
    public float Degree, Strength, Mean, Effect, Least, LowerQuartile, Median, UpperQuartile, Largest;

    /// <summary>How many of its weights are unknown, and the share of the others that is negative.</summary>
    public float Unknown, Negative;

    /// <summary>The mean size of its links' errors, and its effect on the weights as they are.</summary>
    public float Spread, PlainEffect;

    /// <summary>These are means over its neighbours.</summary>
    public float EffectAround, NegativeAround;
}
