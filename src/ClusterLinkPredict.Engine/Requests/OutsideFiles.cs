using System.Runtime.ExceptionServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Audits;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>An outside method, with its file of scores, its file of weights, or both.</summary>
internal sealed record OutsideFiles(string Name, InputFile? Scores, InputFile? Weights)
{
    private const string Placeholder = JobOptions.Placeholder;

    public IEnumerable<InputFile> Files => new[] { Scores, Weights }.OfType<InputFile>();

    public bool IsByRepetition => Files.All(file => file.IsByRepetition);

    /// <summary>
    /// Counts each file against its hold-out, where the file is. Only the figures are kept, so a file may be larger
    /// than memory, and is not sent to a cluster.
    /// </summary>
    public static OutsideFigures Evaluate(
        IReadOnlyList<OutsideFiles> methods,
        SweepInput input,
        ReadOptions reading,
        RequestContext context
    )
    {
        var figures = new MethodFigures[input.Settings.Repetitions][];
        int done = 0;
        void EvaluateAll(int place)
        {
            // Only the first repetition says what its files held.
            RequestContext own = place == 0 ? context : context with { Notice = _ => { } };
            figures[place] = [.. methods.Select(method => method.Evaluate(input, place + 1, reading, own))];
            context.Progress("Reading the scores", (double)Interlocked.Increment(ref done) / figures.Length);
        }

        // A method's counts take what those of one index do.
        SweepSettings one = input.Settings with { Indices = [IndexCatalog.PreferentialAttachment] };
        var counting = new ThreadDriver(context.Limits, context.Progress).Admit(input with { Settings = one });
        int threads = Plan.Of(counting).Stages[0].Within(context.Limits).Threads;
        EvaluateAll(0);
        try
        {
            Parallel.For(1, figures.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, EvaluateAll);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return new OutsideFigures([.. methods.Select(method => method.Name)], figures);
    }

    public string OneFileNotice(bool isRepeated) =>
        isRepeated
            ? $"Warning: {Name} has one file for all repetitions. That is fair only if its scores were made "
                + $"without the network's links. Otherwise put {Placeholder} in its path."
            : $"{Name} has one file, so only repetition 1 is run. For more, put {Placeholder} in its path.";

    private MethodFigures Evaluate(SweepInput input, int repetition, ReadOptions reading, RequestContext context)
    {
        SweepInput trial = input.Of(repetition);
        string Shown(string location) => location == "-" ? $"The file of {Name}, repetition {repetition}," : location;
        Dictionary<string, double?> Judge(string location, ReadContext files)
        {
            var training = TrainingNetwork.Of(trial.HoldOutOf(repetition));
            Dictionary<int, double> weights = WeightColumn.ReadFile(location, training.HoldOut, reading, files);
            if (training.TestLinks.Where(link => !weights.ContainsKey(link.Number)).ToArray() is [var first, ..] lacked)
            {
                IReadOnlyList<string> names = trial.Network.Names;
                throw new InputException(
                    $"{Shown(location)} has no weight for {lacked.Length:N0} of the {trial.TestLinkCount:N0} test "
                        + $"links, such as '{names[first.Source]}' and '{names[first.Target]}'. "
                        + "Give one for each test link that 'linkpredict network split' writes."
                );
            }

            return ErrorsOf(weights, training);
        }

        Dictionary<string, double?>? stated = Weights?.Of(repetition).Read(context, Judge);
        IndexFigures Count(string location, ReadContext files)
        {
            var counter = new ListedCounter(Name, trial, repetition);
            var listing = new Listing(counter.Training);
            using var file = new ScoreFile(location, trial.Network, reading, files)
            {
                Overhear = listing.Add,
                HasNegatives = trial.Negatives is not null,
            };
            file.Read(counter.IsCandidate, counter.Preview, counter.Count);
            if (trial.Settings.Hide == Hide.Links)
            {
                ScoreAudit.Require(Shown(location), listing, trial.Settings, repetition);
            }
            else if (stated is null && file.Weights.Count == 0)
            {
                throw new InputException(
                    $"{Shown(location)} has only scores, and --hide weights judges only weights. "
                        + "If they are weights, give the file to --predicted-weights."
                );
            }

            string listed = $"{counter.TestLinksListed:N0} of the {trial.TestLinkCount:N0}";
            context.Notice($"{file.Notice} They score {listed} test links.");
            if (stated is not null || file.Weights.Count == 0)
            {
                return counter.Figures(stated);
            }

            IndexFigures figures = counter.Figures(ErrorsOf(file.Weights, counter.Training));
            const string Lacking = "A test link that its file gives no weight has the mean training weight.";
            bool isWhole = file.Weights.Count == trial.TestLinkCount;
            return isWhole ? figures : figures with { Note = $"{figures.Note} {Lacking}".TrimStart() };
        }

        return MethodFigures.Of(
            Scores?.Of(repetition).Read(context, Count) ?? IndexFigures.Of(Name, trial.Settings.Metrics, stated!)
        );
    }

    /// <param name="weights">They are by the test link's number.</param>
    private static Dictionary<string, double?> ErrorsOf(Dictionary<int, double> weights, TrainingNetwork training)
    {
        var truth = new TestWeights(training);
        WeightGuess Of(Link link) =>
            WeightGuess.Of(weights.GetValueOrDefault(link.Number, truth.Known.Mean), truth.Scale);
        return WeightErrors.Of(Array.ConvertAll(training.TestLinks, Of), truth);
    }
}
