using System.Diagnostics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// Three coordinators, the first of them also a worker, and one plain worker, kept in mid-sweep. Runs alternate between
/// whole repetitions and split ones, whose partial results span several frames.
/// </summary>
internal sealed class BusyCluster : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly CheckedSweep sweep,
        lastMoment;
    private readonly int repetitions;

    public BusyCluster(string command, int repetitions, bool mayFailOver = false)
    {
        Rig = new Rig(command, threads: 1, mayFailOver, "coordinator,worker", "coordinator", "coordinator", "worker");
        try
        {
            this.repetitions = repetitions;
            sweep = new CheckedSweep(
                Rig,
                folder.Write("sample.tsv", Sample.Text(Sample.Random(1, 3000, 100_000))),
                "--repetitions",
                $"{repetitions}"
            );
            lastMoment = new CheckedSweep(Rig, "example:lesmis", "--repetitions", "5");
            Rig.WaitUntilWhole();
            Progress = new Progress(Rig.Databases, sweep.Id);
        }
        catch
        {
            Rig.Dispose();
            throw;
        }
    }

    public Rig Rig { get; }

    public Progress Progress { get; }

    /// <summary>How many runs have matched an embedded one.</summary>
    public int Checked => sweep.Checked + lastMoment.Checked;

    /// <summary>Returns when the sweep has finished some repetitions and has at least a fifth to go.</summary>
    public void MidSweep()
    {
        KeepBusy();
        while (Progress.Read()!.CompletedRepetitions is var done && (done == 0 || done > repetitions * 4 / 5))
        {
            Until(WorkGoesOn(), "go on with its sweep");
            KeepBusy();
        }
    }

    /// <summary>Has a small sweep acknowledged, for the fault that follows at once to lose.</summary>
    public void SubmitAtTheLastMoment() => lastMoment.Submit();

    /// <summary>Lets a fault last this long, or until the cluster has got over it.</summary>
    public void Endure(TimeSpan length, Func<bool>? isOver = null)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < length && isOver?.Invoke() != true; Thread.Sleep(500))
        {
            KeepBusy();
        }
    }

    /// <summary>Whether a repetition has finished since this call, or none is left.</summary>
    public Func<bool> WorkGoesOn()
    {
        JobStatus before = Progress.Read()!;
        return () =>
            Progress.Read()! is var now && (now.HasEnded || now.CompletedRepetitions != before.CompletedRepetitions);
    }

    /// <summary>Waits until the cluster is whole and works, and returns the sweep's longest pause.</summary>
    public TimeSpan Recover()
    {
        Rig.WaitUntilWhole();
        Until(WorkGoesOn(), "go on with its sweep");
        TimeSpan pause = Progress.LongestPause;
        lastMoment.Check();
        Broken.Unless(
            Rig.Nodes.SelectMany(node => node.OwnExits).All(code => code == 1),
            "A node exited by itself with a code other than 1."
        );
        return pause;
    }

    /// <summary>Waits for the sweep to end, and checks it.</summary>
    public void Finish()
    {
        while (!Progress.Read()!.HasEnded)
        {
            Until(WorkGoesOn(), "go on with its sweep");
        }

        sweep.Check();
        Broken.Unless(
            Progress.Journaled().SequenceEqual(Enumerable.Range(1, repetitions)),
            "The journal does not hold each repetition exactly once."
        );
    }

    public void Dispose()
    {
        Progress.Dispose();
        Rig.Dispose();
        folder.Dispose();
    }

    private void KeepBusy()
    {
        if (sweep.IsOutstanding && Progress.Read()!.HasEnded)
        {
            Finish();
        }

        if (!sweep.IsOutstanding)
        {
            sweep.Submit(partitions: sweep.Checked % 2 == 0 ? 3 : 1);
        }
    }

    private void Until(Func<bool> reached, string what) =>
        Wait.Until(reached, () => $"The cluster did not {what}. The sweep: {Progress.Read()}");
}
