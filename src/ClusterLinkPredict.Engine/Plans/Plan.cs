using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>A job's stages, in order. Each starts when the one before it has finished.</summary>
internal sealed class Plan
{
    private Plan(IEnumerable<Stage> stages)
    {
        foreach (Stage stage in stages)
        {
            stage.First = (Stages.LastOrDefault()?.Last ?? 0) + 1;
            Stages = Stages.Add(stage);
        }
    }

    public ImmutableArray<Stage> Stages { get; } = [];

    /// <summary>The index that a prediction's plan scores with.</summary>
    public string? Index => Stages.OfType<ScoreStage>().FirstOrDefault()?.Indices[0];

    /// <summary>It follows from the settings and the size alone, so every node makes the same plan.</summary>
    /// <param name="chosen">Auto's choice, which changes what later stages cost and not their numbers.</param>
    public static Plan Of(JobSettings settings, NetworkSize size, string? chosen = null) =>
        settings is SweepSettings sweep
            ? new([new SweepStage("The sweep", size, sweep)])
            : new(StagesOf((PredictionSettings)settings, size, chosen));

    /// <summary>The settings that gave these values.</summary>
    public static JobSettings SettingsOf(JobKind kind, OptionValues values) =>
        kind == JobKind.Sweep ? SweepSettings.Read(values) : PredictionSettings.Read(values);

    public static Plan Of(JobStatus job) => Of(job.Settings, job.Size, job.ChosenIndex);

    public static Plan Of(IJobInput input, string? chosen = null) => Of(input.Settings, input.Size, chosen);

    /// <summary>The input with all that depends on the memory decided, which is how a list is tested.</summary>
    public static IJobInput Settled(IJobInput input, long memory) =>
        input is PredictionInput { Settings.WantsTest: true } asked
            ? asked with { Settings = TestPlan.Of(asked, memory) }
            : input;

    /// <summary>The stage that is under way once this many repetitions have finished, or else the last.</summary>
    public Stage After(int finished) => Stages.FirstOrDefault(stage => finished < stage.Last) ?? Stages[^1];

    /// <summary>An estimate for one core of the work that is left after this many repetitions.</summary>
    public double SecondsAfter(double finished) =>
        Stages.Sum(stage => Math.Clamp(stage.Last - finished, 0, stage.Repetitions) * stage.SecondsARepetition);

    /// <summary>The share of these jobs' estimated work that is done.</summary>
    public static double ShareDone(IEnumerable<JobStatus> jobs)
    {
        (JobStatus Job, Plan Plan)[] planned = [.. jobs.Select(job => (job, Of(job)))];
        double all = planned.Sum(each => each.Plan.SecondsAfter(0));
        double left = planned.Sum(each => each.Plan.SecondsAfter(each.Job.CompletedRepetitions + each.Job.InProgress));
        return all == 0 ? 0 : 1 - (left / all);
    }

    private static IEnumerable<Stage> StagesOf(PredictionSettings settings, NetworkSize size, string? chosen)
    {
        if (settings.Fill)
        {
            yield return new FillStage(size, settings);
            yield break;
        }

        string index = chosen ?? settings.NamedOrUsual(size);
        if (!settings.Tried.IsEmpty)
        {
            var choice = new ChooseStage(size, settings);
            foreach (Stage stage in choice.Rounds.Append(choice))
            {
                yield return stage;
            }

            // Until the choice is made, estimates allow for the slowest.
            index = chosen ?? settings.Tried.MaxBy(tried => ScoreStage.CostOf(size, settings, tried).Seconds())!;
        }

        if (settings.Fits)
        {
            yield return new FitStage(ScoreStage.CostOf(size, settings, index), index);
        }

        yield return new ScoreStage(size, settings, index);
        if (!settings.IsRankingOnly)
        {
            yield return new WeighStage(size, settings, index);
        }
    }
}
