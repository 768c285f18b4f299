using System.IO.Pipelines;
using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Storage;

public sealed class NodeMemoryTests
{
    private const long MiB = 1 << 20;

    private readonly NodeMemory memory = new(100 * MiB, Timeout.InfiniteTimeSpan);

    [Fact]
    public async Task A_request_waits_for_a_jobs_memory_and_gets_it_before_the_jobs_next_attempt()
    {
        MemoryShare attempt = await HoldingAsync(70, isWork: true);
        Task<MemoryShare> answer = HoldingAsync(60);
        Task<MemoryShare> next = HoldingAsync(30, isWork: true);
        Assert.False(answer.IsCompleted || next.IsCompleted);

        attempt.Dispose();

        await Task.WhenAll(answer, next);
        Assert.Equal(10 * MiB, memory.Free);
    }

    [Fact]
    public async Task Merging_holds_up_a_request_and_never_the_scoring_that_would_end_it()
    {
        MemoryShare merging = memory.Open(isMerging: true);
        memory.Add(merging, 50 * MiB);
        Task answer = HoldingAsync(60);

        MemoryShare attempt = await HoldingAsync(70, isWork: true);
        Task second = HoldingAsync(45, isWork: true);
        Assert.False(second.IsCompleted);
        attempt.Dispose();
        await second;
        Assert.False(answer.IsCompleted);
        Assert.Equal(5 * MiB, memory.Free);
    }

    [Fact]
    public async Task What_fits_passes_what_waits_for_a_slow_upload()
    {
        await HoldingAsync(50);
        Task large = HoldingAsync(60);

        await HoldingAsync(20);
        await HoldingAsync(30, isWork: true);
        await HoldingAsync(8);

        Assert.False(large.IsCompleted);
    }

    [Fact]
    public async Task Of_two_growing_uploads_that_cannot_both_fit_the_younger_is_refused()
    {
        (MemoryShare older, MemoryShare younger) = (await HoldingAsync(50), await HoldingAsync(50));
        Task second = younger.TakeAsync(MiB, "It", Stop),
            first = older.TakeAsync(MiB, "It", Stop);

        Assert.Equal(Refusal.Busy, (await Assert.ThrowsAsync<OperationException>(() => second)).Refusal);
        younger.Dispose();
        await first;
        var tooLarge = await Assert.ThrowsAsync<OperationException>(() => older.TakeAsync(50 * MiB, "It", Stop));
        Assert.StartsWith("It needs about 101 MiB of memory, and this node has 100 MiB.", tooLarge.Message);
    }

    [Fact]
    public async Task A_stages_attempts_count_their_network_once()
    {
        await memory.TakeAsync(memory.Open((this, 40 * MiB)), 10 * MiB, Stop);
        await memory.TakeAsync(memory.Open((this, 40 * MiB)), 10 * MiB, Stop);

        Assert.Equal(40 * MiB, memory.Free);
    }

    [Fact]
    public async Task A_large_result_is_let_in_only_when_there_is_room_for_it()
    {
        MemoryShare answer = await HoldingAsync(50);
        var room = new ArrivalRoom(memory);
        var chunk = new Chunk { Total = 10 << 20 };
        Assert.False(room.Admits(chunk));

        answer.Dispose();

        Wait.Until(() => room.Admits(chunk), () => "It was never let in.");
        Enumerable.Range(0, 4).ToList().ForEach(_ => room.Tick());
        Assert.Equal(memory.Total, memory.Free);
    }

    [Fact]
    public async Task An_upload_takes_memory_for_what_has_arrived_and_not_for_what_it_declares()
    {
        using var test = new TestStore(null);
        Store store = await test.OpenAsync();
        var file = new ByteBlob(new byte[30 * MiB]);
        var body = new Pipe(new(pauseWriterThreshold: 0));
        await body.Writer.WriteAsync(BlobFormat.Chunks(file).Take(5).SelectMany(chunk => chunk).ToArray(), Stop);

        Task upload = store.UploadAsync(file.Hash, body.Reader.AsStream(), null, Stop);

        Assert.InRange(store.Memory.Total - store.Memory.Free, 10 * MiB, 15 * MiB);
        await body.Writer.CompleteAsync();
        await Assert.ThrowsAsync<InputException>(() => upload);
        Assert.Equal(store.Memory.Total, store.Memory.Free);
    }

    [Fact]
    public void A_stored_answer_stays_packed_and_gives_back_every_link()
    {
        PredictedLink[] links = [.. Enumerable.Range(0, 2500).Select(n => new PredictedLink($"{n}", "é", n, 1, 0, 2))];
        var answer = new Prediction { Index = "CN", WeightModel = "mean", Links = links };

        var read = new RepetitionResult(1, [], new(Answer: answer)).ToStored().ToResult().Output.Answer.Links;

        Assert.Equal(links, read);
        Assert.Equal((links[2499], links[1023]), (read[2499], read[1023]));
        Assert.InRange(Assert.IsType<PackedLinks>(read).Bytes, 1, 30 * links.Length);
    }

    private async Task<MemoryShare> HoldingAsync(long mebibytes, bool isWork = false)
    {
        MemoryShare share = memory.Open(isWork ? (this, 0) : null);
        await memory.TakeAsync(share, mebibytes * MiB, Stop);
        return share;
    }
}
