using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

public sealed class FileUploadTests
{
    private static readonly Network Network = Sample.Random(1, 20, 40);

    [Fact]
    public async Task Files_are_parsed_off_the_thread_pool_and_share_the_nodes_memory()
    {
        using var test = new TestStore(null);
        Store store = await test.OpenAsync();
        long memory = Capacity.LimitsOf(test.Settings).Memory;
        CancellationToken stop = TestContext.Current.CancellationToken;
        Task Upload(long bytes, Action meanwhile = null) =>
            store.ReadAsync(
                reserve =>
                {
                    Assert.False(Thread.CurrentThread.IsThreadPoolThread);
                    reserve(bytes / 2);
                    reserve(bytes / 2);
                    meanwhile?.Invoke();
                    return Network;
                },
                stop
            );
        async Task<Refusal> RefusalOf(Task upload) =>
            (await Assert.ThrowsAsync<OperationException>(() => upload)).Refusal;

        Assert.Equal(Refusal.TooLarge, await RefusalOf(Upload(memory + 2)));
        Assert.Equal(
            Refusal.Busy,
            await RefusalOf(Upload(memory / 2, () => Upload(memory - 2).GetAwaiter().GetResult()))
        );

        // Both refusals gave back all that they had reserved.
        await Upload(memory);
    }
}
