using System.Collections.Immutable;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>The indices that see beyond common neighbours, by adding up walks of three steps or more.</summary>
internal sealed class WalkFamily : FormulaFamily
{
    public const string L3 = "L3";

    private static readonly ImmutableArray<(IndexKind Kind, Func<IndexSpec, WalkIndex> Formula)> Formulas =
    [
        (new(L3), _ => WalkIndex.L3),
        (new("rWL3", IndexParameter.Alpha), spec => WalkIndex.ReliableL3(spec.Alpha)),
        (new("LP", Share("epsilon", 0.001)), spec => WalkIndex.LocalPath(spec["epsilon"])),
        (new("Katz", Share("beta", 0.001), Steps(5)), spec => WalkIndex.Katz(spec["beta"], (int)spec["steps"])),
        (new("SRW", Steps(3)), spec => WalkIndex.Superposed((int)spec["steps"])),
        (new("RWR", Share("restart", 0.15), Steps(12)), spec =>
            WalkIndex.WithRestart(spec["restart"], (int)spec["steps"])
        ),
    ];

    public override ImmutableArray<IndexKind> Kinds { get; } = [.. Formulas.Select(each => each.Kind)];

    public override int Revision => 2;

    public override string Group => "walks";

    public static WalkIndex FormulaOf(IndexSpec spec) =>
        Formulas.Single(each => each.Kind.Name == spec.Kind.Name).Formula(spec);

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        WalkCost.Of(size, [.. indices.Select(FormulaOf)]);

    public override IKernel Kernel(
        TrainingNetwork training,
        ImmutableArray<IndexSpec> indices,
        KernelOptions options
    ) =>
        new WalkKernel(
            training,
            [.. indices.Select(spec => (spec.Name, FormulaOf(spec)))],
            options.WidestVector
        );

    private static IndexParameter Share(string name, double usual) => new(name, usual, Least: 0, Most: 1);

    /// <summary>A walk of one step joins no candidates.</summary>
    private static IndexParameter Steps(int usual) => new("steps", usual, Least: 2, Most: 100, IsWhole: true);
}
