using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// The pairs of up to sixteen rows, in groups of sixteen with one to a lane. A group is described in steps, each dearer
/// than the last: <see cref="Begin"/>, <see cref="Finish"/>, and then <see cref="Describe"/> for single pairs. A pair's
/// bits do not depend on its company.
/// </summary>
internal abstract class PairBlock(PreparedGraph prepared)
{
    private readonly AlignedArray<Sixteen> features = new(prepared.BlockWidth);

    public PreparedGraph Prepared => prepared;

    /// <summary>The loaded rows' nodes.</summary>
    public int[] Rows { get; private set; } = [];

    /// <summary>The numbers of the loaded rows' groups.</summary>
    public NodeRange Groups { get; private set; }

    /// <summary>The features of the last group that was described.</summary>
    public ref ScreenFeatures Named => ref Floats.Named<ScreenFeatures>(features.Span);

    /// <summary>The same features and then the evidence's, as a model takes them.</summary>
    public Span<Sixteen> Features => features.Span;

    /// <summary>The sum of the prior's parts, for the last group that was begun.</summary>
    public Sixteen Prior { get; protected set; }

    /// <summary>A bit for each lane of that group whose pair is outside the shortlist. No model sees those.</summary>
    public uint Outside { get; protected set; }

    /// <summary>Each kind of evidence, and where its features start.</summary>
    protected (EvidenceBlock Block, int Start)[] Evidence { get; } =
    [
        .. prepared.Evidence.Select((kind, i) =>
            (prepared.Reach.EveryPair ? kind.Open() : kind.OpenByRow(), prepared.Start(i))
        ),
    ];

    /// <param name="nodes">There are up to sixteen.</param>
    public void Load(ReadOnlySpan<int> nodes)
    {
        Rows = [.. nodes];
        Groups = Walk();
        foreach ((EvidenceBlock block, _) in Evidence)
        {
            block.Load(nodes);
        }
    }

    /// <summary>Works out a group's first few features, the prior among them.</summary>
    /// <returns>A bit for each lane that has an unlinked pair.</returns>
    public abstract uint Begin(int group);

    /// <summary>Works out the rest of what the screen sees.</summary>
    public abstract void Finish(int group);

    /// <summary>A lane's pair: the place of its row among <see cref="Rows"/>, and its other node.</summary>
    public abstract (int Place, int Column) PairAt(int group, int lane);

    /// <summary>A bit for each lane of a group whose pair is marked.</summary>
    /// <param name="marks">By column, a bit for the place of each row.</param>
    public abstract uint Marked(int group, ushort[] marks);

    /// <summary>Gives each lane of a group the value of its row.</summary>
    public abstract Sixteen ByLane(int group, Sixteen byRow);

    /// <summary>Works out all the features of one pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(int group, int lane, Span<float> values)
    {
        RowSums row = Complete(group, lane);
        ReadOnlySpan<float> screened = Floats.Numbers(Features);
        int width = Features.Length;
        for (int i = 0; i < width; i++)
        {
            values[i] = screened[(i * Floats.Lanes) + lane];
        }

        ref DetailFeatures details = ref MemoryMarshal.Cast<float, DetailFeatures>(values[width..])[0];
        PairDetails.Describe(prepared, row, PairAt(group, lane).Column, ref details);
    }

    /// <summary>Follows the routes from the rows.</summary>
    /// <returns>The groups that their pairs make.</returns>
    protected abstract NodeRange Walk();

    /// <summary>Works out a lane's evidence that the screen goes without.</summary>
    /// <returns>What is known of the lane's row.</returns>
    protected abstract RowSums Complete(int group, int lane);

    /// <summary>Sets the structure's part of the prior, once RA and L3 are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Sixteen SetPrior(ref ScreenFeatures f)
    {
        (float uniform, float perRA, float perL3) = prepared.Mixture;
        return f.Prior = Floats.MultiplyAdd(perRA, f.RA, Floats.MultiplyAdd(perL3, f.L3, Vector512.Create(uniform)));
    }
}
