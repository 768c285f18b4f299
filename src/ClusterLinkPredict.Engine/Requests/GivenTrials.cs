using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>What files give one repetition. Test links that they do not give are drawn.</summary>
/// <param name="Network">All of its links, hidden or not.</param>
internal sealed record GivenTrial(Network Network, TestLinks? TestLinks, Negatives? Negatives, TestLinks? Validation);

/// <summary>Each repetition's trial, be it from a folder of splits, from numbered files or from one file.</summary>
/// <param name="First">What the first repetition's network and test set were read as.</param>
internal sealed record GivenTrials(TestSet First, GivenTrial[] Trials)
{
    /// <summary>A file that all repetitions share is read once, so it may be a pipe.</summary>
    public static GivenTrials Read(SweepRequest request, int repetitions, SplitFolder? splits, RequestContext context)
    {
        bool ownTests = IsByRepetition(request.Network) || IsByRepetition(request.TestLinks ?? request.Later);
        bool ownNegatives = IsByRepetition(request.Negatives);
        if (!request.Network.IsByRepetition)
        {
            SweepRequest plain = request;
            var network = new Lazy<LoadedNetwork>(() => plain.ReadNetwork(context));
            request = request with { Network = request.Network.LoadedBy(() => network.Value) };
        }

        (TestSet? first, TestSet? tested, Negatives? negatives) = (null, null, null);
        Dictionary<string, Network> networks = [];
        var trials = new GivenTrial[splits is not null || ownTests || ownNegatives ? repetitions : 1];
        for (int repetition = 1; repetition <= trials.Length; repetition++)
        {
            Network? before = tested?.Network;
            tested = tested is null || ownTests ? TestSet.Read(request, repetition, context) : tested;
            first ??= tested;
            if (!networks.TryGetValue(tested.Network.Hash, out Network? whole))
            {
                Action<string> notice = networks.Count == 0 ? context.Notice : _ => { };
                whole = NodeSources.For(request.Settings.Indices, tested.Network, notice);
                networks.Add(tested.Network.Hash, whole);
            }

            if (request.Negatives?.Of(repetition) is { } file && (ownNegatives || before?.Hash != tested.Network.Hash))
            {
                negatives = NegativesFile.Read(file, whole, tested.Known.ForSecondFile(request.Reading), context);
            }

            trials[repetition - 1] = splits?.Read(repetition, whole, request.Values.Switch(JobOptions.AllPairs) != true)
                ?? new GivenTrial(whole, tested.TestLinks, negatives, null);
        }

        return new GivenTrials(first!, trials);
    }

    /// <summary>The largest network stands for them all, so that estimates of time and memory hold for each.</summary>
    public SweepInput InputOf(SweepSettings settings, RequestContext context)
    {
        IHashed? tests = Series.Of(Trials.Select(trial => trial.TestLinks));
        IHashed? negatives = Series.Of(Trials.Select(trial => trial.Negatives));
        IHashed? validation = Series.Of(Trials.Select(trial => trial.Validation));
        var networks = Series.Of(Trials.Select(trial => trial.Network)) as Series;
        settings = settings with
        {
            Trial = First.Kind ?? settings.Trial,
            TestLinksHash = tests?.Hash ?? settings.TestLinksHash,
            NegativesHash = negatives?.Hash ?? settings.NegativesHash,
            ValidationHash = validation?.Hash ?? settings.ValidationHash,
            NetworksHash = networks?.Hash ?? settings.NetworksHash,
        };
        Network largest = Trials.Select(trial => trial.Network).MaxBy(network => network.Bytes)!;
        return settings.InputOf(largest, hash => context.Upload(hash, tests, negatives, validation, networks));
    }

    private static bool IsByRepetition(InputFile? file) => file?.IsByRepetition == true;
}
