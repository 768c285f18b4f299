using System.Diagnostics;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// Faults one after another on one cluster. Each kind comes once at its full length. After that, kinds, victims and
/// lengths are drawn from the seed, with short lengths the likeliest, since races lie where a node comes back while it
/// is being given up.
/// </summary>
internal static class RandomFaults
{
    private const int Repetitions = 200;

    /// <summary>By then a node has been given up, and a longer fault would only repeat the full one.</summary>
    private const int SecondsToRemove = 25;

    /// <returns>Whether every pause was within its target. A broken promise throws.</returns>
    public static bool Run(string command, Fault[] kinds, int count, int seed)
    {
        string log = Path.Combine(Directory.CreateTempSubdirectory("linkpredict-soak-").FullName, "nodes.log");
        Console.WriteLine($"The nodes' logs are kept in {log}.");
        var random = new Random(seed);
        var pauses = new List<(Fault Kind, double Seconds)>();
        var clock = Stopwatch.StartNew();
        using var cluster = new BusyCluster(command, Repetitions, isSoak: true);
        try
        {
            for (int n = 0; n < count; n++)
            {
                Fault fault = kinds[n < kinds.Length ? n : random.Next(kinds.Length)];
                double drawn = Math.Min(fault.Longest, SecondsToRemove) * Math.Pow(random.NextDouble(), 3);
                double length = n < kinds.Length ? fault.Longest : Math.Round(drawn, 1);
                Console.Write(
                    $"{n + 1,3} {DateTime.UtcNow:HH:mm:ss} {fault.Name + (length > 0 ? $", up to {length} s" : ""),-50}"
                );
                pauses.Add(
                    (fault, fault.Inject(cluster, TimeSpan.FromSeconds(length), new Random(random.Next())).TotalSeconds)
                );
                Console.WriteLine($"paused {pauses[^1].Seconds,5:F1} s");
                File.WriteAllText(log, cluster.Rig.Logs);
            }

            cluster.Finish();
        }
        finally
        {
            File.WriteAllText(log, cluster.Rig.Logs);
        }

        Console.WriteLine($"\n{"Longest pause of the sweep",-42}{"faults",7}{"median",9}{"worst",9}{"target",9}");
        foreach (var kind in pauses.GroupBy(pause => pause.Kind, pause => pause.Seconds))
        {
            double[] seconds = [.. kind.Order()];
            Console.WriteLine(
                $"{kind.Key.Name,-42}{seconds.Length,7}{seconds[seconds.Length / 2],7:F1} s{seconds[^1],7:F1} "
                    + $"s{kind.Key.Target,7} s{(seconds[^1] > kind.Key.Target ? "  MISSED" : "")}"
            );
        }

        Console.WriteLine(
            $"\n{count} faults from seed {seed} in {clock.Elapsed.TotalMinutes:F0} minutes. "
                + $"All {cluster.Checked} acknowledged runs match a local one to the bit, "
                + "with no repetition counted twice. Nodes exited with 1, and were restarted, "
                + $"{cluster.Rig.Nodes.Sum(node => node.OwnExits.Length)} times."
        );
        Console.WriteLine($"Runs: {string.Join("; ", cluster.Jobs.Select(job => $"{job.Name}, {job.Checked}"))}.");
        return pauses.TrueForAll(pause => pause.Seconds <= pause.Kind.Target);
    }
}
