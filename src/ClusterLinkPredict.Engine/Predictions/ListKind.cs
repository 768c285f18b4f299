namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>The kinds of list that a prediction can be tested as.</summary>
internal enum ListKind
{
    /// <summary>The best pairs of the whole network.</summary>
    Top,

    /// <summary>The best pairs between the given sets, less any excluded.</summary>
    Sets,

    /// <summary>A list for each source.</summary>
    PerNode,

    /// <summary>The lists of nodes of about the sources' degree, where those have few links to hide.</summary>
    Node,

    /// <summary>Given pairs, each of which is judged by the pairs that score like it.</summary>
    Pairs,
}
