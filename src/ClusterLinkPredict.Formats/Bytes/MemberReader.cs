namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Unpacks every member of a file with a library's stream. Parallel compressors and cat write several, and a library
/// that stopped after the first would give half a network.
/// </summary>
internal sealed class MemberReader(Stream file, Func<Stream, Stream> open) : ForwardStream
{
    private readonly Packed packed = new(file);
    private readonly byte[] block = new byte[1 << 16];
    private ReadOnlyMemory<byte> pending;
    private Stream? member;

    /// <remarks>The libraries meet damage with exceptions of every kind.</remarks>
    public override int Read(Span<byte> buffer)
    {
        while (pending.IsEmpty && (member is not null || packed.SkipPadding()))
        {
            member ??= open(packed);
            pending = block.AsMemory(0, member.Read(block, 0, block.Length));
            if (pending.IsEmpty)
            {
                member.Dispose();
                member = null;
            }
        }

        return Drain(ref pending, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        member?.Dispose();
        packed.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>What the libraries expect of a file: quick single bytes, full reads and a position.</summary>
    private sealed class Packed(Stream file) : ForwardStream
    {
        private readonly byte[] bytes = new byte[1 << 16];
        private int next, end, readsPastEnd;
        private long before;

        public override long Position
        {
            get => before + next;
            set => throw new NotSupportedException();
        }

        /// <returns>Whether anything follows the zeros that may part members.</returns>
        public bool SkipPadding()
        {
            while (HasMore() && bytes[next] == 0)
            {
                next++;
            }

            return next < end;
        }

        public override int ReadByte() => HasMore() ? bytes[next++] : -1;

        public override int Read(Span<byte> buffer)
        {
            int count = 0;
            while (count < buffer.Length && HasMore())
            {
                int part = Math.Min(buffer.Length - count, end - next);
                bytes.AsSpan(next, part).CopyTo(buffer[count..]);
                (next, count) = (next + part, count + part);
            }

            return count;
        }

        private bool HasMore()
        {
            if (next == end)
            {
                (before, next, end) = (before + end, 0, file.Read(bytes));

                // A decoder that takes the end for data would go on for ever.
                if (end == 0 && ++readsPastEnd > 16)
                {
                    throw new EndOfStreamException();
                }
            }

            return next < end;
        }
    }
}
