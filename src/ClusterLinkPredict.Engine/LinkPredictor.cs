using System.Collections.Immutable;
using System.Globalization;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine;

/// <summary>
/// Runs predictions and sweeps in this process, and stores nothing. The results have the same bits as the command's.
/// </summary>
/// <example>
/// <code>
/// var request = new PredictionRequest("links.tsv") { Top = 10 };
/// Prediction prediction = await new LinkPredictor().PredictAsync(request);
/// </code>
/// </example>
public sealed class LinkPredictor
{
    /// <summary>The most threads that a job may use. It changes no result. The default is one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most bytes that a job may take. The default, and the most, is nearly the heap's cap.</summary>
    public long Memory { get; init; } = JobLimits.AvailableMemory;

    /// <summary>Lists a network's likeliest missing links.</summary>
    /// <exception cref="RequestException">An option or a file is wrong, or the job does not fit in memory.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Task<Prediction> PredictAsync(
        PredictionRequest request,
        IProgress<JobProgress>? progress = null,
        CancellationToken cancellation = default
    ) => RunAsync(request, AnswerOf, progress, cancellation);

    /// <summary>Measures how well each index and outside method finds held-out links and their weights.</summary>
    /// <exception cref="RequestException">An option or a file is wrong, or the job does not fit in memory.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Task<SweepResult> SweepAsync(
        SweepRequest request,
        IProgress<JobProgress>? progress = null,
        CancellationToken cancellation = default
    ) => RunAsync(request, (read, results) => SweepResult.Of(read.Input, results), progress, cancellation);

    private static Prediction AnswerOf(Submission read, ImmutableArray<RepetitionResult> results) =>
        results[^1].Output!.Answer! with { Provenance = PredictionOrigin.Of(read) };

    private async Task<T> RunAsync<T>(
        Request request,
        Func<Submission, ImmutableArray<RepetitionResult>, T> answer,
        IProgress<JobProgress>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        CultureInfo callers = CultureInfo.CurrentCulture;
        void Tell(JobProgress step)
        {
            CultureInfo.CurrentCulture = callers;
            progress?.Report(step);
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }

        // The culture flows to the job's threads, and is the caller's again when this method yields.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        void Report(string stage, double share) => Tell(new JobProgress(stage, Math.Clamp(share, 0, 1)));
        void Notice(string text) => Tell(new JobProgress("Reading", 0, Respelled(request, text)));
        var limits = new JobLimits(Threads, Math.Min(Memory, JobLimits.AvailableMemory));
        var files = new ReadContext { Memory = limits.Memory, Cancellation = cancellation };
        var context = new RequestContext(files, limits, Notice) { Progress = Report };
        var driver = new ThreadDriver(limits, Report);
        try
        {
            Submission Admit(Submission read) => read with { Input = driver.Admit(read.Input) };
            var job = await OwnThread.Run(() => Admit(request.Read(context)), cancellation).ConfigureAwait(false);
            return answer(job, await driver.RunAsync(job.Input, cancellation).ConfigureAwait(false));
        }
        catch (InputException wrong)
        {
            throw new RequestException(Respelled(request, wrong.Message), wrong);
        }
    }

    /// <summary>Names each option as the request's property, or as its key in Options where it has none.</summary>
    private static string Respelled(Request request, string message) =>
        JobOptions.Respelled(message, option =>
        {
            string property = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(option.Key).Replace("-", "");
            return request.GetType().GetProperty(property) is null ? $"Options[\"{option.Key}\"]" : property;
        });
}

/// <summary>How far a job has come. It is reported from any thread.</summary>
/// <param name="Stage">What the job is doing, in words.</param>
/// <param name="Share">How much of that stage is done, from 0 to 1.</param>
/// <param name="Notice">A line for the user, such as what a file was found to hold.</param>
public sealed record JobProgress(string Stage, double Share, string? Notice = null);

/// <summary>A request cannot be carried out. The message gives the cause, and what to do.</summary>
public sealed class RequestException : Exception
{
    internal RequestException(string message, Exception inner)
        : base(message, inner) { }
}
