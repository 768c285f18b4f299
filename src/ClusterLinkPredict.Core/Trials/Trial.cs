namespace ClusterLinkPredict.Core.Trials;

/// <summary>
/// Where a sweep's test links come from. Every trial reaches the workers in one form: a network that holds the training
/// and the test links, and a rule or a list that tells them apart.
/// </summary>
internal enum Trial
{
    /// <summary>They are links of the network, drawn at random or listed by the user.</summary>
    HoldOut,

    /// <summary>They are what a later file adds to the network.</summary>
    Later,

    /// <summary>They are the newest links of a file that has times.</summary>
    Time,
}
