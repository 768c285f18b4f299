using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>Estimates of the time and memory that scoring a sweep takes, from what its indices say they cost.</summary>
internal sealed class WorkCost(NetworkSize size, SweepSettings settings)
{
    private readonly (IndexFamily Family, IndexCost Cost)[] costs =
    [.. IndexCatalog.ByFamily(settings.Indices).Select(named => (named.Family, named.Family.Cost(size, named.Indices)))];

    /// <summary>How many repetitions one thread had best score at once.</summary>
    public int BestGroup { get; } = 1;

    /// <summary>Of one repetition: the part that falls to its first partition, however it is split.</summary>
    public double FittingSeconds => costs.Where(part => part.Family.NeedsFitting).Sum(part => part.Cost.Seconds);

    public static WorkCost Of(SweepStatus sweep) => new(sweep.Size, sweep.Settings);

    public static WorkCost Of(SweepInput input) => new(input.Size, input.Settings);

    /// <summary>Of all the pairs of a group of repetitions, on one present-day core.</summary>
    public double Seconds(int group = 1) => group * ((5e-8 * size.Links) + costs.Sum(part => part.Cost.Seconds));

    /// <summary>Beyond what the process needs when idle: the network once, and a workspace for each thread.</summary>
    public long Bytes(int threads, int group = 1)
    {
        long network = (20L * size.Links) + (80L * size.Nodes);
        long training = ((settings.Protocol == Protocol.Published ? 48L : 40L) * size.Links) + (36L * size.Nodes);
        long counters = size.TestLinks * (32 + (settings.Indices.Length * (settings.RankingMetrics ? 128L : 48L)));

        // Half as much again, for garbage that is not yet collected.
        return (network + (threads * (training + costs.Sum(part => part.Cost.Bytes) + (group * counters)))) * 3 / 2;
    }
}
