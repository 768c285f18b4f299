using Akka.Actor;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>
/// Sends users' commands to the jobs' coordinators. A cluster waits for its database and may lose a node. An embedded
/// one is at worst slow, but a journal that keeps failing, as on a full disk, needs its user.
/// </summary>
internal sealed class CommandSender(NodeParts node, Func<Task<NodeActors>> actors)
{
    /// <summary>Long enough for a job to move after its node is killed.</summary>
    private const int MostTries = 15;
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Commands can be repeated safely, so one that is lost with a node or a failed write is simply sent again.
    /// </summary>
    public async Task<JobAnswer> AskAsync(JobCommand command, CancellationToken cancellation)
    {
        NodeActors started = await actors().WaitAsync(cancellation);
        for (int tries = 0; node.IsEmbedded || tries < MostTries; tries++)
        {
            try
            {
                TimeSpan patience = Retry * (1 + (tries / 5));
                JobAnswer answer = await started.Jobs.Ask<JobAnswer>(command, patience, cancellation);
                started.Announcer?.Tell(new JobAnnouncer.Refresh());
                return answer;
            }
            catch (AskTimeoutException)
            {
                RequireJournal();
            }
        }

        throw Refusal.Unavailable.Because(
            $"The coordinator of job {command.JobId} did not answer. "
                + "The command may yet take effect, and is safe to repeat."
        );
    }

    public void RequireJournal()
    {
        if (node.IsEmbedded && node.Telemetry.JournalFault is { } fault)
        {
            throw Refusal.Unavailable.Because(
                $"The store ({node.Store.Database.Name}) cannot be used: {node.Store.Database.CauseOf(fault)}. "
                    + "Finished repetitions are kept."
            );
        }
    }
}
