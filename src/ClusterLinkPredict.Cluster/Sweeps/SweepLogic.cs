using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Sweeps.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Sweeps;

/// <summary>What a sweep's logic needs from outside: its actor, or the simulation.</summary>
internal interface ISweepHost
{
    DateTimeOffset Now { get; }

    /// <summary>
    /// Later calls <see cref="SweepLogic.Journaled"/>, or else discards the logic and recovers another from the
    /// journal.
    /// </summary>
    void Append(SweepEvent change);

    void Retried(string cause);
}

/// <summary>
/// All that a sweep's coordinator decides. One event is on its way to the journal at a time. Pulls are answered while
/// results are being written, and the results that they bring share the next event; everything waits behind a change of
/// phase.
/// </summary>
internal sealed class SweepLogic(SweepState state, WorkRules rules, ISweepHost host)
{
    private const int MostResultsAnEvent = 500;

    private readonly Queue<(IMessage Message, Action<IMessage> Reply)> waiting = new();
    private SweepRun? run;
    private SweepEvent? writing;
    private Action? whenWritten;

    public SweepState State { get; private set; } = state;

    /// <summary>Nothing would be lost, and nothing is expected, if the coordinator stopped.</summary>
    public bool IsIdle => writing is null && State.Head?.IsActive != true;

    public void Receive(IMessage message, Action<IMessage> reply)
    {
        waiting.Enqueue((message, reply));
        Advance();
    }

    public void Tick()
    {
        run?.Tick();
        Advance();
    }

    public void Journaled()
    {
        long? earlierRun = State.Head?.Run;
        (State, Action? then) = (State.Apply(writing!), whenWritten);
        (writing, whenWritten) = (null, null);
        run = State.Head is { IsActive: true } head && head.Run == earlierRun ? run : null;
        then?.Invoke();
        Advance();
    }

    private void Advance()
    {
        while (true)
        {
            if (writing is null && run?.Unjournaled is { Count: > 0 } results)
            {
                int count = Math.Min(results.Count, MostResultsAnEvent);
                host.Append(
                    writing = SweepRules.Finish(
                        State.Head!,
                        [.. Enumerable.Range(0, count).Select(_ => results.Dequeue())],
                        host.Now
                    )
                );
            }
            else if (writing is null && run?.Failure is { } cause)
            {
                Write(SweepRules.Fail(State.Head!, cause, host.Now));
            }

            if (
                !waiting.TryPeek(out var next)
                || (writing is not null && (writing.Finished.IsEmpty || next.Message is not Pull))
            )
            {
                return;
            }

            if (next.Message is Pull && run is null && State.Head is { IsActive: true } head)
            {
                Write(SweepRules.Start(head, 2 * rules.Attempts, host.Now), () =>
                    run = State.Head!.IsActive ? new SweepRun(State, rules, host.Retried) : null
                );
                return;
            }

            waiting.Dequeue();
            if (next.Message is SweepCommand command)
            {
                Obey(command, next.Reply);
            }
            else if (next.Message is Pull pull && Answer(pull) is { } grant)
            {
                next.Reply(grant);
            }
        }
    }

    private Grant? Answer(Pull pull) =>
        run is null
            ? new Grant
            {
                SweepId = pull.SweepId,
                Serial = pull.Serial,
                Closed = true,
            }
            : run.Answer(pull, State.Head!);

    private void Obey(SweepCommand command, Action<IMessage> reply)
    {
        SweepHead? head = State.Head;
        SweepHead? next = command.Verb switch
        {
            Verb.Submit => SweepRules.Submit(head, command.Submitted.ToHead(), command.Fresh),
            Verb.Pause when head is not null => SweepRules.Pause(head),
            Verb.Resume when head is not null => SweepRules.Resume(head),
            Verb.Cancel when head is not null => SweepRules.Cancel(head, host.Now),
            _ => null,
        };
        bool refused = next is null && head is not null && command.Verb != Verb.Delete;
        if (refused || next == head)
        {
            reply(new SweepAnswer { Head = head?.ToStored(), Refused = refused });
        }
        else
        {
            Write(next, () => reply(new SweepAnswer { Head = next?.ToStored() }));
        }
    }

    private void Write(SweepHead? head, Action? then = null)
    {
        whenWritten = then;
        host.Append(writing = new SweepEvent(head, []));
    }
}
