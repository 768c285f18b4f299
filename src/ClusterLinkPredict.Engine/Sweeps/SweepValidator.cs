using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>The one judge of whether a sweep can run, whether it came from flags, a batch file or the API.</summary>
internal static class SweepValidator
{
    /// <summary>These two keep a repetition's result small.</summary>
    public const int MostIndices = 64;

    public const int MostValuesOfK = 12;

    private const int LongestName = 64;

    /// <summary>Scores grow with the square or cube of a weight, and must stay within float32 to be ranked.</summary>
    private const double LargestWeight = 1e12;

    /// <summary>Read only the first: a later check may rely on those before it.</summary>
    public static IEnumerable<string> Problems(SweepInput input, int mostRepetitions) =>
        OfSettings(input.Settings, mostRepetitions)
            .Concat(OfWhole(input))
            .Concat(input.Trials.IsEmpty ? OfTrial(input) : input.Trials.SelectMany(OfOneAmongSeveral));

    /// <summary>Gives the problems that can be found before a network is read.</summary>
    public static IEnumerable<string> OfSettings(SweepSettings settings, int mostRepetitions)
    {
        if (settings.Repetitions < 1 || settings.Repetitions > mostRepetitions)
        {
            yield return $"A sweep has from 1 to {mostRepetitions:N0} repetitions (the limit on repetitions), not "
                + $"{settings.Repetitions:N0}. Change --repetitions.";
        }

        if (!(settings.TestFraction is > 0 and < 1))
        {
            yield return $"--test-fraction must lie between 0 and 1, not {settings.TestFraction}.";
        }

        if (settings.Indices.Length > MostIndices)
        {
            yield return $"A sweep has at most {MostIndices} indices, not {settings.Indices.Length}. "
                + "Sweeps with the same seed have the same hold-outs, so split the list.";
        }

        if (settings.Methods.Any(name => name?.Length is not (> 0 and <= LongestName) || name.Any(char.IsControl)))
        {
            yield return $"A method's name has from 1 to {LongestName} characters, and no control character.";
        }

        var counts = settings.Compared.CountBy(name => name, StringComparer.OrdinalIgnoreCase);
        foreach ((string twice, _) in counts.Where(name => name.Value > 1))
        {
            yield return $"Two methods or indices are named '{twice}'. Give --scores another name for one.";
        }

        if (settings.At.Length > MostValuesOfK || settings.At.Any(places => places < 1))
        {
            yield return $"--at takes up to {MostValuesOfK} numbers, each 1 or more.";
        }

        bool ranks = settings is { RankingMetrics: true } or { At.IsEmpty: false } or { PerNode: not null };
        if (settings.Hide == Hide.Weights && ranks)
        {
            yield return "--hide weights leaves the links known, so no pair is ranked. "
                + "Leave out --ranking-metrics, --at and --per-node.";
        }

        if (settings.Trial != Trial.HoldOut && !settings.HasGivenTestLinks)
        {
            yield return "A test against later links needs those links. Give their hash as test_links_hash.";
        }
    }

    private static IEnumerable<string> OfWhole(SweepInput input)
    {
        if (input is { TestLinks: not null, Settings.Repetitions: not 1 })
        {
            yield return "--test-links is one repetition. Leave out --repetitions.";
        }

        if (input.Settings.Hide == Hide.Weights && OnlyWeight(input.Network) is { } first)
        {
            yield return $"Every link has the weight {first}, so --hide weights has nothing to predict. "
                + "Name the column of weights with --columns.";
        }

        if (input.Outside is { } outside && !outside.Covers(input.Settings.Repetitions))
        {
            yield return "The outside methods' figures do not belong to this sweep. Submit it again.";
        }

        if (input.Trials.Any(trial => trial.Network.Bytes > input.Network.Bytes))
        {
            yield return "The sweep's network is not the largest of its repetitions'. Submit it again.";
        }
    }

    private static IEnumerable<string> OfOneAmongSeveral(SweepInput trial, int place) =>
        OfTrial(trial).Select(problem => $"Repetition {place + 1}: {problem}");

    private static IEnumerable<string> OfTrial(SweepInput input) =>
        OfUploads(input)
            .Concat(OfWeights(input.Network, input.Settings.Indices, input.Settings.Protocol))
            .Concat(OfHoldOut(input));

