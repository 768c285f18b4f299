namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// A large part of a sweep's input, which is uploaded and stored once, under the hash of its content.
/// </summary>
internal interface IHashed
{
    /// <summary>SHA-256, in lower-case hexadecimal.</summary>
    string Hash { get; }

    /// <summary>About how much memory it takes.</summary>
    long Bytes { get; }
}
