using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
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
/// <param name="threads">How many a model may use while it is fitted or opened.</param>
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
        if (!input.Trials.IsEmpty)
        {
            Action<double> Reporter(int done) => share => progress((done + share) / group.Count);
            PartialResult Alone(Partition partition, int done) =>
                Score(input.Of(partition.Repetition), [partition], Reporter(done), cancellation)[0];

            return [.. group.Select(Alone)];
        }

        // The workspace is kept only after a clean end, because a kernel that was stopped leaves its cells dirty.
        Workspace? workspace = kept?.Serves(input) == true ? kept : null;
        kept = null;
        workspace ??= new(new LoadedRepetition(input), new KernelOptions(input.Settings.Protocol, threads, vectorBits));
        var results = ImmutableArray.CreateBuilder<PartialResult>(group.Count);
        foreach (Partition[] part in group.Chunk(WorkCost.LargestGroup))
        {
            workspace.Arrange(workspace.Cost.CanGroup && (together ?? workspace.Cost.PaysToGroup(part.Length)));
            int done = results.Count;
            void Report(double share) => progress((done + (share * part.Length)) / group.Count);
            results.AddRange(workspace.Score(part, Report, cancellation));
        }

        kept = workspace;
        return results.MoveToImmutable();
    }

    /// <summary>The buffers for one sweep, which every repetition reuses.</summary>
    private sealed class Workspace(LoadedRepetition loaded, KernelOptions options)
    {
        private const long WorthCollecting = 100 << 20;

        private readonly SweepInput input = loaded.Input;
        private readonly RowBlock[] blocks =
            RowBlock.Of(loaded.Input.Network, loaded.Training.Candidates, Partition.MostPerRepetition);
        private readonly string[] formulaNames =
            [.. loaded.Input.Settings.Ranking.Except(loaded.Input.Settings.Fitted)];

        /// <summary>These were fitted here for the latest repetition, whose next partition may follow.</summary>
        private readonly Dictionary<string, IndexModel> ownModels = [];

        private int ownRepetition;
        private bool? isTogether;
        private RepetitionScorer[] formulas = [];
        private GroupScorer? grouped;

        public WorkCost Cost { get; } = WorkCost.Of(loaded.Input);

        public bool Serves(SweepInput other) => (other.Network, other.Settings) == (input.Network, input.Settings);

        /// <summary>Makes ready to score repetitions together, or in turn.</summary>
        public void Arrange(bool together)
        {
            if (isTogether == together)
            {
                return;
            }

            // The memory estimate allows for one way's buffers, and the collector would let both stand for a while.
            (formulas, grouped) = ([], null);
            if (isTogether is not null && Cost.Bytes(threads: 1) > WorthCollecting)
            {
                GC.Collect();
            }

            string[] inGroup = together ? Array.FindAll(formulaNames, GroupScorer.Takes) : [];
            grouped = together ? new GroupScorer(loaded, inGroup, options) : null;

            // A kernel that is asked for whole rows has one index.
            formulas =
            [
                .. from index in formulaNames.Except(inGroup)
                group index by input.ListsByRow(index) ? index : null into named
                select new RepetitionScorer(loaded, IndexCatalog.Kernel(loaded.Training, named, options)),
            ];
            isTogether = together;
        }

        public PartialResult[] Score(Partition[] group, Action<double> progress, CancellationToken cancellation)
        {
            PartitionRows[] rows = Array.ConvertAll(group, RowsOf);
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
            return [.. results.Select((result, lane) => With(result, grouped?.End(lane) ?? [], rows[lane]))];
        }

        /// <summary>A whole repetition's tallies are large, and become its figures at once.</summary>
        private static PartialResult With(PartialResult result, IEnumerable<IndexTally> tallies, PartitionRows rows)
        {
            int Place(string index) => rows.Tallied.IndexOf(index);
            tallies = rows.Partition.Number == 0 ? tallies : tallies.Select(tally => tally with { Weights = null });
            IEnumerable<IndexFigures> finished = result.Finished.Concat(tallies.Select(IndexFigures.Of));
            return rows.Partition.Count > 1
                ? result with { Tallies = [.. result.Tallies.Concat(tallies).OrderBy(each => Place(each.Index))] }
                : result with { Finished = [.. finished.OrderBy(each => Place(each.Index))] };
        }

        private PartitionRows RowsOf(Partition share) =>
            new(share, Array.FindAll(blocks, share.Has), input.Settings.Ranking);

        private PartialResult ScoreInTurn(PartitionRows rows, Action<double> progress, CancellationToken cancellation)
        {
            string[] modelled = [.. rows.Tallied.Except(formulaNames)];
            double first = modelled.Length == 0 ? 1 : Cost.ShareOfFormulas;
            PartialResult result = PartialResult.Empty;
            foreach ((int number, RepetitionScorer scorer) in formulas.Index())
            {
                void Report(double done) => progress(first * (number + done) / formulas.Length);
                result = With(result, scorer.Tallies(rows, Report, cancellation), rows);
            }

            foreach ((int number, string index) in modelled.Index())
            {
                void Report(double done) => progress(first + ((1 - first) * (number + done) / modelled.Length));
                loaded.Load(rows.Partition.Repetition);
                IndexModel model = ModelOf(index, rows.Partition, cancellation);
                var scorer = new RepetitionScorer(loaded, model.Open(index, loaded.Training, options, cancellation));
                IndexTally tally = scorer.Tallies(rows, Report, cancellation).Single();
                var stated = tally.Stated.Concat(Contributions.FiguresOf(model.Contributions)).ToDictionary();
                result = With(result, [tally with { Stated = stated }], rows);
            }

            foreach (string index in rows.Partition.Number == 0 ? input.Settings.Weighing : [])
            {
                result = result with { Finished = result.Finished.Add(Weigh(index, rows.Partition, cancellation)) };
            }

            return result;
        }

        private IndexFigures Weigh(string index, Partition partition, CancellationToken cancellation)
        {
            loaded.Load(partition.Repetition);
            (SweepSettings settings, var family) = (input.Settings, (IWeighingFamily)IndexCatalog.Spec(index).Family);
            var fit = new FitOptions(settings.Protocol, settings.Seed, partition.Repetition, true, options.Threads);
            WeightGuess[] guesses = family.Weigh(loaded.Training, settings.Hide == Hide.Weights, fit, cancellation);
            return IndexFigures.Of(index, settings.Metrics, WeightErrors.Of(guesses, loaded.TestWeights));
        }

        private IndexModel ModelOf(string index, Partition partition, CancellationToken cancellation)
        {
            if (ownRepetition != partition.Repetition)
            {
                ownModels.Clear();
                ownRepetition = partition.Repetition;
            }

            return partition.Models.GetValueOrDefault(index)
                ?? ownModels.GetValueOrDefault(index)
                ?? (ownModels[index] = input.Fit(index, ownRepetition, loaded.Training, options.Threads, cancellation));
        }
    }
}
