namespace ClusterLinkPredict.Core;

/// <summary>The two ways to run the experiment; docs/method.md lists their four differences.</summary>
internal enum Protocol
{
    /// <summary>As the paper's text says.</summary>
    Standard,

    /// <summary>As the paper's tables were made.</summary>
    Published,
}
