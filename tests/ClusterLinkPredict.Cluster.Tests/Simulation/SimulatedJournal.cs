using ClusterLinkPredict.Cluster.Leases;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>One job's rows in the database. It checks every event, and can forget the newest.</summary>
internal sealed class SimulatedJournal
{
    private readonly List<JobEvent> events = [];
    private readonly HashSet<JobHead> everWritten = [];

    /// <summary>An event was written after one that its writer never saw, so its head may be wrong.</summary>
    private bool hasForked;

    /// <summary>What the events bear out.</summary>
    public JobState State { get; private set; } = JobState.None;

    public JobEvent Last => events.LastOrDefault();

    /// <summary>What the last event says, which is all that a list of jobs reads.</summary>
    public JobHead Stated => Last?.Head;

    public int Count => events.Count;

    public int Conflicts { get; private set; }

    /// <summary>How many writes were refused because the event before them was forgotten.</summary>
    public int Gaps { get; private set; }

    public bool HasHeld(StoredHead head) => everWritten.Contains(head.ToHead() with { Owners = null });

    /// <summary>As a failover to a standby that was behind does. No coordinator is told.</summary>
    public void Forget(int newest)
    {
        newest = Math.Min(newest, events.Count);
        events.RemoveRange(events.Count - newest, newest);
        State = events.Aggregate(JobState.None, (state, change) => state.Apply(change));
    }

    /// <summary>As damage or a repair by hand does. No coordinator is told.</summary>
    public void Lose(int repetition)
    {
        int place = events.FindIndex(change => change.Finished.Any(result => result.Repetition == repetition));
        (events[place], hasForked) = (events[place] with { Finished = [] }, true);
        Forget(0);
    }

    /// <summary>Whether a worker would find all that the stage builds on.</summary>
    public bool HasAllBefore(Stage stage, JobStatus run) =>
        State.FinishedIn(run).IsSupersetOf(Enumerable.Range(1, stage.First - 1));

    /// <summary>The unique key refuses a number that is taken, and the trigger one that leaves a gap.</summary>
    /// <param name="before">The last event, as far as the writer knows.</param>
    public bool TryWrite(int number, JobEvent before, JobEvent change)
    {
        if (number != events.Count)
        {
            Conflicts += number < events.Count ? 1 : 0;
            Gaps += number > events.Count ? 1 : 0;
            return false;
        }

        hasForked |= !ReferenceEquals(before, Last);
        byte[] stored = CheckedBytes.Of(change);
        everWritten.Add(change.Head is { } written ? written with { Owners = null } : null);
        JobState earlier = State;
        events.Add(CheckedBytes.Event(stored));
        State = State.Apply(Last);
        Assert.True(stored.Length < 2 * StageRun.EventBytes, "An event is too large.");
        foreach (RepetitionResult result in Last.Finished)
        {
            RepetitionResult right = Answers.Right(Stated.Status.Settings, result.Repetition);
            Assert.True(right.Indices.SequenceEqual(result.Indices), "A repetition's figures are wrong.");
            Assert.True(right.ToStored().Output == result.ToStored().Output, "A stage's output is wrong.");
        }

        if (!hasForked)
        {
            CheckStep(earlier, change);
        }

        return true;
    }

    private static int Shown(JobState state) => Math.Max(state.Finished.Count, state.Kept.Count);

    private void CheckStep(JobState earlier, JobEvent change)
    {
        bool sameRun = earlier.Head?.Run == State.Head?.Run;
        int expected = earlier.FinishedIn(Stated?.Status).Count + change.Finished.Length;
        Assert.True(State.Finished.Count == expected, "A repetition was counted twice.");
        Assert.True(Stated is null || Shown(State) >= Shown(earlier), "Finished repetitions were lost.");
        Assert.True(State.Head == Stated, "The status is not what the results bear out.");
        Assert.True(change.Finished.IsEmpty || (sameRun && earlier.Head.IsActive), "A job that had stopped went on.");
        Assert.True(
            change.Finished.All(result =>
                HasAllBefore(Plan.Of(Stated.Status).After(result.Repetition - 1), Stated.Status)
            ),
            "A stage ran before an earlier one had finished."
        );
    }
}
