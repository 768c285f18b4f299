using ClusterLinkPredict.Cluster.Leases;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Repetitions;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// One job's journal and its coordinators, which start at their first message as sharded
/// actors do. In a storm they crash, their writes fail before or after taking effect, and one that was replaced may
/// live on beside its successor.
/// </summary>
internal sealed class SimulatedJob(SimulatedCluster cluster, JobHead head)
{
    private readonly Schedule schedule = cluster.Schedule;
    private readonly WorkRules rules = cluster.Rules;
    private readonly List<Coordinator> coordinators = [];
    private readonly Dictionary<(long Run, int Repetition, int Count), RepetitionLogic> repetitions = [];
    private readonly Plan plan = Plan.Of(head.Status);
    private double progress;
    private int started,
        submitted;

    public string Id => head.Status.Id;

    public SimulatedJournal Journal { get; } = new();

    public JobState State => Journal.State;

    /// <summary>When the work that is done was seen to grow, in milliseconds.</summary>
    public List<long> Advances { get; } = [];

    /// <summary>The most repetitions that were being merged at one time.</summary>
    public int MostMerging { get; private set; }

    /// <summary>As the coordinators' nodes estimate it.</summary>
    public double SecondsLeft =>
        State.Head is { IsActive: true, Status: var status }
            ? plan.SecondsAfter(Math.Max(status.CompletedRepetitions, progress))
            : 0;

    public List<string> Retries { get; } = [];

    /// <summary>
    /// Sends a user's command until it is answered, or for a few tries. The answer must be in the journal already.
    /// </summary>
    public void Command(Verb verb, bool fresh = false, long redoes = 0)
    {
        JobHead now = head with
        {
            Status = head.Status with { SubmittedAt = DateTimeOffset.UnixEpoch.AddTicks(++submitted) },
        };
        var command = new JobCommand
        {
            JobId = Id,
            Verb = verb,
            Fresh = fresh,
            Redoes = redoes,
            Submitted = now.ToStored(),
        };
        if (head.Owners is [var owner])
        {
            command.User = owner.Name;
        }

        int triesLeft = 3;
        bool Try()
        {
            if (triesLeft-- > 0)
            {
                Send<JobAnswer>(command, answer =>
                {
                    triesLeft = 0;
                    Assert.True(
                        answer.Head is null || Journal.HasHeld(answer.Head),
                        "An answer came before its event was journaled."
                    );
                });
            }

            return triesLeft > 0;
        }

        Try();
        schedule.Ticks(Try);
    }

    public void Send<TReply>(IMessage message, Action<TReply> reply)
        where TReply : IMessage => schedule.Send(message, received =>
        {
            if (coordinators.Count == 0 || schedule.Mishap(0.05))
            {
                coordinators.Add(new Coordinator(this, schedule, rules));
            }

            coordinators[schedule.Random.Next(coordinators.Count)]
                .Logic.Receive(received, answer => schedule.Send((TReply)answer, reply));
        });

    /// <summary>The coordinators of its repetitions vanish, and give nothing back.</summary>
    public void LoseMergers() => repetitions.Clear();

    public void SendToMerge(Chunk sent, Action<Receipt> reply) => schedule.Send(sent, chunk =>
        {
            var key = (chunk.Run, chunk.Lease.Repetition, chunk.Lease.Count);
            if (!repetitions.TryGetValue(key, out RepetitionLogic logic) || logic.IsOver)
            {
                bool IsAlive() => repetitions.GetValueOrDefault(key) == logic && !logic.IsOver;
                void Report(IMessage report)
                {
                    if (report is Pull)
                    {
                        Send<Grant>(report, grant => (IsAlive() ? logic : null)?.Receive(grant));
                        return;
                    }

                    Send<Receipt>(report, receipt => (IsAlive() ? logic : null)?.Receive(receipt));
                }

                repetitions[key] = logic = new RepetitionLogic(
                    $"merger {++started}",
                    chunk,
                    rules,
                    Report,
                    cluster.Payload
                );
                int merging = repetitions.Keys.Count(open =>
                    !State.Finished.Contains(open.Repetition) && !repetitions[open].IsOver
                );
                MostMerging = Math.Max(MostMerging, merging);
                schedule.Ticks(() =>
                {
                    if (IsAlive() && schedule.Mishap(0.3))
                    {
                        (schedule.Random.Next(2) == 0 ? logic : null)?.Retire();
                        repetitions.Remove(key);
                    }

                    (IsAlive() ? logic : null)?.Tick();
                    return IsAlive();
                });
            }

            schedule.Send(logic.Receive(chunk), reply);
        });

    private sealed class Coordinator : IJobHost
    {
        private readonly SimulatedJob job;
        private readonly Schedule schedule;
        private int written;
        private JobEvent last;

        public Coordinator(SimulatedJob job, Schedule schedule, WorkRules rules)
        {
            (this.job, this.schedule, written, Logic) = (
                job,
                schedule,
                job.Journal.Count,
                new JobLogic(job.State, rules, this)
            );
            last = job.Journal.Last;
            schedule.Ticks(() =>
            {
                (IsAlive ? Logic : null)?.Tick();
                if (
                    Logic.IsIdle
                    || schedule.Mishap(0.3)
                    || (job.coordinators.LastOrDefault() != this && schedule.Random.Next(3) == 0)
                )
                {
                    Stop();
                }

                return IsAlive;
            });
        }

        public JobLogic Logic { get; }

        public DateTimeOffset Now => DateTimeOffset.UnixEpoch.AddMilliseconds(schedule.Now);

        private bool IsAlive => job.coordinators.Contains(this);

        /// <summary>A write that is on its way may land after its coordinator has died.</summary>
        public void Append(JobEvent change) => schedule.After(schedule.Mishap() ? schedule.Random.Next(3000) : 5, () =>
            {
                if (schedule.Mishap(0.3) || !job.Journal.TryWrite(written++, last, change) || schedule.Mishap(0.3))
                {
                    Stop();
                }

                last = job.Journal.Last;
                job.Advances.AddRange(change.Finished.IsEmpty ? [] : [schedule.Now]);
                (IsAlive ? Logic : null)?.Journaled();
            });

        public void Recover() => Stop();

        public void Retried(string cause) => job.Retries.Add(cause);

        public void Progressed(double repetitions)
        {
            job.progress = repetitions;
            job.Advances.Add(schedule.Now);
        }

        private void Stop() => job.coordinators.Remove(this);
    }
}
