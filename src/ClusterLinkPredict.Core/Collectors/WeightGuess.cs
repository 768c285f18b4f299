using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Collectors;

/// <summary>What a model says of one link's weight.</summary>
/// <param name="Weight">It is in the file's units.</param>
/// <param name="Size">It is on the scale that indices use.</param>
/// <param name="Belief">It is higher where the weight is likelier to be positive.</param>
internal readonly record struct WeightGuess(double Weight, double Size, double Belief)
{
    public static WeightGuess Of(double weight, WeightScale scale) => new(weight, scale.Apply(weight), weight);
}
