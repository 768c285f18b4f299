using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Audits;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine;

/// <summary>A method of your own, known by its scores.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Scores">Rows of node, node and score. In a path, {repetition} counts from 1.</param>
public sealed record OutsideMethod(string Name, InputFile Scores)
{
    private const string Placeholder = JobOptions.Placeholder;
    private const string Example = $"mine=scores-{Placeholder}.tsv";

    /// <param name="given">It has the form NAME=FILE.</param>
    internal static OutsideMethod Parse(string given, ImmutableDictionary<string, InputFile> files) =>
        given.Split('=', 2) is [var name, { Length: > 0 } location] && !string.IsNullOrWhiteSpace(name)
            ? new OutsideMethod(name.Trim(), files.GetValueOrDefault($"{name}=", new InputFile(location)))
            : throw new InputException($"--scores takes NAME=FILE, as in {Example}, not '{given}'.");

    /// <summary>
    /// Counts each file against its hold-out, where the file is. Only the figures are kept, so a file may be larger
    /// than memory, and is not sent to a cluster.
    /// </summary>
    internal static OutsideFigures Evaluate(
        IReadOnlyList<OutsideMethod> methods,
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

    internal string OneFileNotice(bool isRepeated) =>
        isRepeated
            ? $"Warning: {Name} has one file for all repetitions. That is fair only if its scores were made "
                + $"without the network's links. Otherwise put {Placeholder} in its path."
            : $"{Name} has one file, so only repetition 1 is run. For more, put {Placeholder} in its path.";

    private MethodFigures Evaluate(SweepInput input, int repetition, ReadOptions reading, RequestContext context)
    {
        SweepInput trial = input.Of(repetition);
        MethodFigures Count(string location, ReadContext files)
        {
            var counter = new ListedCounter(Name, trial, repetition);
            var listing = new Listing(counter.Training);
            using var file = new ScoreFile(location, trial.Network, reading, files)
            {
                Overhear = listing.Add,
                HasNegatives = trial.Negatives is not null,
            };
            file.Read(counter.IsCandidate, counter.Preview, counter.Count);
            string shown = location == "-" ? $"The file of {Name}, repetition {repetition}," : location;
            ScoreAudit.Require(shown, listing, trial.Settings, repetition);
            string listed = $"{counter.TestLinksListed:N0} of the {trial.TestLinkCount:N0}";
            context.Notice($"{file.Notice} They score {listed} test links.");
            return MethodFigures.Of(counter.Figures());
        }

        return Scores.Of(repetition).Read(context, Count);
    }
}
