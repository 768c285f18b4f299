using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// Three nodes, each with a thread for every core, sweep a network of String's size. Its partial results take
/// megabytes.
/// </summary>
internal static class FullLoad
{
    public const string Name = "full load";

    private const int Repetitions = 20,
        Partitions = 4;

    public static void Run(string command)
    {
        using var folder = new ScratchFolder();
        string network = folder.PathOf("string-size.tsv");
        Shell.Run(command, ["network", "generate", "--out", network]).Succeeded();
        using var rig = new Rig(
            command,
            Environment.ProcessorCount,
            mayFailOver: false,
            "coordinator,worker",
            "coordinator,worker",
            "coordinator,worker"
        );
        var sweep = new CheckedJob(rig, "sweep", "sweep", network, "--repetitions", $"{Repetitions}");
        using var progress = new Progress(rig.Databases, () => sweep.Id);
        rig.WaitUntilWhole();
        sweep.Submit("--partitions", $"{Partitions}");
        Wait.Until(() => progress.Read()!.HasEnded, () => rig.Logs, TimeSpan.FromMinutes(20));
        sweep.Check();
        Broken.Unless(
            !rig.Nodes.Exists(node => node.Log.Contains(":4053 is unreachable") || node.OwnExits.Length > 0),
            $"A node was marked unreachable at full load.\n{rig.Logs}"
        );
        Console.WriteLine(
            $"Full load: {Repetitions} repetitions of a String-size network, "
                + $"in {Partitions} partitions each, match a local run. No node was marked unreachable."
        );
    }
}
