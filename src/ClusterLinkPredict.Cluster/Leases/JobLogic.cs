using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Leases;

/// <summary>What a job's logic needs from outside: its actor, or the simulation.</summary>
internal interface IJobHost
{
    DateTimeOffset Now { get; }

    /// <summary>
    /// Later calls <see cref="JobLogic.Journaled"/>, or else discards the logic and recovers another from the
    /// journal.
    /// </summary>
    void Append(JobEvent change);

    /// <summary>Discards the logic, and recovers another from the journal.</summary>
    void Recover();

    void Retried(string cause);

    /// <summary>Hears how many repetitions' worth of work is done, that on unfinished ones included.</summary>
    void Progressed(double repetitions);
}

/// <summary>
/// All that a job's coordinator decides. One event is on its way to the journal at a time. Pulls are answered while
/// results are being written, and the results that they bring share the next event; everything waits behind a change of
/// phase.
/// </summary>
internal sealed class JobLogic(JobState state, WorkRules rules, IJobHost host)
{
    private readonly Queue<(IMessage Message, Action<IMessage> Reply)> waiting = new();
    private StageRun? run;
    private JobEvent? writing;
    private Action? whenWritten;

    public JobState State { get; private set; } = state;

    /// <summary>Nothing would be lost, and nothing is expected, if the coordinator stopped.</summary>
    public bool IsIdle => writing is null && run is null;

    public void Receive(IMessage message, Action<IMessage> reply)
    {
        waiting.Enqueue((message, reply));
        Advance();
    }

    public void Tick()
    {
        if (run?.Tick() is { } progress)
        {
            host.Progressed(progress);
        }

        Advance();
    }

    public void Journaled()
    {
        long? earlierRun = State.Head?.Run;
        (State, Action? then) = (State.Apply(writing!), whenWritten);
        (writing, whenWritten) = (null, null);
        run = State.Head is { IsActive: true } head && head.Run == earlierRun ? run : null;
        if (run is { IsComplete: true } ended && NextStage() is var next && next.First != ended.Stage.First)
        {
            run = new StageRun(State, next, rules, host.Retried) { Seconds = ended.Seconds };
            ended.WakeHolders();
        }

        then?.Invoke();
        Advance();
    }

    private void Advance()
    {
        while (true)
        {
            if (writing is null && run is not null)
            {
                WriteOutcome(run, State.Head!);
            }

            if (!waiting.TryPeek(out var next) || MustWait(next.Message))
            {
                return;
            }

            if (next.Message is Pull && run is null && State.Head is { IsActive: true } head)
            {
                Write(To(JobRules.Start(head, 2 * rules.Attempts, host.Now)), BeginRun);
                return;
            }

            waiting.Dequeue();
            if (next.Message is JobCommand command)
            {
                Obey(command, next.Reply);
            }
            else if (next.Message is Pull late && run is null)
            {
                next.Reply(
                    new Grant
                    {
                        JobId = late.JobId,
                        Serial = late.Serial,
                        Closed = true,
                    }
                );
            }
            else if (next.Message is Pull pull)
            {
                run!.Answer(pull, State.Head!, next.Reply);
            }
            else if (next.Message is Chunk chunk && run is not null && chunk.Run == State.Head!.Run)
            {
                next.Reply(run.Receive(chunk));
            }
        }
    }

    private bool MustWait(IMessage message) =>
        writing is not null && (writing.Finished.IsEmpty || message is JobCommand || run?.IsComplete == true);

    private void BeginRun() =>
        run = State.Head is { IsActive: true } ? new StageRun(State, NextStage(), rules, host.Retried) : null;

    /// <summary>The first stage that lacks a stored result, which may be one that was lost, or else the last.</summary>
    private Stage NextStage() =>
        Plan.Of(State.Head!.Status).After(State.Finished.TakeWhile((number, place) => number == place + 1).Count());

    /// <summary>
    /// A job is completed by an event of its own, which the journal takes only if the last results are still there.
    /// </summary>
    private void WriteOutcome(StageRun running, JobHead head)
    {
        if (running.TakeUnjournaled() is { IsEmpty: false } results)
        {
            Write(JobRules.Finish(head, results, running.Seconds) with { CommandedAt = State.CommandedAt });
            running.Seconds = 0;
        }
        else if (JobRules.Complete(head, host.Now) is { } completed)
        {
            Write(To(completed));
        }
        else if (running.Failure == WorkRules.LacksEarlier)
        {
            host.Recover();
        }
        else if (running.Failure is { } cause)
        {
            Write(To(JobRules.Fail(head, cause, host.Now)));
        }
    }

    /// <summary>
    /// Even a command that changes nothing is written: the database may have forgotten what this coordinator remembers,
    /// and only a write finds that out.
    /// </summary>
    private void Obey(JobCommand command, Action<IMessage> reply)
    {
        JobHead? head = State.Head;
        bool isRedone = command.Redoes > 0;
        bool isOvertaken = isRedone && command.Redoes <= State.CommandedAt;
        bool deletes = command.Verb == Verb.Delete && !isOvertaken;

        // A command that is redone is settled even where it no longer applies, so that it is not redone again.
        JobHead? next = isOvertaken ? head : Outcome(command, head);
        next ??= isRedone && !deletes ? head : null;
        if (next is null && !deletes && !isOvertaken)
        {
            reply(new JobAnswer { Head = head?.ToStored(), Refused = head is not null });
            return;
        }

        long at = isRedone
            ? Math.Max(command.Redoes, State.CommandedAt)
            : Math.Max(host.Now.UtcTicks, State.CommandedAt + 1);
        Write(new(next, [], at), () => reply(new JobAnswer { Head = next?.ToStored(), CommandedAt = at }));
    }

    /// <summary>Null where the job is deleted, or its phase does not allow the command.</summary>
    private JobHead? Outcome(JobCommand command, JobHead? head)
    {
        string? user = command.HasUser ? command.User : null;
        return command.Verb switch
        {
            Verb.Submit => SharingRules.Submit(head, command.Submitted.ToHead(), command.Fresh, user),
            _ when head is null => null,
            Verb.Pause => SharingRules.Wish(head, JobPhase.Paused, user, host.Now),
            Verb.Resume => SharingRules.Wish(head, JobPhase.Running, user, host.Now),
            Verb.Cancel => SharingRules.Wish(head, JobPhase.Cancelled, user, host.Now),
            _ => SharingRules.LetGo(head, user, host.Now),
        };
    }

    private JobEvent To(JobHead head) => new(head, [], State.CommandedAt);

    private void Write(JobEvent change, Action? then = null)
    {
        (writing, whenWritten) = (change, then);
        host.Append(change);
    }
}
