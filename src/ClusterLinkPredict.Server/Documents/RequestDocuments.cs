using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>Asks for a sweep of a network that has been uploaded.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record SubmissionDocument(
    string NetworkName,
    string NetworkHash,
    SettingsDocument? Settings = null,
    int? Partitions = null,
    bool Fresh = false
);

internal sealed record UploadDocument(bool Stored);

/// <param name="Notice">The line that the command prints about a file that it has read.</param>
internal sealed record UploadedNetworkDocument(
    string Hash,
    int Nodes,
    int Links,
    bool TwoSided,
    long SelfLoopsDropped,
    long DuplicatesMerged,
    string Notice
);

internal sealed record AddressDocument(string Address);

internal sealed record ShardListDocument(ShardView[] Shards);

internal sealed record BatchListDocument(Batch[] Batches);
