namespace ClusterLinkPredict.Process.Tests.Faults;

public sealed class LimitTests
{
    /// <summary>
    /// The runtime turns a container's CPU and memory limits into these two values; the test sets them directly.
    /// </summary>
    [Fact]
    public void A_node_takes_its_threads_memory_and_cache_from_the_limits_of_its_process()
    {
        using var folder = new ScratchFolder();
        using var node = new NodeProcess(
            ["node", "--listen", "127.0.0.1:0", "--api", "127.0.0.1:0", "--data-dir", folder.Path],
            new Dictionary<string, string>
            {
                ["DOTNET_PROCESSOR_COUNT"] = "5",
                ["DOTNET_GCHeapHardLimit"] = $"{(400 + 128) << 20:X}",
            }
        );
        Assert.EndsWith(
            "Scoring threads: 5. Memory for jobs: 400 MiB. Cache of networks: 100 MiB.",
            node.Logged("Scoring threads")
        );
    }
}
