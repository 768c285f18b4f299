using System.Diagnostics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// Three coordinators, the first of them also a worker, and two plain workers, kept in mid-sweep. Runs alternate
/// between whole repetitions and split ones, whose partial results span several frames.
/// </summary>
internal sealed class BusyCluster : IDisposable
{
    /// <summary>While a fault only has to be waited out, the cluster rests this long between runs.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(15);

    private readonly ScratchFolder folder = new();
    private readonly Stopwatch sinceRun = Stopwatch.StartNew();
    private readonly CheckedJob sweep;
    private readonly CheckedJob[] others;
    private readonly int repetitions;
    private int turn;

    /// <param name="isSoak">Without it there is no host for a standby, and only one other kind of job.</param>
    public BusyCluster(string command, int repetitions, bool isSoak = false)
    {
        string[] roles = ["coordinator,worker", "coordinator", "coordinator", "worker", "worker"];
        Rig = new Rig(command, threads: 1, mayFailOver: isSoak, roles);
        try
        {
            this.repetitions = repetitions;
            string network = folder.Write("sample.tsv", Sample.Text(Sample.Random(1, 3000, 100_000)));
            sweep = new CheckedJob(Rig, "sweep", "sweep", network, "--repetitions", $"{repetitions}");
            others = OtherJobs.In(folder, Rig)[..(isSoak ? ^0 : 1)];
            Rig.WaitUntilWhole();
            Progress = new Progress(Rig.Databases, () => sweep.Id);
        }
        catch
        {
            Rig.Dispose();
            throw;
        }
    }

    public Rig Rig { get; }

    public Progress Progress { get; }

    public IEnumerable<CheckedJob> Jobs => others.Prepend(sweep);

    /// <summary>How many runs have matched a local one.</summary>
    public int Checked => Jobs.Sum(job => job.Checked);

    /// <summary>The job that is next to be submitted at the last moment.</summary>
    public CheckedJob Next => others[turn % others.Length];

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

    /// <summary>The node that holds the sweep's coordinator, once those of the jobs that ended have stopped.</summary>
    public SupervisedNode Holder()
    {
        SupervisedNode[] holders = [];
        bool IsAlone()
        {
            MidSweep();
            return (holders = Rig.Holders()).Length == 1;
        }

        Until(IsAlone, "have one node with a job's coordinator");
        return holders[0];
    }

    /// <summary>Has the next kind of job acknowledged in mid-sweep, for the fault that follows to lose.</summary>
    public void SubmitAtTheLastMoment()
    {
        Next.Prepare();
        MidSweep();

        // The sweep could otherwise end while the command starts.
        Rig.Ask($"{sweep.Id}/pause", "POST");
        Next.Submit();
        turn++;
        Until(() => Progress.Read()!.HasEnded || Rig.Ask($"{sweep.Id}/resume", "POST") is not null, "resume its sweep");
        Until(WorkGoesOn(), "go on with its sweep");
        MidSweep();
    }

    /// <summary>Lets a fault last this long, or until the cluster has got over it. Returns whether it has.</summary>
    /// <param name="hasAdapted">Once this is true, a repetition that finishes shows that the cluster works.</param>
    public bool Endure(TimeSpan length, Func<bool>? hasAdapted = null)
    {
        Func<bool>? goesOn = null;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < length; Thread.Sleep(500))
        {
            if (goesOn?.Invoke() == true)
            {
                return true;
            }

            bool adapts = goesOn is null && hasAdapted?.Invoke() == true;
            KeepBusy(mayRest: !adapts);
            goesOn = adapts ? WorkGoesOn() : goesOn;
        }

        return false;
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
        Array.ForEach(others, job => job.Check());
        KeepBusy();
        Until(WorkGoesOn(), "go on with its sweep");
        Broken.Unless(
            Rig.Nodes.SelectMany(node => node.OwnExits).All(code => code == 1),
            "A node exited by itself with a code other than 1."
        );
        return Progress.LongestPause;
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
        sinceRun.Restart();
    }

    public void Dispose()
    {
        Progress.Dispose();
        Rig.Dispose();
        folder.Dispose();
    }

    private void KeepBusy(bool mayRest = false)
    {
        if (sweep.IsOutstanding && Progress.Read()!.HasEnded)
        {
            Finish();
        }

        if (!sweep.IsOutstanding && !(mayRest && sinceRun.Elapsed < Rest))
        {
            sweep.Submit("--partitions", sweep.Checked % 2 == 0 ? "3" : "1");
        }
    }

    private void Until(Func<bool> reached, string what) =>
        Wait.Until(reached, () => $"The cluster did not {what}. The sweep: {Progress.Read()}");
}
