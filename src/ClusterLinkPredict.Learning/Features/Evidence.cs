namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// A group of features from something beside the structure, such as time or a column of node data. It is worked out for
/// one graph, and threads share it.
/// </summary>
/// <param name="name">What the user knows it by.</param>
/// <param name="count">How many features it has after its first, which is its part of the prior.</param>
internal abstract class Evidence(string name, int count)
{
    public string Name => name;

    public int Count => 1 + count;

    /// <summary>How many of its first features the screen sees. The second stage sees them all.</summary>
    public virtual int Screened => Count;

    /// <summary>The screen's last features are so many of the row alone, and as many of the column.</summary>
    public virtual int OfEachEnd => 0;

    /// <summary>What its part of the prior sums to over all pairs, where the structure's part sums to 1.</summary>
    public virtual float PriorMass => 0;

    /// <summary>Makes one thread's buffers.</summary>
    public abstract EvidenceBlock Open();

    /// <summary>Makes them for a shortlist, which reads one row at a time.</summary>
    public virtual EvidenceBlock OpenByRow() => Open();

    /// <summary>The nodes that are within reach of a node, however far the links put them.</summary>
    public virtual IEnumerable<int> Suggestions(int x) => [];

    /// <summary>Says what it has for a pair, in the user's terms. It is null where there is nothing to say.</summary>
    public abstract string? Phrase(int x, int y);
}

/// <summary>One kind of evidence for sixteen rows at once. A row's bits must not depend on its company.</summary>
internal abstract class EvidenceBlock
{
    public abstract void Load(ReadOnlySpan<int> rows);

    /// <summary>A shortlist says so before it reads a row's lane, and the other lanes may then hold anything.</summary>
    public virtual void Focus(int place) { }

    /// <summary>It is asked for every column, so it must be cheap.</summary>
    public virtual Sixteen Prior(int y) => default;

    /// <summary>Sets the screen's features after the first. It follows <see cref="Prior"/> of that column.</summary>
    public abstract void Describe(int y, Span<Sixteen> features);

    /// <summary>Sets the rest, for a column that has a pair in the second stage.</summary>
    public virtual void Complete(int y, Span<Sixteen> features) { }
}
