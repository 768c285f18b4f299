using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>The stage that comes before scoring, for the indices that need a model.</summary>
internal static class ModelFitting
{
    public static IEnumerable<string> Indices(SweepSettings settings) =>
        settings.Indices.Where(index => IndexCatalog.Spec(index).Family.NeedsFitting);

    /// <summary>Fits an index to one repetition's training links.</summary>
    /// <param name="withWeights">Whether its own weights are judged, as a sweep's figures do.</param>
    public static IndexModel Fit(
        SweepInput input,
        string index,
        int repetition,
        bool withWeights,
        int threads,
        CancellationToken cancellation
    )
    {
        var options = new FitOptions(input.Settings.Protocol, input.Settings.Seed, repetition, withWeights, threads);
        return FamilyOf(index).Fit(TrainingNetwork.Of(input.HoldOutOf(repetition)), options, cancellation);
    }

    /// <summary>Fits an index to all of a network's links, for a prediction.</summary>
    public static IndexModel FitWhole(
        Network network,
        string index,
        long seed,
        int threads,
        CancellationToken cancellation
    )
    {
        var options = new FitOptions(Protocol.Standard, seed, Repetition: 1, WithWeights: false, threads);
        return FamilyOf(index).Fit(WholeNetwork.Of(network).Training, options, cancellation);
    }

    public static IndexModel Read(string index, byte[] bytes) => FamilyOf(index).Read(bytes);

    public static FittedFamily FamilyOf(string index) => (FittedFamily)IndexCatalog.Spec(index).Family;
}
