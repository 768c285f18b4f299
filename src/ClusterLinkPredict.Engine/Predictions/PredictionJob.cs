using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// A prediction is a sweep with a <see cref="SweepSettings.Top"/>: one repetition of one index that holds nothing out.
/// So it is split, leased, merged and journaled as any sweep is.
/// </summary>
internal static class PredictionJob
{
    /// <summary>More would gain little, and each has buffers of its own.</summary>
    public const int MostWeightThreads = 8;

    public static SweepSettings Settings(string index, int top, long seed) =>
        new()
        {
            Repetitions = 1,
            Indices = [index],
            Seed = seed,
            Top = top,
        };

    /// <summary>Its list is no longer than the network can fill, so that no memory is set aside in vain.</summary>
    public static SweepInput Of(Network network, string index, PredictionRequest request)
    {
        var size = NetworkSize.Of(network);
        long most = request.Pairs?.Length
            ?? (long?)request.Nodes?.Length * size.Nodes
            ?? (IndexCatalog.Spec(index).Family.NeedsCommonNeighbour ? size.TwoStepPaths : size.Pairs);
        int top = (int)Math.Max(1, Math.Min(request.Top, Math.Min(most, size.Pairs - size.Links)));
        return new SweepInput(network, Settings(index, top, request.Seed));
    }

    /// <summary>What a prediction must meet, in place of a sweep's need for a hold-out.</summary>
    public static IEnumerable<string> Problems(SweepInput input)
    {
        if (input.Settings is not { Top: > 0 and var top, Indices: [var index] } settings)
        {
            yield return "A prediction has one index, and a top of 1 or more.";
            yield break;
        }

        if (settings != Settings(index, top, settings.Seed))
        {
            yield return "A prediction holds nothing out, so it takes no settings but its index, top and seed.";
        }

        if (input.Network.LinkCount == 0)
        {
            yield return "The network has no links, so there is nothing to predict from.";
        }

        if (input.Network.IsTwoSided && IndexCatalog.Spec(index).Family.NeedsCommonNeighbour)
        {
            yield return $"{index} needs a common neighbour, and in a two-sided network no pair across the sides has "
                + $"one, so it would score nothing. Use {IndexCatalog.L3}, which is the default here, or --index auto.";
        }
    }

    /// <summary>For whoever shows a sweep's figures, and is given an id by a user.</summary>
    /// <exception cref="InputException">It is a prediction's.</exception>
    public static void RequireFigures(SweepStatus sweep)
    {
        if (sweep.Settings.Top is not null)
        {
            throw new InputException(
                $"{sweep.Id} is a prediction, which has links and no figures. The 'predict --cluster' command that "
                    + $"made it gives them, and so does GET /v1/predictions/{sweep.Id}/links."
            );
        }
    }

    /// <summary>The weight models see the network twice: whole, and without the links that check them.</summary>
    public static long WeightBytes(NetworkSize size) =>
        (180L * size.Links) + ((400L + (12 * MostWeightThreads)) * size.Nodes);

    /// <summary>Refuses a list that this process has no room to give weights and explanations to.</summary>
    /// <exception cref="InputException">It needs more bytes than <paramref name="memory"/>.</exception>
    public static void RequireRoom(NetworkSize size, int top, int routes, long memory)
    {
        long forWeights = WeightBytes(size);
        long forList = top * (routes > 0 ? 600 + (200L * routes) : 300);
        if (forWeights + forList > memory)
        {
            throw new InputException(
                $"A list of {top:N0} links from a network of {size.Links:N0} "
                    + $"needs about {LocalSweep.Mebibytes(forWeights + forList)} of memory, and there are "
                    + $"{LocalSweep.Mebibytes(memory)}. Use a smaller {(forList > forWeights ? "--top" : "network")}, "
                    + "or give it more memory (the setting `memory`)."
            );
        }
    }
}
