using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Server.Documents;

internal sealed record UploadedFileDocument(string Hash, long Bytes);

internal sealed record UploadDocument(bool Stored);

/// <param name="Notice">The line that the command prints about a file that it has read.</param>
internal sealed record UploadedNetworkDocument(
    string Hash,
    int Nodes,
    int Links,
    bool TwoSided,
    bool Directed,
    long SelfLoopsDropped,
    long DuplicatesMerged,
    string Notice
)
{
    public static UploadedNetworkDocument Of(LoadedNetwork read) =>
        new(
            read.Network.Hash,
            read.Network.NamedNodes,
            read.Network.LinkCount,
            read.Network.IsTwoSided,
            read.Network.IsDirected,
            read.SelfLoopsDropped,
            read.DuplicatesMerged,
            Names.AsFields(read.Notice)
        );
}

internal sealed record DeletedDocument(int SweepsDeleted);

internal sealed record AddressDocument(string Address);

internal sealed record ShardListDocument(ShardView[] Shards);

internal sealed record BatchListDocument(Batch[] Batches);
