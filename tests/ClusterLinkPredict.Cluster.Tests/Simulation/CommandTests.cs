using ClusterLinkPredict.Cluster.Leases;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>What a coordinator does with commands that come again, and with an earlier revision's sweep.</summary>
public sealed class CommandTests : IJobHost
{
    private static readonly WorkRules Rules = new(LeaseTicks: 5, Attempts: 3, LargestGroup: 1, MergeMemory: 1L << 30);
    private static readonly JobHead Submitted = JobRules.Submit(null, Sweep.Head(Sweep.Request()), fresh: false);

    private readonly List<JobEvent> written = [];

    DateTimeOffset IJobHost.Now => DateTimeOffset.UnixEpoch;

    [Theory]
    [InlineData(false, "Paused")]
    [InlineData(true, "Running")]
    public void A_forgotten_pause_is_redone_unless_a_later_command_has_overtaken_it(bool resumedSince, string phase)
    {
        var cluster = new SimulatedCluster(seed: 1);
        cluster.AddWorker();
        SimulatedJob sweep = cluster.Submit(100);
        cluster.Schedule.Run(seconds: 5);
        sweep.Command(Verb.Pause);
        cluster.Schedule.Run(seconds: 5);
        long pausedAt = sweep.State.CommandedAt;
        sweep.Journal.Forget(1);
        cluster.Schedule.Run(seconds: 5);
        Assert.True(sweep.State.CommandedAt < pausedAt);
        if (resumedSince)
        {
            sweep.Command(Verb.Resume);
            cluster.Schedule.Run(seconds: 1);
        }

        sweep.Command(Verb.Pause, redoes: pausedAt);
        cluster.Schedule.Run(seconds: 5);
        Assert.Equal(phase, $"{sweep.State.Head.Status.Phase}");
        Assert.True(sweep.State.CommandedAt >= pausedAt);
    }

    [Fact]
    public void A_sweep_that_an_earlier_revision_began_starts_again_as_a_new_run()
    {
        JobStatus begun = Submitted.Status with { Revision = null, CompletedRepetitions = 2 };
        var logic = new JobLogic(new JobState(new JobHead(begun), [1, 2], 0), Rules, this);
        var stale = new Pull { Run = begun.SubmittedAt.UtcTicks, Serial = 1 };
        stale.Finished.Add(new StoredRepetition { Repetition = 3 }.ToByteString());

        Assert.Equal(Submitted.Status.Revision, Ask<Grant>(logic, stale).Head.ToHead().Status.Revision);
        Assert.Empty(logic.State.Finished);
        Assert.All(written, change => Assert.Empty(change.Finished));
    }

    /// <summary>A coordinator that a failover left behind writes a pause, and never saw the choice.</summary>
    [Fact]
    public void What_auto_chose_stands_while_its_result_does()
    {
        JobHead chosen = Submitted with { Status = Submitted.Status with { ChosenIndex = "RA" } };
        JobState state = JobState.None.Apply(new(chosen, [new(1, [])]));
        Assert.Equal("RA", state.Apply(new(JobRules.Pause(Submitted), [])).Head.Status.ChosenIndex);

        JobHead later = Submitted with { Status = Submitted.Status with { SubmittedAt = DateTimeOffset.MaxValue } };
        JobHead fresh = state.Apply(new(later with { Kept = Submitted.Status }, [])).Head;
        Assert.Equal((null, "RA"), (fresh.Status.ChosenIndex, fresh.Kept.ChosenIndex));
    }

    void IJobHost.Append(JobEvent change) => written.Add(change);

    void IJobHost.Recover() => Assert.Fail("Nothing was lost.");

    void IJobHost.Retried(string cause) => Assert.Fail(cause);

    void IJobHost.Progressed(double repetitions) => Assert.Fail("No work was done.");

    private T Ask<T>(JobLogic logic, IMessage message)
    {
        IMessage answer = null;
        int journaled = written.Count;
        logic.Receive(message, reply => answer = reply);
        for (; journaled < written.Count; journaled++)
        {
            logic.Journaled();
        }

        return Assert.IsType<T>(answer);
    }
}
