using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;
using static ClusterLinkPredict.Cluster.Wire.StoredForms;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>A sweep's head to and from stored.proto.</summary>
internal static class HeadForms
{
    public static StoredHead ToStored(this SweepHead head)
    {
        SweepStatus status = head.Status;
        var stored = new StoredHead
        {
            Id = status.Id,
            Phase = (int)status.Phase,
            CompletedRepetitions = status.CompletedRepetitions,
            SubmittedAt = status.SubmittedAt.UtcTicks,
            StartsWithoutResult = head.StartsWithoutResult,
            Network = ToStored(status.Network),
            Settings = { SweepSetting.ToStored(status.Settings) },
            Kept = head.Kept is { } kept ? new SweepHead(kept).ToStored() : null,
        };
        Set(status.EndedAt, time => stored.EndedAt = time.UtcTicks);
        Set(status.Failure, text => stored.Failure = text);
        Set(status.Revision, text => stored.Revision = text);
        Set(status.ComputedBy, text => stored.ComputedBy = text);
        Set(head.Partitions, count => stored.Partitions = count);
        return stored;
    }

    public static SweepHead ToHead(this StoredHead stored)
    {
        var status = new SweepStatus(
            stored.Id,
            (SweepPhase)stored.Phase,
            ToSummary(stored.Network),
            SweepSetting.FromStored(stored.Settings),
            stored.CompletedRepetitions,
            Time(stored.SubmittedAt),
            stored.HasEndedAt ? Time(stored.EndedAt) : null,
            stored.HasFailure ? stored.Failure : null
        )
        {
            Revision = stored.HasRevision ? stored.Revision : null,
            ComputedBy = stored.HasComputedBy ? stored.ComputedBy : null,
        };
        int? partitions = stored.HasPartitions ? stored.Partitions : null;
        return new SweepHead(status, partitions, stored.StartsWithoutResult) { Kept = stored.Kept?.ToHead().Status };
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
        );
}
