using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

/// <summary>Two users and an operator on one node. Its start takes longer than the cases, so they share it.</summary>
public sealed class OwnerTests(Postgres postgres)
{
    private readonly GatedScorers scorers = new(openUpTo: 3);
    private IJobOperations alice,
        bob,
        anyone;

    [Fact]
    public async Task Users_keep_what_is_theirs_and_the_log_says_who_changed_what()
    {
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode node = nodes.Start("coordinator,worker", scorers, ("limits.queued-sweeps", 1));
        (alice, bob, anyone) = (node.JobsOf("alice"), node.JobsOf("bob"), node.Jobs);
        await nodes.ReadyAsync();

        await AnothersJobCannotBeChangedAsync(Request(3));
        await ASharedJobGoesOnWhileEitherWishesAsync(Request(4));
        await AFreshRunLeavesTheOthersResultsAsync(Request(4));
        await BatchNamesAreEachUsersOwnAsync(Request(2), Request(1));
        await PruningSparesWhatAnotherNeedsAsync(Request(2), Request(1));
        await AnUnreadableFileFailsItsOwnUsersBatchAsync();
        string id = Request(4).Input.Id;
        Assert.All(
            [
                $"alice submitted sweep {id}",
                $"bob paused sweep {id}",
                $"alice let go of sweep {id}",
                $"bob deleted sweep {id}",
                $"An operator deleted sweep {Request(3).Input.Id}",
                "alice deleted alice's batch 'night'",
            ],
            line => Assert.Contains(line, nodes.Log)
        );
    }

    [Fact]
    public async Task A_node_with_a_retention_removes_an_old_run_with_its_job_and_network_by_itself()
    {
        string database = postgres.Server.NewDatabase();
        await using var nodes = new TestNodes(postgres.Server.Url(database));
        ClusterNode node = nodes.Start("coordinator,worker", null, ("retention.older-than", "2s"));
        await nodes.ReadyAsync();

        await SaveRunAsync(node.JobsOf("alice"), Request(1));
        await nodes.UntilAsync(() => nodes.Log.Contains("retention setting has removed 1 run and 1 job"));
        Assert.Contains($"The retention setting deleted sweep {Request(1).Input.Id}", nodes.Log);
        Assert.Empty(await node.Jobs.ListAsync(new(), Stop));
        Assert.Equal("0", postgres.Server.Query(database, "select count(*) from blob_chunks"));
    }

    [Theory]
    [InlineData(false, "Queued")]
    [InlineData(true, "Cancelled")]
    public void A_user_can_stop_an_operators_job_only_if_the_operator_had_stopped_it(bool hadStopped, string phase)
    {
        (JobHead asked, DateTimeOffset now) = (Head(Request()), DateTimeOffset.UnixEpoch);
        JobHead job = SharingRules.Submit(null, asked, fresh: false, user: null);
        job = hadStopped ? SharingRules.Wish(job, JobPhase.Cancelled, user: null, now) : job;
        job = SharingRules.Submit(job, asked, fresh: false, "alice");
        job = SharingRules.Wish(job, JobPhase.Cancelled, "alice", now);
        Assert.Equal(phase, $"{job.Status.Phase}");
    }

    private static async Task<BatchStatus> RunAsync(IJobOperations user, params Submission[] sweeps) =>
        (await user.HistoryAsync(await SaveRunAsync(user, sweeps), 1, Stop))[0];

    private static async Task<string> SaveRunAsync(IJobOperations user, params Submission[] sweeps)
    {
        await Assert.AllAsync(sweeps, user.RunAndCheckAsync);
        var entries = sweeps.Select(sweep => new BatchEntry("sample", "a.tsv", null, null, sweep.Input.Id, null));
        var run = new Batch($"of {sweeps.Length}", "night", DateTimeOffset.UtcNow, "", "1", [.. entries]);
        await user.SaveBatchAsync(run, Stop);
        return run.Run;
    }

    private async Task<(JobPhase, JobPhase, JobPhase)> PhasesAsync(string id) =>
        (
            (await alice.StatusAsync(id, Stop)).Phase,
            (await bob.StatusAsync(id, Stop)).Phase,
            (await anyone.StatusAsync(id, Stop)).Phase
        );

    private async Task AnUnreadableFileFailsItsOwnUsersBatchAsync()
    {
        const string Command = "linkpredict batch submit job.conf";
        await alice.SaveBatchAsync(new Batch("a", "hers", DateTimeOffset.UtcNow, Command, "1", []), Stop);
        await bob.SaveBatchAsync(new Batch("b", "his", DateTimeOffset.UtcNow, Command, "1", []), Stop);

        await new RunRecord(alice, Command).FailAsync("job", "A typo.", Command.Equals);

        Assert.Equal("It was not submitted. A typo.", (await alice.HistoryAsync("hers", 1, Stop))[0].Problems.Single());
        Assert.Single(await bob.RunsAsync("his", 9, Stop));
    }

    private async Task AnothersJobCannotBeChangedAsync(Submission sweep)
    {
        string id = sweep.Input.Id;
        await alice.RunAndCheckAsync(sweep);
        Assert.Equal("alice", Assert.Single(await bob.ListAsync(new(), Stop)).Owner);
        Assert.Contains("belongs to alice", await RefusedAsync(Refusal.Forbidden, () => bob.DeleteAsync(id, Stop)));
        await Assert.AllAsync(Enum.GetValues<JobVerb>(), verb =>
            RefusedAsync(Refusal.Forbidden, () => bob.ChangeAsync(id, verb, Stop))
        );
        await anyone.DeleteAsync(id, Stop);
        Assert.Empty(await alice.ListAsync(new(), Stop));
    }

