using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// Decides which indices a prediction tests, on how many hold-outs of how many links. That follows from the network
/// and never from a clock, so a busy or slow machine makes the same choice.
/// </summary>
internal static class TestPlan
{
    private const int FewestLinks = 20;

    /// <summary>A hold-out that falls short of a tenth of the links must still hide this many.</summary>
    private const int FewestHidden = 5;

    /// <summary>The estimated seconds of one core that a hold-out of all the tried indices may take.</summary>
    private const double MostSeconds = 300;

    /// <summary>There are as many hold-outs as are estimated to take this many seconds.</summary>
    private const double SecondsToRepeat = 30;

    private const int MostHoldOuts = 10;

    /// <summary>Gives the settings with their test, or as they are where there can be no fair one.</summary>
    public static PredictionSettings Of(PredictionInput input, long memory)
    {
        (NetworkSize size, int tenth) = (input.Size, ListTest.Tenth(input.Network.LinkCount));

        // Where nearly every node has the least degree, as in a lattice, only formulas can be tested fairly.
        foreach (bool lowers in size.Links < FewestLinks ? [] : new[] { false, true })
        {
            PredictionSettings planned = WithIndices(size, input.Settings with { LowersDegrees = lowers }, memory);
            Hiding hiding = new ListTest(size, planned).HidingOf(input.Network).Within(planned.HoldOuts!.Value);
            bool isFair = !lowers || !planned.Fits;
            if (isFair && hiding.Count >= Math.Min(tenth, FewestHidden))
            {
                return planned with { HiddenLinks = hiding.Count };
            }
        }

        return input.Settings;
    }

    /// <summary>
    /// The settings with the indices to try, and the number of hold-outs. Auto tries the usual index and L3 whatever
    /// they take, and then the cheapest of the rest while the time and the memory last.
    /// </summary>
    public static PredictionSettings WithIndices(NetworkSize size, PredictionSettings settings, long memory)
    {
        Stage Testing(IEnumerable<string> some) =>
            new ListTest(size, settings with { Tried = IndexCatalog.Parse(some) }).Stage("");

        List<string> tried = settings.IsAuto ? [settings.NamedOrUsual(size), IndexCatalog.L3] : [settings.Index];
        double mostSeconds = Math.Max(MostSeconds, 1.5 * Testing(tried).Seconds());
        foreach (string index in Suitable(size, settings).OrderBy(index => Testing([index]).Seconds()))
        {
            Stage together = Testing([.. tried, index]);
            if (together.Seconds() <= mostSeconds && together.Bytes(threads: 1) <= memory)
            {
                tried.Add(index);
            }
        }

        int holdOuts = (int)Math.Clamp(SecondsToRepeat / Testing(tried).Seconds(), 1, MostHoldOuts);
        return settings with { Tried = IndexCatalog.Parse(tried), HoldOuts = holdOuts };
    }

    /// <summary>The indices that auto would try, with time and memory enough.</summary>
    public static IEnumerable<string> Suitable(NetworkSize size, PredictionSettings settings) =>
        from index in settings.IsAuto ? IndexCatalog.Names : []
        let family = IndexCatalog.Spec(index).Family
        where !(family.NeedsCommonNeighbour && size.FirstSideNodes > 0)
        where !(family.PredictsWeights && settings.WeightModel == WeightChoice.Paper)
        where !(family.NeedsFitting && settings.LowersDegrees)
        select index;

    /// <summary>Says why a prediction that asked for a test has none.</summary>
    public static string Untested(NetworkSize size, PredictionSettings settings)
    {
        string outcome = settings.IsAuto ? $"{settings.NamedOrUsual(size)} is used" : "no hits are estimated";
        return size.Links < FewestLinks
            ? $"A network of under {FewestLinks} links is too small to compare indices on, so {outcome}."
            : "Hiding this network's links would give them away, as hiding a star's link leaves a node alone. "
                + $"No index can be tested fairly on it, so {outcome}.";
    }
}
