using ClusterLinkPredict.Cluster.Repetitions;
using ClusterLinkPredict.Cluster.Sweeps;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// One sweep's journal, which checks every event, and its coordinators, which start at their first message as sharded
/// actors do. In a storm they crash, their writes fail before or after taking effect, and one that was replaced may
/// live on beside its successor.
/// </summary>
internal sealed class SimulatedSweep(Schedule schedule, WorkRules rules, SweepHead head)
{
    private readonly List<StoredEvent> journal = [];
    private readonly List<Coordinator> coordinators = [];
    private readonly Dictionary<(long Run, int Repetition, int Count), RepetitionLogic> repetitions = [];
    private int started,
        submitted;

    public string Id => head.Status.Id;

    /// <summary>What the journal holds.</summary>
    public SweepState State { get; private set; } = SweepState.None;

    public int Conflicts { get; private set; }

    public List<string> Retries { get; } = [];

    /// <summary>
    /// Sends a user's command until it is answered, or for a few tries. The answer must be in the journal already.
    /// </summary>
    public void Command(Verb verb, bool fresh = false)
    {
        SweepHead now = head with
        {
            Status = head.Status with { SubmittedAt = DateTimeOffset.UnixEpoch.AddTicks(++submitted) },
        };
        var command = new SweepCommand
        {
            SweepId = Id,
            Verb = verb,
            Fresh = fresh,
            Submitted = now.ToStored(),
        };
        int triesLeft = 3;
        bool Try()
        {
            if (triesLeft-- > 0)
            {
                Send<SweepAnswer>(command, answer =>
                {
                    triesLeft = 0;
                    Assert.True(
                        answer.Head is null || journal.Exists(change => answer.Head.Equals(change.Head)),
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

    public void Send(Chunk sent, Action<Receipt> reply) => schedule.Send(sent, chunk =>
        {
            var key = (chunk.Run, chunk.Lease.Repetition, chunk.Lease.Count);
            if (!repetitions.TryGetValue(key, out RepetitionLogic logic) || logic.IsOver)
            {
                bool IsAlive() => repetitions.GetValueOrDefault(key) == logic && !logic.IsOver;
                repetitions[key] = logic = new RepetitionLogic($"merger {++started}", chunk, rules, pull =>
                    Send<Grant>(pull, grant => (IsAlive() ? logic : null)?.Receive(grant))
                );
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

    /// <summary>The table's unique key refuses an event from a coordinator that is out of date.</summary>
    private bool TryWrite(int number, SweepEvent change)
    {
        if (number != journal.Count)
        {
            Conflicts++;
            return false;
        }

        SweepState before = State;
        journal.Add(change.ToStored());
        State = State.Apply(journal[^1].ToEvent());
        bool sameRun = before.Head?.Run == State.Head?.Run;
        Assert.True(
            State.Finished.Count == (sameRun ? before.Finished.Count : 0) + change.Finished.Length,
            "A repetition was counted twice."
        );
        Assert.True(
            State.Finished.Count == (State.Head?.Status.CompletedRepetitions ?? 0),
            "The status miscounts the repetitions."
        );
        Assert.True(change.Finished.IsEmpty || (sameRun && before.Head.IsActive), "A sweep that had stopped went on.");
        foreach (RepetitionResult result in change.Finished)
        {
            Assert.True(
                Answers.Right(head.Status.Settings, result.Repetition).Indices.SequenceEqual(result.Indices),
                "A repetition's figures are wrong."
            );
        }

        return true;
    }

    private sealed class Coordinator : ISweepHost
    {
        private readonly SimulatedSweep sweep;
        private readonly Schedule schedule;
        private int written;

        public Coordinator(SimulatedSweep sweep, Schedule schedule, WorkRules rules)
        {
            (this.sweep, this.schedule, written, Logic) = (
                sweep,
                schedule,
                sweep.journal.Count,
                new SweepLogic(sweep.State, rules, this)
            );
            schedule.Ticks(() =>
            {
                (IsAlive ? Logic : null)?.Tick();
                if (
                    Logic.IsIdle
                    || schedule.Mishap(0.3)
                    || (sweep.coordinators.LastOrDefault() != this && schedule.Random.Next(3) == 0)
                )
                {
                    Stop();
                }

                return IsAlive;
            });
        }

        public SweepLogic Logic { get; }

        public DateTimeOffset Now => DateTimeOffset.UnixEpoch.AddMilliseconds(schedule.Now);

        private bool IsAlive => sweep.coordinators.Contains(this);

        /// <summary>A write that is on its way may land after its coordinator has died.</summary>
        public void Append(SweepEvent change) =>
            schedule.After(schedule.Mishap() ? schedule.Random.Next(3000) : 5, () =>
            {
                if (schedule.Mishap(0.3) || !sweep.TryWrite(written++, change) || schedule.Mishap(0.3))
                {
                    Stop();
                }

                (IsAlive ? Logic : null)?.Journaled();
            });

        public void Retried(string cause) => sweep.Retries.Add(cause);

        private void Stop() => sweep.coordinators.Remove(this);
    }
}
