namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>Which partition a lease is for.</summary>
internal readonly record struct PartitionKey(int Repetition, int Number, int Count) : IComparable<PartitionKey>
{
    public static PartitionKey Of(Lease lease) => new(lease.Repetition, lease.Number, lease.Count);

    public Lease ToLease() =>
        new()
        {
            Repetition = Repetition,
            Number = Number,
            Count = Count,
        };

    public int CompareTo(PartitionKey other) => (Repetition, Number).CompareTo((other.Repetition, other.Number));

    public override string ToString() =>
        Count == 1 ? $"Repetition {Repetition}" : $"Partition {Number + 1} of {Count} of repetition {Repetition}";
}