    private static IEnumerable<string> OfUploads(SweepInput input)
    {
        (Network network, SweepSettings settings) = (input.Network, input.Settings);
        int[] hidden = [.. input.TestLinks?.Links ?? [], .. input.Validation?.Links ?? []];
        bool isSound = hidden.Distinct().Count(link => link < network.LinkCount) == hidden.Length;
        if (settings.TestLinksHash != input.TestLinks?.Hash || !isSound)
        {
            yield return "The test links do not belong to this sweep's network and settings. Submit it again.";
        }

        if (settings.NegativesHash != input.Negatives?.Hash || input.Negatives?.BelongTo(network) == false)
        {
            yield return "The negatives do not belong to this sweep's network and settings. Submit it again.";
        }

        if (input.Negatives?.Pairs.IsEmpty == true)
        {
            yield return "--negatives lists no pair that is not a link, "
                + "so there is nothing to rank the test links against.";
        }
    }

    public static IEnumerable<string> OfWeights(Network network, IEnumerable<string> indices, Protocol protocol)
    {
        if (network.HasBlanks)
        {
            yield return "Some of the network's weights are blank, so it serves only 'predict --fill'.";
        }

        (double least, double largest) = PositiveRange(network.Weights);
        if (largest > LargestWeight)
        {
            yield return "A weight is over 1e12, too large to score as it is. Use --weights max or --weights exp.";
        }

        IndexSpec[] specs = [.. indices.Select(IndexCatalog.Spec)];
        foreach (IndexSpec index in specs.Where(index => !index.Family.SurvivesRounding(index)))
        {
            yield return $"{index.Name} would give scores that round to ties, since each step of a walk would count "
                + "for next to nothing. Use a beta or epsilon from 1e-6 up, or a restart from 1e-6 to 0.999999.";
        }

        foreach (IndexSpec index in specs.Where(index => index.IsWeighted))
        {
            double top = PortableMath.Power(index.Alpha < 0 ? least : largest, index.Alpha);
            if (index.Alpha != 1 && top > LargestWeight)
            {
                yield return $"{index.Name} raises a weight to over 1e12, too large to score. Use an alpha nearer 0.";
            }

            // Scores are ranked as float32, whose least normal value is 1e-38, and strengths are divided by as doubles.
            double score = Math.Pow(top, index.Family.PowerOfWeights(index, protocol));
            if (largest > 0 && (score < 1e-36 || top < 1e-290))
            {
                yield return $"{index.Name} would give scores too small to rank. The largest weight is "
                    + $"{largest:G3}. Use --weights max{(index.Alpha == 1 ? "" : ", or an alpha nearer 0")}.";
            }
        }
    }

    private static IEnumerable<string> OfHoldOut(SweepInput input)
    {
        (int links, int held) = (input.Network.LinkCount, input.TestLinkCount);
        string remedy = input.TestLinks is null
            ? "Change --test-fraction, or use a larger network."
            : "Change the file given to --test-links.";
        if (held == 0)
        {
            yield return $"The hold-out would be empty: none of the network's {links:N0} links is held out. {remedy}";
        }

        if (held + (input.Validation?.Links.Length ?? 0) == links)
        {
            yield return $"The hold-out would take all {links:N0} links and leave none to train on. {remedy}";
        }

        bool staysConnected = input is { TestLinks: null, Settings.Protocol: Protocol.Published };
        if (staysConnected && HoldOut.MostWithoutDisconnecting(input.Network) is var spare && spare < held)
        {
            yield return $"The published protocol cannot hold out {held:N0} links: only {spare:N0} can go without "
                + "disconnecting the network. Use --protocol standard, or a smaller --test-fraction.";
        }
    }

    private static double? OnlyWeight(Network network) =>
        network.FileWeights is [var first, .. var others] && !others.ContainsAnyExcept(first) ? first : null;

    private static (double Least, double Largest) PositiveRange(ReadOnlySpan<double> weights)
    {
        (double least, double largest) = (double.MaxValue, 0);
        foreach (double weight in weights)
        {
            (least, largest) = (weight > 0 ? Math.Min(least, weight) : least, Math.Max(largest, weight));
        }

        return (least, largest);
    }
}
