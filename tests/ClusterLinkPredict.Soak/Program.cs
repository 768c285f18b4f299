using System.CommandLine;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

internal static class Program
{
    private static int Main(string[] args)
    {
        var faults = new Option<int>("--faults")
        {
            Description = "How many faults to inject.",
            DefaultValueFactory = _ => 50,
        };
        var seed = new Option<int>("--seed")
        {
            Description = "Decides the faults' kinds, victims and lengths.",
            DefaultValueFactory = _ => 1,
        };
        var only = new Option<string>("--only")
        {
            Description = "Only the cases whose name holds one of these texts, such as cut: or failover,DNS.",
            DefaultValueFactory = _ => "",
        };
        var command = new Option<FileInfo>("--command")
        {
            Description = "The linkpredict to test. Default: the one built in this checkout.",
        }.AcceptExistingOnly();
        var root = new RootCommand(
            "Breaks a cluster of real processes in mid-sweep, and checks that nothing is lost. "
                + "Needs root, PostgreSQL, iproute2 and curl."
        )
        {
            faults,
            seed,
            only,
            command,
        };
        root.SetAction(parsed =>
            Run(
                parsed.GetValue(command)?.FullName ?? Repository.Command,
                parsed.GetValue(faults),
                parsed.GetValue(seed),
                parsed.GetValue(only)!
            )
        );
        return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
    }

    private static int Run(string command, int faults, int seed, string only)
    {
        try
        {
            bool IsChosen(string name) =>
                only.Split(',').Any(text => name.Contains(text, StringComparison.OrdinalIgnoreCase));
            Fault[] kinds = [.. Fault.All.Where(fault => faults > 0 && IsChosen(fault.Name))];
            Broken.Unless(
                kinds.Length > 0 || IsChosen(FullLoad.Name),
                $"Nothing is chosen. The cases are: {string.Join("; ", Fault.All.Select(fault => fault.Name))}; "
                    + $"{FullLoad.Name}."
            );
            bool inTime = kinds.Length == 0 || RandomFaults.Run(command, kinds, faults, seed);
            if (IsChosen(FullLoad.Name))
            {
                FullLoad.Run(command);
            }

            return inTime ? 0 : 1;
        }
        catch (Exception e) when (e is InvalidOperationException or TimeoutException)
        {
            Console.Error.WriteLine($"The soak failed. {e.Message.Replace("$XunitDynamicSkip$", "")}");
            return 1;
        }
    }
}
