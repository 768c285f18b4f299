namespace ClusterLinkPredict.Core;

/// <summary>The two ways to run the experiment; docs/method.md lists their four differences.</summary>
internal enum Protocol
{
    /// <summary>It follows the paper's text.</summary>
    Standard,

    /// <summary>It follows the way that the paper's tables were made.</summary>
    Published,
}
