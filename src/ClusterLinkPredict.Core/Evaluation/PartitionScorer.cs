using System.Collections.Immutable;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Evaluation;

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
        WorkCost cost = workspace?.Cost ?? WorkCost.Of(input);
        var results = ImmutableArray.CreateBuilder<PartialResult>(group.Count);
        foreach (Partition[] part in group.Chunk(WorkCost.LargestGroup))
        {
            bool isTogether = cost.CanGroup && (together ?? cost.PaysToGroup(part.Length));
            if (workspace?.IsTogether != isTogether)
            {
                var options = new KernelOptions(input.Settings.Protocol, input.Settings.Seed, threads, vectorBits);
                workspace = new Workspace(input, cost, options, isTogether);
            }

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
        private readonly SweepInput input;
        private readonly RowBlock[] blocks;
        private readonly RepetitionScorer formulas;
        private readonly RepetitionScorer fitted;
        private readonly GroupScorer? grouped;

        /// <summary>The order of a result's tallies, however they were scored.</summary>
        private readonly ImmutableArray<string> tallied;

        public Workspace(SweepInput input, WorkCost cost, KernelOptions options, bool isTogether)
        {
            (this.input, Cost, blocks) = (input, cost, RowBlock.Of(input.Network, Partition.MostPerRepetition));
            var loaded = new LoadedRepetition(input);
            tallied = input.Settings.Indices.RemoveAll(index => IndexCatalog.Spec(index).Family.NeedsFitting);
            string[] inGroup = [.. tallied.Where(index => isTogether && GroupScorer.Takes(IndexCatalog.Spec(index)))];
            grouped = isTogether ? new GroupScorer(loaded, inGroup, options) : null;
            formulas = new RepetitionScorer(loaded, [.. tallied.Except(inGroup)], options);
            fitted = new RepetitionScorer(loaded, [.. input.Settings.Indices.Except(tallied)], options);
        }

        public WorkCost Cost { get; }

        public bool IsTogether => grouped is not null;

        public bool Serves(SweepInput other) => other.Network == input.Network && other.Settings == input.Settings;

        public PartialResult[] Score(Partition[] group, Action<double> progress, CancellationToken cancellation)
        {
            Share[] shares = [.. group.Select(partition => Share.Of(partition, blocks, tallied))];
            double inTurn = IsTogether ? Cost.ShareInTurn(group.Length, group[0].Count) : 1;
            var results = new PartialResult[group.Length];
            for (int lane = 0; lane < group.Length; lane++)
            {
                void Report(double share) => progress(inTurn * (lane + share) / group.Length);
                results[lane] = ScoreInTurn(shares[lane], Report, cancellation);
                grouped?.Begin(shares, lane, cancellation);
                Report(1);
            }

            grouped?.ScoreRows(share => progress(Math.Min(1, inTurn + ((1 - inTurn) * share))), cancellation);
            return [.. results.Select((result, lane) => With(result, grouped?.End(lane) ?? [], group[lane]))];
        }

        private PartialResult ScoreInTurn(Share share, Action<double> progress, CancellationToken cancellation)
        {
            Partition partition = share.Partition;
            double first = partition.Number > 0 ? 1 : Cost.ShareBeforeFitting(partition.Count);
            ImmutableArray<IndexTally> tallies = formulas.Tallies(share, done => progress(first * done), cancellation);
            PartialResult result = With(PartialResult.Empty, tallies, partition);
            if (partition.Number > 0)
            {
                return result;
            }

            var whole = Share.Of(new Partition(partition.Repetition, 0, 1), blocks, tallied);
            IEnumerable<IndexFigures> figures = fitted
                .Tallies(whole, done => progress(first + ((1 - first) * done)), cancellation)
                .Select(tally => fitted.Amended(tally.Figures(), cancellation));
            return result with { Finished = result.Finished.AddRange(figures) };
        }

        /// <summary>A whole repetition's tallies are large, and become its figures at once.</summary>
        private PartialResult With(PartialResult result, ImmutableArray<IndexTally> tallies, Partition partition)
        {
            ImmutableArray<string> order = input.Settings.Indices;
            if (partition.Count > 1)
            {
                return result with
                {
                    Tallies = [.. result.Tallies.Concat(tallies).OrderBy(each => order.IndexOf(each.Index))],
                };
            }

            IEnumerable<IndexFigures> finished = result.Finished.Concat(tallies.Select(tally => tally.Figures()));
            return result with { Finished = [.. finished.OrderBy(each => order.IndexOf(each.Index))] };
        }
    }
}