    private async Task ASharedJobGoesOnWhileEitherWishesAsync(Submission sweep)
    {
        string id = (await alice.SubmitAsync(sweep, Stop)).Id;
        await alice.UntilAsync(id, job => job.CompletedRepetitions == 3);
        JobStatus joined = await bob.SubmitAsync(sweep with { Fresh = true, NetworkName = "his" }, Stop);
        Assert.Equal((3, "alice, bob", "his"), (joined.CompletedRepetitions, joined.Owner, joined.Network.Name));
        Assert.Equal("sample", (await alice.ResultsAsync(id, Stop)).Status.Network.Name);

        await RefusedAsync(Refusal.Busy, () => bob.SubmitAsync(Request(5), Stop));
        await anyone.DeleteAsync((await anyone.SubmitAsync(Request(5), Stop)).Id, Stop);

        // An operator who cancels her batch does so for her alone.
        BatchEntry entry = new("sample", "a.tsv", null, null, id, null);
        await alice.SaveBatchAsync(new Batch("early", "early", DateTimeOffset.UtcNow, "", "1", [entry]), Stop);
        await anyone.ChangeAsync(await anyone.FindAsync("alice:early", Stop), JobVerb.Cancel, Stop);
        Assert.Equal((JobPhase.Cancelled, JobPhase.Running, JobPhase.Running), await PhasesAsync(id));
        await bob.ChangeAsync(id, JobVerb.Pause, Stop);
        Assert.Equal((JobPhase.Cancelled, JobPhase.Paused, JobPhase.Paused), await PhasesAsync(id));
        await bob.ChangeAsync(id, JobVerb.Cancel, Stop);
        Assert.Equal((JobPhase.Cancelled, JobPhase.Cancelled, JobPhase.Cancelled), await PhasesAsync(id));

        // A later submit takes the job further, and her run stays on record as it ended.
        scorers.Open();
        await alice.RunAndCheckAsync(sweep);
        await bob.CheckAsync(sweep);
        IStoredJob early = await alice.FindAsync("early", Stop);
        Assert.Equal(JobPhase.Cancelled, early.Phase);
        await alice.DeleteAsync(early, withJobs: false, Stop);
    }

    private async Task AFreshRunLeavesTheOthersResultsAsync(Submission sweep)
    {
        string id = sweep.Input.Id;
        JobStatus before = await bob.StatusAsync(id, Stop);
        scorers.Open(upTo: 1);
        await alice.SubmitAsync(sweep with { Fresh = true }, Stop);
        Assert.Equal(JobPhase.Running, (await alice.UntilAsync(id, job => job.CompletedRepetitions == 1)).Phase);
        Assert.Equal(before, await bob.StatusAsync(id, Stop));
        Assert.Equal(before, await bob.SubmitAsync(sweep with { NetworkName = "his" }, Stop));
        await bob.CheckAsync(sweep);

        // Nobody else wants the fresh run, so it ends with her share.
        await alice.DeleteAsync(id, Stop);
        Assert.Equal((JobPhase.Completed, JobPhase.Completed, JobPhase.Completed), await PhasesAsync(id));
        Assert.Equal(before with { Owner = "bob" }, await bob.StatusAsync(id, Stop));
        await bob.DeleteAsync(id, Stop);
        Assert.Empty(await anyone.ListAsync(new(), Stop));
        scorers.Open();
    }

    private async Task BatchNamesAreEachUsersOwnAsync(Submission shared, Submission hers)
    {
        (BatchStatus his, BatchStatus own) = (await RunAsync(bob, shared), await RunAsync(alice, shared, hers));
        Assert.Equal(his.Id, (await bob.FindAsync("night", Stop)).Id);
        Assert.Equal(his.Id, (await alice.FindAsync("bob:night", Stop)).Id);
        Assert.Contains(
            "'alice:night' and 'bob:night'",
            await RefusedAsync(Refusal.NotFound, () => anyone.FindAsync("night", Stop))
        );
        await RefusedAsync(Refusal.Forbidden, () => alice.DeleteAsync(his, withJobs: true, Stop));
        await RefusedAsync(Refusal.Forbidden, () => alice.ChangeAsync(his, JobVerb.Cancel, Stop));

        Assert.Equal(1, await alice.DeleteAsync(await alice.FindAsync("night", Stop), withJobs: true, Stop));
        await RefusedAsync(Refusal.NotFound, () => alice.FindAsync(own.Id, Stop));
        Assert.Equal("bob", Assert.Single(await bob.ListAsync(new(), Stop)).Owner);
        await bob.CheckAsync(shared);
    }

    private async Task PruningSparesWhatAnotherNeedsAsync(Submission shared, Submission hers)
    {
        await RunAsync(alice, shared, hers);
        Pruned pruned = await alice.PruneAsync(new("0s"), Stop);
        Assert.Equal(("alice", hers.Input.Id), (Assert.Single(pruned.Runs).Owner, Assert.Single(pruned.Jobs)));
        Assert.Equal(JobPhase.Completed, (await bob.FindAsync("night", Stop)).Phase);
        Assert.Equal(shared.Input.Id, Assert.Single((await anyone.PruneAsync(new("0s"), Stop)).Jobs));
        Assert.Empty(await bob.ListBatchesAsync(10, Stop));
    }
}
