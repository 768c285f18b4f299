using ClusterLinkPredict.Cluster.Repetitions;
using ClusterLinkPredict.Cluster.Sweeps;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>What a coordinator and a worker do with commands that come again, and with other releases.</summary>
public sealed class CommandTests : ISweepHost, IWorkerHost
{
    private static readonly WorkRules Rules = new(LeaseTicks: 5, Attempts: 3, LargestGroup: 1, MergeMemory: 1L << 30);
    private static readonly SweepHead Submitted = SweepRules.Submit(null, Sweep.Head(Sweep.Request()), fresh: false);

    private readonly List<SweepEvent> written = [];
    private readonly List<Pull> pulls = [];
    private readonly List<SweepHead> declined = [];

    DateTimeOffset ISweepHost.Now => DateTimeOffset.UnixEpoch;

    public static TheoryData<string> LaterReleases => ["setting", "value", "index", "revision"];

    [Theory]
    [InlineData(false, "Paused")]
    [InlineData(true, "Running")]
    public void A_forgotten_pause_is_redone_unless_a_later_command_has_overtaken_it(bool resumedSince, string phase)
    {
        var cluster = new SimulatedCluster(seed: 1);
        cluster.AddWorker();
        SimulatedSweep sweep = cluster.Submit(100);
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
        SweepStatus begun = Submitted.Status with { Revision = null, CompletedRepetitions = 2 };
        var logic = new SweepLogic(new SweepState(new SweepHead(begun), [1, 2], 0), Rules, this);
        var stale = new Pull { Run = begun.SubmittedAt.UtcTicks, Serial = 1, Version = "2" };
        stale.Finished.Add(new StoredRepetition { Repetition = 3 });

        Assert.Equal(Submitted.Status.Revision, Ask<Grant>(logic, stale).Head.Revision);
        Assert.Empty(logic.State.Finished);
        Assert.All(written, change => Assert.Empty(change.Finished));
    }

    [Fact]
    public void A_node_that_names_no_version_gets_no_work_and_gives_no_result()
    {
        var logic = new SweepLogic(new SweepState(Submitted, [], 0), Rules, this);
        var pull = new Pull { Run = Submitted.Run, Serial = 1, Wanted = 1 };
        pull.Finished.Add(new StoredRepetition { Repetition = 1 });

        Assert.Equal(new Grant { Serial = 1, Closed = true }, Ask<Grant>(logic, pull));
        Assert.Empty(logic.State.Finished);
    }

    [Theory]
    [MemberData(nameof(LaterReleases))]
    public void A_coordinator_neither_stores_nor_runs_a_sweep_of_a_later_release(string news)
    {
        StoredHead later = Later(news);
        var submit = new SweepCommand { Verb = Verb.Submit, Submitted = later };
        Assert.True(Ask<SweepAnswer>(new SweepLogic(SweepState.None, Rules, this), submit).NeedsLaterRelease);

        var logic = new SweepLogic(new SweepState(later.ToHead(), [], 0), Rules, this);
        Assert.True(Ask<SweepAnswer>(logic, new SweepCommand { Verb = Verb.Pause }).NeedsLaterRelease);
        Assert.True(Ask<Grant>(logic, new Pull { Serial = 1, Version = "2", Wanted = 1 }).Closed);
        Assert.Empty(written);
    }

    [Theory]
    [MemberData(nameof(LaterReleases))]
    [InlineData("no revision")]
    public void A_worker_asks_for_no_work_of_another_release(string news)
    {
        var worker = new WorkerLogic("worker", 1, 1L << 30, Rules, this);
        worker.Receive(new ActiveSweeps { SweepIds = { Submitted.Status.Id } });
        worker.Receive(new Grant { SweepId = Submitted.Status.Id, Serial = pulls[0].Serial, Head = Later(news) });
        worker.Tick();

        Assert.Single(declined);
        Assert.Equal(0, pulls[1].Wanted);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("CN=999", false)]
    [InlineData(null, true)]
    public void Only_a_coordinator_of_the_sweeps_revision_merges_its_partitions(string? revision, bool merges)
    {
        revision ??= Revisions.Of(new SweepSettings { Indices = ["CN"] });
        Assert.Equal(merges, RepetitionLogic.CanMerge(new Chunk { Indices = { "CN" }, Revision = revision }));
    }

    void ISweepHost.Append(SweepEvent change) => written.Add(change);

    void ISweepHost.Retried(string cause) => Assert.Fail(cause);

    void ISweepHost.Progressed(double repetitions) => Assert.Fail("No work was done.");

    void IWorkerHost.Send(Pull pull) => pulls.Add(pull);

    void IWorkerHost.Send(Chunk chunk) => Assert.Fail("No work was done.");

    void IWorkerHost.Start(Job job) => Assert.Fail("No work was granted.");

    void IWorkerHost.Cancel(Job job) => Assert.Fail("No work was granted.");

    void IWorkerHost.Declined(SweepHead sweep) => declined.Add(sweep);

    private static StoredHead Later(string news)
    {
        StoredHead head = Submitted.ToStored();
        Action change = news switch
        {
            "setting" => () => head.Settings.Further["colour"] = "blue",
            "value" => () => head.Settings.Further["trial"] = "by-lot",
            "index" => () => head.Settings.Indices.Add("Oracle"),
            "revision" => () => head.Revision = head.Revision.Replace("CN=", "CN=9"),
            _ => head.ClearRevision,
        };
        change();
        return head;
    }

    private T Ask<T>(SweepLogic logic, IMessage message)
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
