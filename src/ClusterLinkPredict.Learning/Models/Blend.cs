using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>A weighted mean of trees, which find steps, and perceptrons, which are smooth.</summary>
/// <param name="OfTrees">The trees' share.</param>
internal sealed record Blend(TreeEnsemble Trees, Perceptron Perceptron, float OfTrees)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Predict(ReadOnlySpan<Sixteen> features) =>
        (Trees.Predict(features) * OfTrees) + (Perceptron.Predict(features) * (1 - OfTrees));
}
