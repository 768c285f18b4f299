namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>Shows the start of a stream without using it up, so that a pipe can be recognised like a file.</summary>
internal sealed class PeekStream : ForwardStream
{
    private const int HeadBytes = 1 << 16;

    private readonly Stream inner;
    private ReadOnlyMemory<byte> head;

    public PeekStream(Stream inner)
    {
        var bytes = new byte[HeadBytes];
        (this.inner, head) = (inner, bytes.AsMemory(0, inner.ReadAtLeast(bytes, HeadBytes, throwOnEndOfStream: false)));
        HeadIsAll = head.Length < HeadBytes;
    }

    public ReadOnlySpan<byte> Head => head.Span;

    public bool HeadIsAll { get; }

    public void Skip(int count) => head = head[count..];

    public override int Read(Span<byte> buffer) =>
        !head.IsEmpty || HeadIsAll ? Drain(ref head, buffer) : inner.Read(buffer);
}
