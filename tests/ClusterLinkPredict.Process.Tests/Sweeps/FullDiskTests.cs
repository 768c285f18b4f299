namespace ClusterLinkPredict.Process.Tests.Sweeps;

/// <summary>The data folder is on a tmpfs of 2 MiB, which only the test's own processes see.</summary>
[Trait("Speed", "Slow")]
public sealed class FullDiskTests
{
    private const string Script = """
        mount -t tmpfs -o size=2m none "$LINKPREDICT_DATA_DIR" || exit
        "$0" sweep run example:lesmis --repetitions 5000 --indices all --ranking-metrics 2>&1 | tail -n 1
        cat /dev/zero > "$LINKPREDICT_DATA_DIR/other"
        set -e
        "$0" sweep delete "$("$0" sweep list --format csv | tail -n 1 | cut -d , -f 1)"
        "$0" sweep run example:lesmis --repetitions 3
        mount -o remount,ro "$LINKPREDICT_DATA_DIR"
        "$0" sweep list
        """;

    [Fact]
    public void A_sweep_that_fills_the_disk_says_so_and_can_be_deleted_and_a_read_only_disk_can_be_read()
    {
        string unshare = Needs.Program("unshare");
        using var folder = new ScratchFolder();
        if (Shell.Run(unshare, ["-rm", Needs.Program("mount"), "-t", "tmpfs", "none", folder.Path]).ExitCode != 0)
        {
            throw Needs.Missing("a mount namespace of its own");
        }

        string output = Shell
            .Run(unshare, ["-rm", "env", $"LINKPREDICT_DATA_DIR={folder.Path}", "sh", "-c", Script, Repository.Command])
            .Succeeded();
        Assert.Matches("(?s)its disk is full.*deleted +yes.*completed +3/3", output);
    }
}
