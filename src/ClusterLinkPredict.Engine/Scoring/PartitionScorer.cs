using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>
/// Derives each repetition's hold-out, scores its test links, and then counts one partition's non-links against them.
/// This is the one place that chooses between scoring a group's repetitions together and scoring them in turn.
/// </summary>
/// <param name="vectorBits">See <see cref="KernelOptions"/>.</param>
/// <param name="together">Overrules the choice by cost. It changes no result.</param>
/// <param name="threads">How many an index may use while it is fitted.</param>
internal sealed class PartitionScorer(int? vectorBits = null, bool? together = null, int threads = 1) : IPartitionScorer
{
    private Workspace? kept;

    public ImmutableArray<PartialResult> Score(
        SweepInput input,
        IReadOnlyList<Partition> group,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        // The workspace is kept only after a clean end, because a kernel that was stopped leaves its cells dirty.
        Workspace? workspace = kept?.Serves(input) == true ? kept : null;
        kept = null;
        workspace ??= new(input, new KernelOptions(input.Settings.Protocol, input.Settings.Seed, threads, vectorBits));
        var results = ImmutableArray.CreateBuilder<PartialResult>(group.Count);
        foreach (Partition[] part in group.Chunk(WorkCost.LargestGroup))
        {
            workspace.Arrange(workspace.Cost.CanGroup && (together ?? workspace.Cost.PaysToGroup(part.Length)));
            int done = results.Count;
            results.AddRange(
                workspace.Score(part, share => progress((done + (share * part.Length)) / group.Count), cancellation)
            );
        }

        kept = workspace;
        return results.MoveToImmutable();
    }

    /// <summary>The buffers for one sweep, which every repetition reuses.</summary>
    private sealed class Workspace
    {
        private const long WorthCollecting = 100 << 20;

        private readonly SweepInput input;
        private readonly KernelOptions options;
        private readonly RowBlock[] blocks;
        private readonly LoadedRepetition loaded;
        private readonly RepetitionScorer fitted;

        /// <summary>The order of a result's tallies, however they were scored.</summary>
        private readonly ImmutableArray<string> tallied;

        private bool? isTogether;
        private RepetitionScorer? formulas;
        private GroupScorer? grouped;

        public Workspace(SweepInput input, KernelOptions options)
        {
            (this.input, this.options, Cost) = (input, options, WorkCost.Of(input));
            (blocks, loaded) = (RowBlock.Of(input.Network, Partition.MostPerRepetition), new LoadedRepetition(input));
            tallied = input.Settings.Indices.RemoveAll(index => IndexCatalog.Spec(index).Family.NeedsFitting);
            fitted = new RepetitionScorer(loaded, [.. input.Settings.Indices.Except(tallied)], options);
        }

        public WorkCost Cost { get; }

        public bool Serves(SweepInput other) => other.Network == input.Network && other.Settings == input.Settings;

        /// <summary>Makes ready to score repetitions together, or in turn.</summary>
        public void Arrange(bool together)
        {
            if (isTogether == together)
            {
                return;
            }

            // The memory estimate allows for one way's buffers, and the collector would let both stand for a while.
            (formulas, grouped) = (null, null);
            if (isTogether is not null && Cost.Bytes(threads: 1) > WorthCollecting)
            {
                GC.Collect();
            }

            string[] inGroup = [.. tallied.Where(index => together && GroupScorer.Takes(IndexCatalog.Spec(index)))];
            grouped = together ? new GroupScorer(loaded, inGroup, options) : null;
            formulas = new RepetitionScorer(loaded, [.. tallied.Except(inGroup)], options);
            isTogether = together;
        }

        public PartialResult[] Score(Partition[] group, Action<double> progress, CancellationToken cancellation)
        {
            PartitionRows[] rows = [.. group.Select(partition => PartitionRows.Of(partition, blocks, tallied))];
            double inTurn = isTogether == true ? Cost.ShareInTurn(group.Length, group[0].Count) : 1;
            var results = new PartialResult[group.Length];
            for (int lane = 0; lane < group.Length; lane++)
            {
                void Report(double share) => progress(inTurn * (lane + share) / group.Length);
                results[lane] = ScoreInTurn(rows[lane], Report, cancellation);
                grouped?.Begin(rows, lane, cancellation);
                Report(1);
            }

            grouped?.ScoreRows(share => progress(Math.Min(1, inTurn + ((1 - inTurn) * share))), cancellation);
            return [.. results.Select((result, lane) => With(result, grouped?.End(lane) ?? [], group[lane]))];
        }

        private PartialResult ScoreInTurn(PartitionRows rows, Action<double> progress, CancellationToken cancellation)
        {
            Partition partition = rows.Partition;
            double first = partition.Number > 0 ? 1 : Cost.ShareBeforeFitting(partition.Count);
            ImmutableArray<IndexTally> tallies = formulas!.Tallies(rows, done => progress(first * done), cancellation);
            PartialResult result = With(PartialResult.Empty, tallies, partition);
            if (partition.Number > 0)
            {
                return result;
            }

            var whole = PartitionRows.Of(new Partition(partition.Repetition, 0, 1), blocks, tallied);
            IEnumerable<IndexFigures> figures = fitted
                .Tallies(whole, done => progress(first + ((1 - first) * done)), cancellation)
                .Select(tally => fitted.Amended(IndexFigures.Of(tally), cancellation));
            return result with { Finished = result.Finished.AddRange(figures) };
        }

        /// <summary>A whole repetition's tallies are large, and become its figures at once.</summary>
        private PartialResult With(PartialResult result, IEnumerable<IndexTally> tallies, Partition partition)
        {
            ImmutableArray<string> order = input.Settings.Indices;
            if (partition.Count > 1)
            {
                return result with
                {
                    Tallies = [.. result.Tallies.Concat(tallies).OrderBy(each => order.IndexOf(each.Index))],
                };
            }

            IEnumerable<IndexFigures> finished = result.Finished.Concat(tallies.Select(IndexFigures.Of));
            return result with { Finished = [.. finished.OrderBy(each => order.IndexOf(each.Index))] };
        }
    }
}
