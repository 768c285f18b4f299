using System.Collections.Immutable;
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

    /// <summary>A test must hide this many links in each hold-out, and this many in all, or else a tenth.</summary>
    private const int FewestHidden = 3, FewestInAll = 10;

    /// <summary>The estimated seconds of one core that a hold-out may take with an index that learns.</summary>
    private const double MostSeconds = 300;

    /// <summary>Formulas seldom beat it, so they may add only this share to its time, or else this long.</summary>
    private const double ShareOfFormulas = 0.05, SecondsOfFormulas = 0.3;

    /// <summary>There are at most as many hold-outs as are estimated to take this many seconds.</summary>
    private const double SecondsToRepeat = 30;

    /// <summary>The test of a question may take as long as the whole network's, or else this long.</summary>
    private const double BriefSeconds = 2;

    private const int MostHoldOuts = 10;

    /// <summary>Gives the settings with their test, or as they are where there can be no fair one.</summary>
    public static PredictionSettings Of(PredictionInput input, long memory)
    {
        PredictionSettings? OfKind(ListKind kind)
        {
            // Where nearly every node has the least degree, as in a lattice, only formulas can be tested fairly.
            PredictionSettings? usual = Fair(input, input.Settings, kind, memory);
            bool isWhole = input.Past is not null || usual?.HiddenLinks == ListTest.Tenth(input.Network.LinkCount);
            PredictionSettings? lowering = isWhole
                ? null
                : Fair(input, input.Settings with { LowersDegrees = true }, kind, memory);
            return lowering?.HiddenLinks > 4 * (usual?.HiddenLinks ?? 0) ? lowering : usual;
        }

        ListKind[] kinds = input.Network.LinkCount < FewestLinks ? [] : Kinds(input);
        return kinds.Select(OfKind).FirstOrDefault(test => test is not null) ?? input.Settings;
    }

    /// <summary>
    /// The settings with the indices to try, and the number of hold-outs. Auto tries the usual index and L3 whatever
    /// they take, then any that learns, and then the cheapest of the rest while the time and the memory last.
    /// </summary>
    public static PredictionSettings WithIndices(NetworkSize size, PredictionSettings settings, long memory)
    {
        Stage Testing(IEnumerable<string> some) => TestingOf(size, settings with { Tried = IndexCatalog.Parse(some) });

        List<string> tried = settings.IsAuto ? [settings.NamedOrUsual(size), IndexCatalog.L3] : [settings.Index];
        bool AddWithin(IEnumerable<string> indices, double seconds)
        {
            int before = tried.Count;
            foreach (string index in indices.OrderBy(index => Testing([index]).Seconds()))
            {
                Stage together = Testing([.. tried, index]);
                if (together.Seconds() <= seconds && together.Bytes(threads: 1) <= memory)
                {
                    tried.Add(index);
                }
            }

            return tried.Count > before;
        }

        ImmutableArray<string> formulas = Race.Formulas(Suitable(size, settings));
        double needed = Testing(tried).Seconds();
        bool learns = AddWithin(Suitable(size, settings).Except(formulas), Math.Max(MostSeconds, 1.5 * needed));
        needed = Testing(tried).Seconds();
        double spare = learns
            ? Math.Max(SecondsOfFormulas, ShareOfFormulas * needed)
            : Math.Max(SecondsToRepeat, 0.5 * needed);
        AddWithin(formulas, needed + spare);

        int most = settings.PastHash is null ? MostHoldOuts : 1;
        int holdOuts = (int)Math.Clamp(SecondsToRepeat / Testing(tried).Seconds(), 1, most);
        return settings with { Tried = IndexCatalog.Parse(tried), HoldOuts = holdOuts };
    }

    /// <summary>The indices that auto would try, with time and memory enough.</summary>
    public static IEnumerable<string> Suitable(NetworkSize size, PredictionSettings settings) =>
        from index in settings.IsAuto ? IndexCatalog.Names : []
        let family = IndexCatalog.Spec(index).Family
        where !(family.NeedsCommonNeighbour && !size.Candidates.HasRoutes)
        where !(family.PredictsWeights && settings.WeightModel == WeightChoice.Paper)
        where !(family.NeedsFitting && settings.LowersDegrees)
        select index;

    /// <summary>Says why a prediction that asked for a test has none.</summary>
    public static string Untested(NetworkSize size, PredictionSettings settings)
    {
        string outcome = settings.IsAuto ? $"{settings.NamedOrUsual(size)} is used" : "no hits are estimated";
        return size.Links < FewestLinks
            ? $"A network of under {FewestLinks} links is too small to compare indices on, so {outcome}."
            : settings.PastHash is not null
                ? $"Too few of the newest links are of the kind that this list is about to test it on, so {outcome}."
            : "Too few of the links that this list is about can be hidden without giving them away, as hiding a star's "
                + $"link leaves a node alone. There can be no fair test, so {outcome}.";
    }

    /// <summary>The ways to test a question, best first. The whole network's test only serves auto's choice.</summary>
    private static ListKind[] Kinds(PredictionInput input)
    {
        (PredictionSettings settings, Question question) = (input.Settings, input.Question);
        ListKind[] own =
            settings.HasPairs ? (question.Pairs is [] ? [] : [ListKind.Pairs])
            : question.Nodes is [_] ? [ListKind.Node]
            : settings.PerNode is not null ? [ListKind.PerNode, ListKind.Node]
            : settings.HasSets || question.Excluded is not null ? [ListKind.Sets]
            : [];
        return settings.IsAuto || own is [] ? [.. own, ListKind.Top] : own;
    }

    /// <summary>A question gets the indices of the whole network's test, and no more hold-outs.</summary>
    private static PredictionSettings? Fair(PredictionInput input, PredictionSettings asked, ListKind kind, long memory)
    {
        NetworkSize size = input.Size;
        PredictionSettings whole = WithIndices(size, asked, memory), planned = whole;
        Hiding hiding = new ListTest(size, whole with { Tested = kind }).HidingOf(input);
        if (kind != ListKind.Top)
        {
            planned = whole with { Tested = kind, TestedSources = Math.Max(1, hiding.Among.Owners.Count()) };
            int most = whole.HoldOuts!.Value;
            double seconds = Math.Max(BriefSeconds, most * TestingOf(size, whole).Seconds());
            double affordable = seconds / TestingOf(size, planned).Seconds();
            planned = planned with { HoldOuts = (int)Math.Clamp(affordable, 1, most) };
        }

        int among = input.Network.Links().Count(link => hiding.MayHide(link.Source, link.Target));
        (int holdOuts, int tenth) = (planned.HoldOuts!.Value, ListTest.Tenth(size.Links));
        int hidden = (hiding with { Count = ListTest.Tenth(among) }).Within(holdOuts).Count;
        bool isEnough = hidden == tenth || (hidden >= FewestHidden && hidden * holdOuts >= FewestInAll);
        isEnough |= input.Past is not null && kind == ListKind.Top && hidden > 0;
        return isEnough && !(planned.LowersDegrees && planned.Fits) ? planned with { HiddenLinks = hidden } : null;
    }

    private static Stage TestingOf(NetworkSize size, PredictionSettings settings) =>
        new ListTest(size, settings).Stage("", settings.Tried, holdOuts: 1);
}
