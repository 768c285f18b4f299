using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Tests.Nodes;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

/// <summary>
/// A PostgreSQL that loses its newest rows and cuts its connections, as a failover to a standby does.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class FailoverTests(Postgres postgres) : IAsyncDisposable
{
    private const string NewestEvent = "delete from journal where ordering = (select max(ordering) from journal)";

    private readonly GatedScorers scorers = new(openUpTo: 20);
    private readonly string database = postgres.Server.NewDatabase();
    private TestNodes nodes;
    private IJobOperations sweeps;

    public ValueTask DisposeAsync() => nodes?.DisposeAsync() ?? ValueTask.CompletedTask;

    /// <summary>The faults share one node, since starting it takes longer than they do.</summary>
    [Fact]
    public async Task Whatever_the_database_forgets_is_done_again()
    {
        nodes = new TestNodes(postgres.Server.Url(database));
        ClusterNode node = nodes.Start("coordinator,worker", scorers);
        sweeps = node.Jobs;
        await nodes.ReadyAsync();

        await ASubmissionWithItsUploadAndBatchAsync();
        await APauseAsync();
        await OneUsersShareInAJobThatAnotherThenChangesAsync(node.JobsOf("alice"), node.JobsOf("bob"));
        await ARepetitionOfARunningSweepAsync();
        await ARepetitionOfACompletedSweepAsync();
        await ADeletionAsync();
        await CommandsOfANodeThatHasGoneAsync();
    }

    private async Task ASubmissionWithItsUploadAndBatchAsync()
    {
        string id = (await sweeps.SubmitAsync(Request(40), Stop)).Id;
        BatchEntry entry = new("sample", "sample.tsv", null, null, id, null);
        await sweeps.SaveBatchAsync(new Batch("night", "Night", DateTimeOffset.UnixEpoch, "", "1", [entry]), Stop);
        await UntilAsync(status => status.CompletedRepetitions == 20);

        FailOver(
            "delete from journal; delete from jobs; delete from job_blobs; delete from blobs; "
                + "delete from blob_chunks; delete from batches"
        );
        await nodes.UntilAsync(() => Query("select count(*) from blobs, batches, job_blobs where chunks > 0") == "1");
        await UntilAsync(status => status.Phase == JobPhase.Running);

        // The one thread may have kept its lease of repetition 21, which waits at the gate. A pause takes that back.
        await sweeps.ChangeAsync(id, JobVerb.Pause, Stop);
        await nodes.UntilAsync(() => scorers.Waiting == 0);
        await sweeps.ChangeAsync(id, JobVerb.Resume, Stop);
        await UntilAsync(status => status.CompletedRepetitions == 20);
        Assert.Equal(id, Assert.Single(await sweeps.ListBatchesAsync(10, Stop)).Entries[0].SweepId);
        Assert.Contains($"forgotten the command to submit job {id}", nodes.Log);
    }

    private async Task APauseAsync()
    {
        await sweeps.ChangeAsync(Request(40).Input.Id, JobVerb.Pause, Stop);
        FailOver(NewestEvent);
        await nodes.UntilAsync(() => nodes.Log.Contains("forgotten the command to pause"));
        await UntilAsync(status => status.Phase == JobPhase.Paused);
        await sweeps.ChangeAsync(Request(40).Input.Id, JobVerb.Resume, Stop);
    }

    /// <summary>The connections stay, so that the second command comes before the next regular check.</summary>
    private async Task OneUsersShareInAJobThatAnotherThenChangesAsync(IJobOperations alice, IJobOperations bob)
    {
        await UntilAsync(status => status.Phase == JobPhase.Running);
        await alice.SubmitAsync(Request(40), Stop);
        Query(NewestEvent);
        Assert.Equal("(operator), alice, bob", (await bob.SubmitAsync(Request(40), Stop)).Owner);
        await alice.DeleteAsync(Request(40).Input.Id, Stop);
        await bob.DeleteAsync(Request(40).Input.Id, Stop);
    }

    private async Task ARepetitionOfARunningSweepAsync()
    {
        scorers.Open(upTo: 21);
        await UntilAsync(status => status.CompletedRepetitions == 21);
        FailOver(NewestEvent);
        scorers.Open();
        await UntilAsync(status => status.HasEnded);
        await sweeps.CheckAsync(Request(40));
        Assert.Equal(2, scorers.Scored.Count(scored => scored.Partition.Repetition == 21));
        Assert.Contains("has lost events of this sweep", nodes.Log);
        Assert.DoesNotContain("of the repetitions of sweep", nodes.Log);
    }

    /// <summary>No failover leaves a gap in the journal, but a repair by hand or a bad restore can.</summary>
    private async Task ARepetitionOfACompletedSweepAsync()
    {
        FailOver("delete from journal where sequence_number = (select max(sequence_number) - 1 from journal)");
        await UntilAsync(status => status.Phase != JobPhase.Completed);
        await sweeps.CheckAsync(Request(40));
        Assert.Contains("of the repetitions of sweep", nodes.Log);
    }

    private async Task ADeletionAsync()
    {
        Query("create table events_before as table journal; create table batches_before as table batches");
        await sweeps.DeleteBatchAsync("night", withJobs: false, Stop);
        await sweeps.DeleteAsync(Request(40).Input.Id, Stop);
        FailOver(
            """
            delete from journal; delete from batches; insert into batches table batches_before;
            alter table journal disable trigger user;
            insert into journal overriding system value table events_before;
            alter table journal enable trigger user;
            insert into last_events select persistence_id, ordering, manifest, 0 from journal order by 2 desc limit 1
            """
        );
        await nodes.UntilAsync(() =>
            Query("select manifest, length(content) from last_events, batches") == "deleted|0"
        );
        Assert.Empty(await sweeps.ListBatchesAsync(10, Stop));
    }

    /// <summary>No other node has the network of the second sweep, so its loss can only be reported.</summary>
    private async Task CommandsOfANodeThatHasGoneAsync()
    {
        ClusterNode other = nodes.Start("coordinator");
        await nodes.ReadyAsync();
        scorers.Open(upTo: 0);
        await other.Jobs.SubmitAsync(Request(40), Stop);
        Submission unseen = new("unseen", new SweepInput(Sample.Random(8, 60, 400), new SweepSettings()));
        string id = (await other.Jobs.SubmitAsync(unseen, Stop)).Id;
        BatchEntry entry = new("unseen", "unseen.tsv", null, null, id, null);
        var batch = new Batch("small", "", default, "", "1", [entry]);
        await other.Jobs.SaveBatchAsync(batch, Stop);
        await other.Jobs.SaveBatchAsync(batch with { Id = "vast", Entries = [.. Enumerable.Repeat(entry, 999)] }, Stop);
        await other.DisposeAsync();

        string hash = unseen.Input.Network.Hash;
        FailOver($"delete from journal; delete from batches; delete from blobs where hash = '{hash}'");
        await nodes.UntilAsync(() => Query("select count(*) from batches where length(content) > 0") == "2");
        scorers.Open();
        await UntilAsync(status => status.HasEnded);
        await sweeps.CheckAsync(Request(40));
        Assert.Contains("Run the job again", (await sweeps.UntilAsync(id, status => status.HasEnded)).Failure);
        var batches = (await sweeps.ListBatchesAsync(10, Stop)).ToDictionary(stored => stored.Id);
        Assert.Equal(id, batches["small"].Entries[0].SweepId);
        Assert.Contains("lost this batch", batches["vast"].Entries[0].Problem);
    }

    private string Query(string sql) => postgres.Server.Query(database, sql);

    private void FailOver(string forget) =>
        Query(
            $"""
            begin; {forget}; commit;
            select pg_terminate_backend(pid, 5000) from pg_stat_activity
            where datname = current_database() and pid <> pg_backend_pid()
            """
        );

    /// <summary>Outlasts the connections that were cut, as the HTTP client does.</summary>
    private Task UntilAsync(Func<JobStatus, bool> reached) =>
        nodes.UntilAsync(() =>
        {
            try
            {
                return reached(sweeps.StatusAsync(Request(40).Input.Id, Stop).GetAwaiter().GetResult());
            }
            catch (OperationException e) when (e.Refusal == Refusal.Unavailable)
            {
                return false;
            }
        });
}
