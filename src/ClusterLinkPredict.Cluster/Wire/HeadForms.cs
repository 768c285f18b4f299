using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Wire.StoredForms;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>A job's head to and from stored.proto.</summary>
internal static class HeadForms
{
    public static StoredHead ToStored(this JobHead head)
    {
        JobStatus status = head.Status;
        var stored = new StoredHead
        {
            Id = status.Id,
            Phase = (int)status.Phase,
            CompletedRepetitions = status.CompletedRepetitions,
            SubmittedAt = status.SubmittedAt.UtcTicks,
            StartsWithoutResult = head.StartsWithoutResult,
            Network = ToStored(status.Network),
            Kind = (int)status.Settings.Kind,
            Settings = { status.Settings.Values.ByKey.ToDictionary() },
            Kept = head.Kept is { } kept ? new JobHead(kept).ToStored() : null,
        };
        Set(status.EndedAt, time => stored.EndedAt = time.UtcTicks);
        Set(status.Failure, text => stored.Failure = text);
        Set(status.Revision, text => stored.Revision = text);
        Set(status.ComputedBy, text => stored.ComputedBy = text);
        Set(status.ChosenIndex, text => stored.ChosenIndex = text);
        Set(status.ProcessorSeconds, seconds => stored.ProcessorSeconds = seconds);
        Set(head.Reuses, id => stored.Reuses = id);
        Set(head.Partitions, count => stored.Partitions = count);
        return stored;
    }

    public static JobHead ToHead(this StoredHead stored)
    {
        var status = new JobStatus(
            stored.Id,
            (JobPhase)stored.Phase,
            ToSummary(stored.Network),
            Plan.SettingsOf((JobKind)stored.Kind, new OptionValues(stored.Settings)),
            stored.CompletedRepetitions,
            Time(stored.SubmittedAt),
            stored.HasEndedAt ? Time(stored.EndedAt) : null,
            stored.HasFailure ? stored.Failure : null
        )
        {
            Revision = stored.HasRevision ? stored.Revision : null,
            ComputedBy = stored.HasComputedBy ? stored.ComputedBy : null,
            ChosenIndex = stored.HasChosenIndex ? stored.ChosenIndex : null,
            ProcessorSeconds = stored.HasProcessorSeconds ? stored.ProcessorSeconds : null,
        };
        int? partitions = stored.HasPartitions ? stored.Partitions : null;
        return new JobHead(status, partitions, stored.StartsWithoutResult)
        {
            Kept = stored.Kept?.ToHead().Status,
            Reuses = stored.HasReuses ? stored.Reuses : null,
        };
    }

    private static StoredNetwork ToStored(NetworkSummary network)
    {
        var stored = new StoredNetwork
        {
            Name = network.Name,
            Hash = network.Hash,
            Nodes = network.Nodes,
            Links = network.Links,
            TwoStepPaths = network.TwoStepPaths,
        };
        Set(network.FirstSideNodes, count => stored.FirstSideNodes = count);
        Set(network.Arguments, text => stored.Arguments = text);
        Set(network.TestLinks, count => stored.TestLinks = count);
        return stored;
    }

    private static NetworkSummary ToSummary(StoredNetwork stored) =>
        new(
            stored.Name,
            stored.Hash,
            stored.Nodes,
            stored.Links,
            stored.TwoStepPaths,
            stored.HasFirstSideNodes ? stored.FirstSideNodes : null,
            stored.HasTestLinks ? stored.TestLinks : null
        )
        {
            Arguments = stored.HasArguments ? stored.Arguments : null,
        };
}
